import { Button, Group, NativeSelect, Popover, Stack, Text, TextInput, VisuallyHidden } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import { menuPathOf, PANEL_SETTINGS, WHO_HAS_A_PANEL, type PanelSettingId } from '#shared/commissioning/front-panel';
import type { Witness } from '#shared/commissioning/stamps';
import { toProblem } from '#shared/common/errors';
import { writeNote } from './panel-notes';
import { dropCopyOfNote } from './upgrade-store';

interface Props {
  setting: PanelSettingId;
  witness: Witness;
  /** As last noted. */
  value?: string;
}

/** A button that opens the form for one note. */
export function NoteEditor(props: Props): ReactElement {
  const [isOpen, { toggle, close }] = useDisclosure();
  return (
    <Popover opened={isOpen} onDismiss={close} width={340} position="bottom-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="subtle" size="compact-xs" px={2} c="var(--accent)" flex="none" onClick={toggle}>
          Note<VisuallyHidden> {PANEL_SETTINGS[props.setting].label}</VisuallyHidden>…
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <NoteForm {...props} close={close} />
      </Popover.Dropdown>
    </Popover>
  );
}

function NoteForm({ setting, witness, value, close }: Props & { close: () => void }): ReactElement {
  const [text, setText] = useState(value ?? '');
  const [error, setError] = useState<string>();
  const { choices } = PANEL_SETTINGS[setting];

  function keep(typed: string): void {
    try {
      writeNote(witness, setting, typed);
      dropCopyOfNote(witness, setting);
      close();
    } catch (refusal) {
      setError(toProblem(refusal).message);
    }
  }

  const input = {
    label: 'The panel shows',
    description: `Press Enter, then ${menuPathOf(setting)}`,
    value: text,
    error,
    onChange: ({ target }: { target: { value: string } }): void => {
      setText(target.value);
      setError(undefined);
    },
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        keep(text);
      }}
    >
      <Stack gap={8}>
        {choices ? (
          <NativeSelect {...input} data={[{ value: '', label: 'Not noted' }, ...choices]} />
        ) : (
          <TextInput {...input} />
        )}
        <Text c="dimmed" fz={12}>
          Kept in the site file and the report, and never sent. {WHO_HAS_A_PANEL}
        </Text>
        <Group gap={6} justify="flex-end">
          {value !== undefined && (
            <Button variant="default" onClick={() => keep('')}>
              Remove
            </Button>
          )}
          <Button type="submit">Keep note</Button>
        </Group>
      </Stack>
    </form>
  );
}

import { Button, Group, NativeSelect, Stack, Textarea } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { openSource } from '#shared/survey/source';
import { onSheet } from '#shared/survey/source-text';
import type { Unit } from '#shared/survey/survey';
import { openFile, saveFile } from '../../client/files';
import { UNIT_NAMES } from '../../kit/length-unit';
import { attempt } from '../../kit/notify';
import { useEntries } from './entries-store';

interface Props {
  table: 'marks' | 'distances';
  label: string;
  example: string;
  /** Stands beside the table. */
  children: ReactNode;
}

/** A table to type, paste or open. */
export function TableEntry({ table, label, example, children }: Props): ReactElement {
  const { [table]: text, units } = useEntries();

  async function chooseFile(): Promise<void> {
    const file = await openFile('survey');
    if (!file) return;
    const { source } = onSheet(await openSource(file.bytes, file.name), {});
    useEntries.setState({ [table]: source.lines.join('\n') });
  }

  return (
    <Group align="flex-start" wrap="nowrap" gap="lg">
      <Stack flex={1} gap="xs">
        <Textarea
          label={label}
          placeholder={example}
          rows={19}
          wrap="off"
          spellCheck={false}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          value={text}
          onChange={({ currentTarget }) => useEntries.setState({ [table]: currentTarget.value })}
        />
        <Group gap="xs" align="flex-end">
          <Button variant="default" onClick={attempt(chooseFile)}>
            Choose a file…
          </Button>
          <Button
            variant="default"
            disabled={text === ''}
            onClick={attempt(() => saveFile('table', { name: `${table}.csv` }, text))}
          >
            Save the table…
          </Button>
          <NativeSelect
            ml="auto"
            label="Unit, where a table does not say"
            data={Object.entries(UNIT_NAMES).map(([value, name]) => ({ value, label: name }))}
            value={units}
            onChange={({ currentTarget }) => useEntries.setState({ units: currentTarget.value as Unit })}
          />
        </Group>
      </Stack>
      <Stack w={400} gap="sm">
        {children}
      </Stack>
    </Group>
  );
}

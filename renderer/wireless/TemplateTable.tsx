import { Checkbox, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { ABILITIES, ABILITY_NAMES, type Profile } from '#shared/wireless/profile';
import { DataTable } from '../kit/DataTable';

interface Props {
  commands: Profile['commands'];
  /** Lets the user leave templates out. */
  choice?: { leftOut: readonly string[]; onChange: (leftOut: string[]) => void };
}

export function TemplateTable({ commands, choice }: Props): ReactElement {
  const line = (template: string): ReactElement => {
    const text = (
      <span key={template} className="mono">
        {template}
      </span>
    );
    if (!choice) return text;
    const { leftOut, onChange } = choice;
    return (
      <Checkbox
        key={template}
        label={text}
        checked={!leftOut.includes(template)}
        onChange={({ target }) =>
          onChange(target.checked ? leftOut.filter((other) => other !== template) : [...leftOut, template])
        }
      />
    );
  };
  const rows = ABILITY_NAMES.flatMap((ability) =>
    commands[ability]
      ? [
          [
            ABILITIES[ability].label,
            <Stack key="lines" gap={4}>
              {commands[ability].map(line)}
            </Stack>,
          ],
        ]
      : [],
  );
  return <DataTable label="Templates" head={['To', 'Sextant sends']} rows={rows} />;
}

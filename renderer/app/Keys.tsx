import { Group, Kbd } from '@mantine/core';
import type { ReactElement } from 'react';

const NAMES: Partial<Record<string, string>> = {
  mod: navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl',
  shift: 'Shift',
};

export function keyNames(keys: string): string[] {
  // A plus sign that stands alone is a key.
  return keys.split(/(?<=\w)\+| /).map((key) => NAMES[key] ?? key);
}

export function Keys({ keys }: { keys: string }): ReactElement {
  return (
    <Group component="span" gap={3} wrap="nowrap" flex="none">
      {keyNames(keys).map((name) => (
        <Kbd key={name} fz={11} fw={500} c="var(--text)" ff="text" px={5} py={0}>
          {name}
        </Kbd>
      ))}
    </Group>
  );
}

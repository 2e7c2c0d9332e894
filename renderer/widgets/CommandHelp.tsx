import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { COMMANDS, type CommandName } from '#shared/protocol/command-table';
import { commandSyntax, describeParameters, describeSource } from '#shared/protocol/command-help';

export function CommandHelp({ name }: { name: CommandName }): ReactElement {
  const { title, help } = COMMANDS[name];
  return (
    <Stack gap={2}>
      <Text>
        <b>{title}</b> <span className="mono">{commandSyntax(name)}</span>
      </Text>
      <Text>{help}</Text>
      <Text c="dimmed" fz={12}>
        {[...describeParameters(name), describeSource(name)].join('. ')}.
      </Text>
    </Stack>
  );
}

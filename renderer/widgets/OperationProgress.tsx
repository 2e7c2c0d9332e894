import { Button, Group, Progress, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { attempt } from '../kit/notify';

/** What the engine is doing, with a way to stop it. */
export function OperationProgress({ waitingText }: { waitingText: string }): ReactElement {
  const { step = waitingText, fraction } = useTracker((state) => state.progress) ?? {};
  return (
    <Stack gap={8} role="status">
      <Group justify="space-between">
        <Text>{step}…</Text>
        <Button variant="default" onClick={attempt(() => api.call('operation.cancel'))}>
          Cancel
        </Button>
      </Group>
      <Progress value={(fraction ?? 1) * 100} animated={fraction === undefined} aria-label={step} />
    </Stack>
  );
}

import { Button, Group, Progress, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { attempt } from '../kit/notify';

interface Props {
  waitingText: string;
  /** Replaces the plain request to the engine to stop. */
  onCancel?: () => Promise<void>;
}

const cancelOperation = (): Promise<void> => api.call('operation.cancel');

/** What the engine is doing, with a way to stop it. */
export function OperationProgress({ waitingText, onCancel = cancelOperation }: Props): ReactElement {
  const { step = waitingText, fraction } = useTracker((state) => state.progress) ?? {};
  return (
    <Stack gap={8} role="status">
      <Group justify="space-between">
        <Text>{step}…</Text>
        <Button variant="default" onClick={attempt(onCancel)}>
          Cancel
        </Button>
      </Group>
      <Progress value={(fraction ?? 1) * 100} animated={fraction === undefined} aria-label={step} />
    </Stack>
  );
}

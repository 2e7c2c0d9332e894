import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { takeStreamOver, useStreamChoice } from '../client/neighbours';
import { useTracker } from '../client/tracker-store';
import { confirm } from '../kit/confirm';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';

async function confirmTakeOver(): Promise<void> {
  const warning = 'A program that reads the stream gets wrong poses and false button presses until you stop watching.';
  if (await confirm('Take the stream over?', warning, 'Take it over')) takeStreamOver();
}

/** Shown while the user has chosen to leave a running stream alone. `children` says what that costs on this screen. */
export function StreamAsFound({ children }: { children: string }): ReactElement | null {
  const isLeft = useStreamChoice((choice) => choice === 'leave');
  const isStreaming = useTracker(({ settings }) => settings?.system.outputMode === 'continuous');
  if (!isLeft || !isStreaming) return null;
  return (
    <Group gap="xs" flex="none">
      <Mark tone="info">The running stream is left as it is. {children}</Mark>
      <Button variant="default" size="compact-xs" onClick={attempt(confirmTakeOver)}>
        Take it over…
      </Button>
    </Group>
  );
}

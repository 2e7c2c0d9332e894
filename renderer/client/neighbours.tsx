import { Button, Group, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { create } from 'zustand';
import { api } from './api';

type StreamChoice = 'leave' | 'take-over';

/** What the user said about a stream that Sextant did not start. It holds for one connection. */
export const useStreamChoice = create<StreamChoice | null>(() => null);

const DIALOG_ID = 'running-stream';
let pending: Promise<boolean> | undefined;

api.on('status', ({ link }) => {
  if (link !== 'disconnected' && link !== 'connecting') return;
  if (pending) modals.close(DIALOG_ID);
  useStreamChoice.setState(null, true);
});

/** Call before a live view or recording. Asks the user if that would change a stream which is already running. */
export function mustLeaveStream(): Promise<boolean> {
  pending ??= decide().finally(() => {
    pending = undefined;
  });
  return pending;
}

export function takeStreamOver(): void {
  useStreamChoice.setState('take-over', true);
}

async function decide(): Promise<boolean> {
  if (useStreamChoice.getState() === 'take-over' || !(await api.call('live.wouldDisturb'))) return false;
  // The user may have answered while the tracker was being asked.
  const known = useStreamChoice.getState();
  if (known) return known === 'leave';
  const choice = await askAboutStream();
  const { status } = await api.call('link.snapshot');
  // The dialog also closes when the connection ends, and that is no answer for the next one.
  if (status.tracker) useStreamChoice.setState(choice, true);
  return choice === 'leave';
}

/** Closing the dialog leaves the stream alone. */
function askAboutStream(): Promise<StreamChoice> {
  return new Promise((resolve) => {
    const choose = (choice: StreamChoice): void => {
      resolve(choice);
      modals.close(DIALOG_ID);
    };
    modals.open({
      modalId: DIALOG_ID,
      title: 'The tracker is already streaming',
      size: 480,
      onClose: () => resolve('leave'),
      children: (
        <Stack gap="xs">
          <Text>Another program may be using this stream. Watching it as it is changes nothing.</Text>
          <Text>
            Taking it over adds times, buttons and quality figures until you stop watching or recording. Meanwhile, a
            program that reads the stream gets wrong poses and false button presses.
          </Text>
          <Group justify="flex-end" gap="xs" mt={6}>
            <Button variant="default" onClick={() => choose('take-over')}>
              Take it over
            </Button>
            <Button data-autofocus onClick={() => choose('leave')}>
              Watch it as it is
            </Button>
          </Group>
        </Stack>
      ),
    });
  });
}

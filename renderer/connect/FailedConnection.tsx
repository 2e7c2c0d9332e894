import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ConnectRequest } from '#shared/api/connection';
import type { ErrorCode, Problem } from '#shared/common/errors';
import { ProblemAlert } from '../kit/layout';
import { useTracker } from '../client/tracker-store';

/** What can be tried next. Each acts on the tracker, so it is done only when asked for by name. */
const OFFERS: Partial<Record<ErrorCode, { option: 'pauseStream' | 'revive'; label: string; effect: string }>> = {
  flooded: {
    option: 'pauseStream',
    label: 'Pause the stream and connect',
    effect: 'A program that reads the stream gets no records until you disconnect.',
  },
  silent: {
    option: 'revive',
    label: 'Send MSystemTest1 and connect',
    effect: 'This is self-test 1. It changes no setting, and has been seen to wake a tracker that was stuck.',
  },
};

interface Props {
  problem: Problem;
  isObserving: boolean;
  connect: (request: ConnectRequest) => void;
}

export function FailedConnection({ problem, isObserving, connect }: Props): ReactElement {
  const request = useTracker((state) => state.request);
  const offer = OFFERS[problem.code];
  const canOffer = offer && request && !isObserving && !request.observeOnly;
  return (
    <ProblemAlert problem={problem}>
      {canOffer && (
        <Group gap="xs" mt="xs">
          <Button variant="default" onClick={() => connect({ ...request, [offer.option]: true })}>
            {offer.label}
          </Button>
          <Text>{offer.effect}</Text>
        </Group>
      )}
    </ProblemAlert>
  );
}

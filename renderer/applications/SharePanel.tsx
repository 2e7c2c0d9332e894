import { Group, Switch, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { toProblem, type Problem } from '#shared/common/errors';
import { api } from '../client/api';
import { useShare } from '../client/share';
import { useTracker } from '../client/tracker-store';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { obstacleIn, requestFor, useShareChoices } from './share-choices';
import { ShareForm } from './ShareForm';
import { ShareFigures, ShareOutlets } from './ShareOutlets';

/** Turns the pose server on and off. It runs in the engine, so it goes on behind other screens. */
export function SharePanel(): ReactElement {
  const status = useShare();
  const { state, warnings } = status;
  const choices = useShareChoices();
  const isLinked = useTracker(({ link }) => link === 'connected');
  const [problem, setProblem] = useState<Problem>();
  const obstacle = obstacleIn(choices);
  const isRunning = state === 'running';
  const canStart = state === 'off' && isLinked && !obstacle;

  function toggle(): void {
    setProblem(undefined);
    const call = isRunning ? api.call('share.stop') : api.call('share.start', requestFor(choices));
    call.catch((error: unknown) => setProblem(toProblem(error)));
  }

  const hints = {
    off: isLinked ? 'Serves every station to any number of programs.' : 'Connect to a tracker to share its poses.',
    starting: 'Starting…',
    stopping: 'Stopping…',
  };
  const header = (
    <Group gap="md" wrap="nowrap" flex={1} miw={0}>
      <Switch
        label={<b>Share</b>}
        checked={isRunning || state === 'starting'}
        disabled={!isRunning && !canStart}
        onChange={toggle}
      />
      {isRunning ? <ShareFigures {...status} /> : <Text c="dimmed">{hints[state]}</Text>}
    </Group>
  );

  return (
    <Panel grow title={header}>
      {isRunning ? <ShareOutlets {...status} /> : <ShareForm disabled={state !== 'off'} />}
      {state === 'off' && obstacle && <Mark tone="error">{obstacle}</Mark>}
      {problem && (
        <div role="alert">
          <Mark tone="error">
            {problem.message} {problem.remedy}
          </Mark>
        </div>
      )}
      {warnings.map((warning) => (
        <Mark key={warning} tone="warning">
          {warning}
        </Mark>
      ))}
    </Panel>
  );
}

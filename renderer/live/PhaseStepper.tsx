import { Group, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { writeScript } from '#shared/config/script-writer';
import { command } from '#shared/protocol/commands';
import { Panel } from '../kit/layout';
import { attempt, showDone } from '../kit/notify';
import { useHealth, useTracker } from '../client/tracker-store';
import { TrackerButton } from '../widgets/TrackerButton';
import { requestWrite } from '../write/write-store';

const heldPhase = (): number | undefined => useTracker.getState().settings?.system.genlockPhasePercent;

/** Only the tracker knows where its phase points lie, so it is asked for the next one (guide p148). */
const step = attempt(async (direction: '+' | '-') => {
  const way = direction === '+' ? 'later' : 'earlier';
  const before = heldPhase();
  const report = await requestWrite({
    title: `Genlock phase one point ${way}`,
    change: writeScript([command('MGP', direction)]),
    isDeliberate: true,
    closesIfClean: true,
  });
  const hasStayed = report?.outcome === 'verified' && before !== undefined && heldPhase() === before;
  if (hasStayed) showDone(`The phase stays at ${before} %. The tracker went to no ${way} point.`);
});

function useObstacle(): string | undefined {
  const link = useTracker((state) => state.link);
  const source = useTracker((state) => state.source);
  const isObserving = useTracker((state) => state.request?.observeOnly);
  const genlockState = useTracker((state) => state.settings?.system.genlock?.state);
  const sync = useHealth((health) => health?.genlock);
  if (link !== 'connected') return 'The link is down.';
  if (source !== 'tracker') return `A ${source ?? 'broadcast'} takes no commands.`;
  if (isObserving) return 'This connection only observes.';
  if ((genlockState ?? sync) === 'off') return 'Genlock is off. Turn it on under System.';
  if (sync === 'unlocked') return 'The tracker takes a step only once it has a sync signal.';
  return undefined;
}

export function PhaseStepper(): ReactElement {
  const percent = useTracker((state) => state.settings?.system.genlockPhasePercent);
  const obstacle = useObstacle();
  return (
    <Panel>
      <div role="group" aria-label="Genlock phase">
        <Group gap={6} wrap="nowrap">
          <Title order={2} flex={1}>
            Genlock phase
          </Title>
          <TrackerButton variant="default" px={8} obstacle={obstacle} onClick={() => step('-')}>
            Earlier
          </TrackerButton>
          <Text className="figures" fw={600} miw={46} ta="center" title="As read back from the tracker">
            {percent === undefined ? '–' : `${percent} %`}
          </Text>
          <TrackerButton variant="default" px={8} obstacle={obstacle} onClick={() => step('+')}>
            Later
          </TrackerButton>
        </Group>
        <Text c="dimmed" fz={12} mt={4}>
          {obstacle ?? 'Use the latest point at which head turns stay smooth.'}
        </Text>
      </div>
    </Panel>
  );
}

import { Divider, Group, SegmentedControl, Stack, Switch, Text } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { aimedAt } from '#shared/constellation/aiming';
import { historyOf, isStale, usePolled, useStation } from '../../client/samples';
import { HeatLegend } from '../../kit/HeatLegend';
import { useSite } from '../../site/site-store';
import { useChecklist } from '../../site/use-checklist';
import { useWalk } from '../../walk/walk-store';
import { WalkControls } from '../../walk/WalkControls';
import { WalkFigures } from '../../walk/WalkFigures';
import { WalkFindings } from '../../walk/WalkFindings';
import { useIsOnlyListening } from '../../widgets/StreamButton';
import { VerdictView } from '../../widgets/VerdictView';
import { selectIds } from '../editor-store';
import { POOREST_SHOWN_PERCENT, useOverlays } from '../overlay-store';

const MEASURES = [
  { value: 'tq', label: 'TQ' },
  { value: 'mq', label: 'MQ' },
] as const;

export function WalkPanel(): ReactElement {
  const { station } = useStation();
  const { running, ended } = useWalk();
  const { steps, results } = useChecklist();
  const kept = { verdict: steps.find(({ id }) => id === 'walk'), result: results.walk?.result };
  const { verdict, result } = useIsOnlyListening() && ended ? ended : kept;
  const walk = running?.progress ?? result;
  const [measure, setMeasure] = useState<'tq' | 'mq'>('tq');
  const [isAiming, setIsAiming] = useState(false);

  useEffect(() => {
    useOverlays.setState({ walk: walk && { walk, measure } });
    return () => useOverlays.setState({ walk: undefined });
  }, [walk, measure]);

  return (
    <Stack gap="sm" p="sm" className="walk-aside">
      <Text c="dimmed">
        Carry a station slowly over every outlined square of the XY view, with its microphones up. Commission shows the
        same walk large enough to read across the room.
      </Text>
      <WalkControls hasResult={!!result} />
      {running && <WalkFigures {...running} />}
      {walk && (
        <Group grow>
          <SegmentedControl aria-label="Colour by" data={[...MEASURES]} value={measure} onChange={setMeasure} />
          <HeatLegend low={`${POOREST_SHOWN_PERCENT} %`} high="100 %" />
        </Group>
      )}
      {!running && verdict && <VerdictView verdict={verdict} />}
      {!running && verdict && result && (
        <WalkFindings result={result} verdict={verdict} onPickDisc={(id) => selectIds([id])} />
      )}
      <Divider />
      <Switch
        label="Show what the station points at"
        checked={isAiming}
        onChange={({ target }) => setIsAiming(target.checked)}
      />
      {isAiming && <Aim station={station} />}
    </Stack>
  );
}

function Aim({ station }: { station: number }): ReactElement {
  const aim = usePolled(() => {
    const { discs, targets } = useSite.getState().site;
    const sample = historyOf(station).at(-1);
    const named = [
      ...discs.map(({ id, position }) => ({ name: `Disc ${id}`, position })),
      ...targets.map((position, index) => ({ name: `Target ${index + 1}`, position })),
    ];
    const found = sample && !isStale(sample) ? aimedAt(sample.record, named) : undefined;
    return found && sample?.record.position && { ...found, from: sample.record.position };
  }, 100);
  useEffect(() => {
    useOverlays.setState({ aim: aim && [aim.from, aim.target.position] });
    return () => useOverlays.setState({ aim: undefined });
  }, [aim]);
  return (
    <Text className="figures" fw={aim && 600}>
      {aim
        ? `${aim.target.name}, missed by ${fixed(aim.missM * 1000, 0)} mm`
        : 'No disc or target is within 10° of its aim.'}
    </Text>
  );
}

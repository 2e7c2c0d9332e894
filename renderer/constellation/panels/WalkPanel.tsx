import { Button, Divider, Group, SegmentedControl, Stack, Switch, Text, UnstyledButton } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { aimedAt } from '#shared/constellation/aiming';
import {
  describeEvent,
  describeSuspect,
  describeWalk,
  gapsInWalk,
  MIN_WALK_PLACES,
  type WalkSummary,
} from '#shared/constellation/walk-test';
import { HeatLegend } from '../../kit/HeatLegend';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { StationPicker } from '../../widgets/StationPicker';
import { StreamAsFound } from '../../widgets/StreamAsFound';
import { saveText } from '../../client/files';
import { historyOf, isStale, usePolled, useStation } from '../../client/samples';
import { useTracker } from '../../client/tracker-store';
import { useSite } from '../../site/site-store';
import { selectIds } from '../editor-store';
import { useOverlays } from '../overlay-store';
import { startWalk, useWalk } from '../walk-store';

export function WalkPanel(): ReactElement {
  const { station, stations } = useStation();
  const { walk, summary, finish } = useWalk();
  const [measure, setMeasure] = useState<'Quality' | 'Rejects'>('Quality');
  const [isAiming, setIsAiming] = useState(false);
  const progress = usePolled(
    () => walk && `${fixed(walk.durationS, 0)} s, ${walk.places.length} places (${MIN_WALK_PLACES} needed)`,
    500,
  );
  const hasOwnFrame =
    useTracker(({ settings }) => settings?.stations[station]?.alignment?.onX.join() ?? '2,0,0') !== '2,0,0';

  useEffect(() => {
    useOverlays.setState({ walk: walk && { walk, measure } });
    return () => useOverlays.setState({ walk: undefined });
  }, [walk, measure]);

  return (
    <Stack gap="sm" p="sm">
      <Text c="dimmed">
        {stations.length > 0
          ? 'Carry a station slowly under every strip, with its microphones up. Each 20 cm cube that it enters is one place.'
          : 'Connect to a tracker, then carry a station round the room to find weak places and doubtful discs.'}
      </Text>
      <StreamAsFound>A walk needs positions and tracking quality (item 40) in it.</StreamAsFound>
      {hasOwnFrame && (
        <Mark tone="warning">
          This station has an alignment frame, so its poses do not match the drawing. Reset it first.
        </Mark>
      )}
      <Group justify="space-between">
        {finish ? <Text className="figures">{progress}</Text> : <StationPicker />}
        <Button disabled={!finish && stations.length === 0} onClick={finish ?? ((): void => startWalk(station))}>
          {finish ? 'Finish the walk' : 'Start a walk'}
        </Button>
      </Group>
      {walk && (
        <SegmentedControl
          aria-label="Colour by"
          data={['Quality', 'Rejects'] as const}
          value={measure}
          onChange={setMeasure}
        />
      )}
      {walk &&
        (measure === 'Quality' ? (
          <HeatLegend low="TQ 60 %" high="100 %" />
        ) : (
          <HeatLegend low="4 rejects" high="none" />
        ))}
      {summary && !finish && <Report summary={summary} />}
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

function Report({ summary }: { summary: WalkSummary }): ReactElement {
  const { suspects, events } = summary;
  const gaps = gapsInWalk(summary);
  const save = attempt(() =>
    saveText(
      'tracking-report',
      [describeWalk(summary), ...gaps, ...suspects.map(describeSuspect), ...events.map(describeEvent), ''].join('\n'),
    ),
  );
  return (
    <Stack gap={4}>
      <Group wrap="nowrap" align="flex-start">
        <Text fw={600} flex={1}>
          {describeWalk(summary)}
        </Text>
        <Button variant="default" size="compact-xs" onClick={save}>
          Save…
        </Button>
      </Group>
      {gaps.map((gap) => (
        <Mark key={gap} tone="warning">
          {gap}
        </Mark>
      ))}
      {suspects.length === 0 && summary.placeCount >= MIN_WALK_PLACES && <Mark tone="good">No disc stands out.</Mark>}
      {suspects.map((suspect) => (
        <UnstyledButton key={suspect.id} onClick={() => selectIds([suspect.id])}>
          <Mark tone="warning">{describeSuspect(suspect)}</Mark>
        </UnstyledButton>
      ))}
      {suspects.length > 0 && (
        <Text c="dimmed" fz={12}>
          The tracker reports nothing for single discs. Neighbours of a bad one are suspected too, so start at the top.
        </Text>
      )}
      {events.map((event, index) => (
        <Text key={index} fz={12}>
          {describeEvent(event)}
        </Text>
      ))}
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

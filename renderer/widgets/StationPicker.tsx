import { Group, NativeSelect, SegmentedControl, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useStation } from '../client/samples';
import { useStationFacts } from '../site/use-station-facts';

/** More characters than this do not fit side by side. */
const MOST_CHARACTERS = 20;

export function StationPicker(): ReactElement | null {
  const { station, stations, choose } = useStation();
  const factsOf = useStationFacts();
  if (stations.length === 0) return null;
  const data = stations.map((each) => ({ value: String(each), label: factsOf(each).cellLabel }));
  const isCrowded = data.map(({ label }) => label).join('').length > MOST_CHARACTERS;
  return (
    <Group gap={6} wrap="nowrap">
      <Text c="dimmed">Station</Text>
      {isCrowded ? (
        <NativeSelect
          aria-label="Station"
          data={data}
          value={station}
          onChange={({ target }) => choose(Number(target.value))}
        />
      ) : (
        <SegmentedControl
          aria-label="Station"
          data={data}
          value={String(station)}
          onChange={(value) => choose(Number(value))}
        />
      )}
    </Group>
  );
}

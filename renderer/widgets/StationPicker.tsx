import { Group, SegmentedControl, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useStation } from '../client/samples';

export function StationPicker(): ReactElement | null {
  const { station, stations, choose } = useStation();
  if (stations.length === 0) return null;
  return (
    <Group gap={6} wrap="nowrap">
      <Text c="dimmed">Station</Text>
      <SegmentedControl
        aria-label="Station"
        data={stations.map(String)}
        value={String(station)}
        onChange={(value) => choose(Number(value))}
      />
    </Group>
  );
}

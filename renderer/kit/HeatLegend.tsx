import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { heatGradient, type Ramp } from './heat-colours';

export function HeatLegend({ low, high, ramp }: { low: string; high: string; ramp?: Ramp }): ReactElement {
  return (
    <Group gap={6} wrap="nowrap" fz={12} c="dimmed">
      <Text inherit>{low}</Text>
      <div style={{ flex: 1, minWidth: 70, height: 8, borderRadius: 4, background: heatGradient(ramp) }} />
      <Text inherit>{high}</Text>
    </Group>
  );
}

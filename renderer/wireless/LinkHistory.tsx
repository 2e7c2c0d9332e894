import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { fixed, mean } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { formatDuration } from '../kit/format';
import { Empty } from '../kit/layout';
import { api } from '../client/api';
import { useLiveData } from '../client/samples';
import { useStationFacts } from '../site/use-station-facts';

const READINGS_PER_S = 2;
const READINGS = 5 * 60 * READINGS_PER_S;
const LINK_DOWN_PERCENT = 30;

/** Communication integrity by station, oldest first. */
const useHistory = create<Record<number, number[]>>(() => ({}));

api.on('health', (health) => {
  for (const { station, state, integrityPercent } of health?.stations ?? []) {
    const percent = state === 'X' ? 0 : integrityPercent;
    if (percent !== undefined)
      useHistory.setState((history) => ({ [station]: [...(history[station] ?? []), percent].slice(-READINGS) }));
  }
});
api.on('status', ({ link }) => {
  if (link === 'connecting') useHistory.setState({}, true);
});

export function LinkHistory(): ReactElement {
  const stations = Object.entries(useHistory());
  const factsOf = useStationFacts();
  useLiveData();
  if (stations.length === 0)
    return (
      <Empty title="No readings yet">
        Communication integrity shows here for any connected tracker with firmware 4.26 or later.
      </Empty>
    );
  return (
    <>
      {stations.map(([station, readings]) => {
        const x = (index: number): number => READINGS - readings.length + index;
        const dropOuts = readings.flatMap((percent, index) =>
          percent < LINK_DOWN_PERCENT && (readings[index - 1] ?? 100) >= LINK_DOWN_PERCENT ? [index] : [],
        );
        return (
          <Group key={station} className="list-row" display="flex" gap="xs" wrap="nowrap" py={4}>
            <Text w={84} flex="none" truncate title={factsOf(Number(station)).label}>
              {factsOf(Number(station)).label}
            </Text>
            <svg
              viewBox={`0 -4 ${READINGS} 108`}
              preserveAspectRatio="none"
              height={30}
              style={{ flex: 1, minWidth: 0, background: 'var(--canvas)', borderRadius: 4 }}
              role="img"
              aria-label={`Integrity of station ${station} over five minutes`}
            >
              <polyline
                points={readings.map((percent, index) => `${x(index)},${100 - percent}`).join(' ')}
                fill="none"
                stroke="var(--accent)"
                strokeWidth={1.5}
                vectorEffect="non-scaling-stroke"
              />
              {dropOuts.map((index) => (
                <rect key={index} x={x(index) - 2} y={-4} width={4} height={108} fill="var(--error)" />
              ))}
            </svg>
            <Text w={200} flex="none" ta="right">
              {fixed(mean(readings) ?? 0, 0)} %, {countOf(dropOuts.length, 'drop-out')} in{' '}
              {formatDuration(Math.ceil(readings.length / READINGS_PER_S))}
            </Text>
          </Group>
        );
      })}
      <Text c="dimmed" fz={12} p="sm">
        Up to five minutes of live data, newest at the right, from 0 to 100 %, with the mean. A red bar is a drop-out.
      </Text>
    </>
  );
}

import { Text } from '@mantine/core';
import { type ReactElement } from 'react';
import type { Analysis } from '#shared/capture/analysis';
import type { StationFacts } from '#shared/commissioning/station-notes';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { length } from '#shared/common/vector';
import { nominalRateHz, type Spread } from '#shared/diagnostics/pose-statistics';
import { ComparisonTable } from '../widgets/ComparisonTable';
import { DataTable } from '../kit/DataTable';
import { Mark } from '../kit/Mark';

const MOVED_M = 0.015;
const DROP_OUTS_SHOWN = 20;

function rowsOf(
  names: readonly string[],
  { mean, rms, peak, drift }: Spread,
  factor: number,
  decimals: number,
): string[][] {
  return names.map((name, axis) => [
    name,
    ...[mean, rms, peak, drift].map((values) => fixed((values[axis] ?? 0) * factor, decimals)),
  ]);
}

export function Statistics({
  analysis: { summary, interval, dropOuts, dropOutCount },
  facts: { wiring, wiringSource },
}: {
  analysis: Analysis;
  facts: StationFacts;
}): ReactElement {
  const isAtRest = summary && length(summary.positionM.peak) < MOVED_M;
  return (
    <>
      {!summary && <Text c="dimmed">This station was not tracking in this range.</Text>}
      {summary && (
        <DataTable
          label="Statistics"
          fz={12}
          verticalSpacing={1}
          horizontalSpacing={3}
          numericFrom={1}
          head={['', 'Mean', 'Jitter', 'Peak', 'Drift']}
          rows={[
            ...rowsOf(['X, mm', 'Y, mm', 'Z, mm'], summary.positionM, 1000, 2),
            ...rowsOf(['Yaw, °', 'Pitch, °', 'Roll, °'], summary.anglesDeg, 1, 3),
          ]}
        />
      )}
      <Text c="dimmed" fz={12}>
        The maker's figures are for a {wiring} station.
        {wiringSource === 'assumed' && ' If it is wireless, say so under Stations.'}
      </Text>
      {isAtRest ? (
        <ComparisonTable summary={summary} wiring={wiring} />
      ) : (
        summary && (
          <Mark tone="info">
            The station moved. To judge jitter and drift, drag across a stretch of a plot where it is at rest.
          </Mark>
        )
      )}
      {interval && (
        <Mark tone={1000 / interval.meanMs >= 0.95 * nominalRateHz(wiring) ? 'good' : 'warning'}>
          {fixed(1000 / interval.meanMs, 1)} Hz (maker: {nominalRateHz(wiring)}). Intervals vary by{' '}
          {fixed(interval.spreadMs, 2)} ms RMS, and the longest is {fixed(interval.longestMs, 1)} ms.
        </Mark>
      )}
      <Mark tone={dropOutCount > 0 ? 'warning' : 'good'}>
        {countOf(dropOutCount, 'drop-out')}
        {dropOuts.slice(0, DROP_OUTS_SHOWN).map(({ kind, fromS, toS }) => (
          <Text key={`${kind} ${fromS}`} span display="block" c="dimmed">
            At {fixed(fromS, 2)} s: {kind} for {fixed(toS - fromS, 2)} s
          </Text>
        ))}
      </Mark>
    </>
  );
}

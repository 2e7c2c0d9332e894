import { Group, Text, Tooltip } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Health } from '#shared/api/live';
import { fixed } from '#shared/common/numbers';
import { HEALTHY, type StationReading } from '#shared/diagnostics/findings';
import { useRadios } from '../client/radios';
import { DataTable } from '../kit/DataTable';
import { Mark } from '../kit/Mark';
import { useStationFacts } from '../site/use-station-facts';
import { STATE_NAMES, StateLetter } from './StateLetter';

const COLUMNS = [
  ['Ranges', 'Ultrasonic measurements in the last cycle. 10 to 14 is usual.'],
  ['Rejects', 'Measurements that the tracker threw away. 0 or 1 is usual.'],
  ['TQ', 'Tracking quality. Above 80 % is usual.'],
  ['CI', 'Communication integrity. 100 % on a cable, and above 90 % by radio. Say which under Stations.'],
  ['MQ', 'Measurement quality. Above 95 % at rest with a well-surveyed constellation.'],
] as const;

function figure(value: number | undefined, unit: string, isPoor: (value: number) => boolean): ReactElement | string {
  if (value === undefined) return '–';
  const text = `${fixed(value, 0)}${unit}`;
  return isPoor(value) ? <Mark tone="warning">{text}</Mark> : text;
}

export function StatusTable({
  stations,
  selected,
}: {
  stations: readonly StationReading[];
  selected?: number;
}): ReactElement {
  const factsOf = useStationFacts();
  useRadios();
  const hasNames = stations.some(({ station }) => factsOf(station).name !== undefined);
  const leastIntegrityPercent = (station: number): number => HEALTHY[`${factsOf(station).wiring}IntegrityPercent`];
  const heading = ([name, help]: (typeof COLUMNS)[number]): ReactElement => (
    <Tooltip label={help}>
      <span>{name}</span>
    </Tooltip>
  );
  return (
    <DataTable
      label="Station status"
      layout="fixed"
      className={hasNames ? 'with-names' : undefined}
      verticalSpacing={2}
      horizontalSpacing={8}
      head={['Station', 'State', ...COLUMNS.map(heading)]}
      numericFrom={2}
      selectedRow={stations.findIndex(({ station }) => station === selected)}
      rows={stations.map(
        ({ station, state, ranges, rejects, trackingPercent, integrityPercent, measurementPercent }) => [
          <Text key="station" inherit truncate title={`${factsOf(station).label}, ${factsOf(station).wiring}`}>
            {factsOf(station).cellLabel}
          </Text>,
          state ? (
            <span key="state" style={{ whiteSpace: 'nowrap' }}>
              <StateLetter state={state} /> {STATE_NAMES[state]}
            </span>
          ) : (
            '–'
          ),
          figure(ranges, '', () => false),
          figure(rejects, '', (count) => count > HEALTHY.rejects),
          figure(trackingPercent, ' %', (percent) => percent < HEALTHY.trackingPercent),
          figure(
            integrityPercent && Math.floor(integrityPercent),
            ' %',
            (percent) => percent < leastIntegrityPercent(station),
          ),
          figure(measurementPercent, ' %', (percent) => percent < HEALTHY.measurementPercent),
        ],
      )}
    />
  );
}

export function LinkFigures({ health }: { health: Health }): ReactElement {
  const { updateRateHz, recordRateHz, bytesPerS, lineLoad, skippedBytes, missingPackets } = health;
  const figures = [
    `${fixed(updateRateHz, 0)} Hz`,
    `${fixed(recordRateHz, 0)} records/s`,
    `${fixed(bytesPerS / 1000, 1)} kB/s${lineLoad === undefined ? '' : ` (${fixed(lineLoad * 100, 0)} % of the line)`}`,
    `${skippedBytes} bytes skipped`,
    ...(missingPackets > 0 ? [`${missingPackets} packets missing`] : []),
  ];
  return (
    <Group className="figures" gap="md" wrap="nowrap">
      {figures.map((text, index) => (
        <Text key={index} span>
          {text}
        </Text>
      ))}
    </Group>
  );
}

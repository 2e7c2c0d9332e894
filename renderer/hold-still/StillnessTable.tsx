import { Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { judgeStationStillness } from '#shared/commissioning/hold-still/judge';
import type { StationStillness } from '#shared/commissioning/hold-still/result';
import { compareWithSpecification, describeAmount, type Comparison } from '#shared/diagnostics/pose-statistics';
import { DataTable } from '../kit/DataTable';
import { Mark } from '../kit/Mark';
import { useStationFacts } from '../site/use-station-facts';
import { GRADES } from '../widgets/VerdictView';

interface Props {
  stations: readonly number[];
  byStation: ReadonlyMap<number, StationStillness>;
}

const NOT_MEASURED = { label: 'Not measured', tone: 'idle' } as const;

function comparisonsOf(found: StationStillness | undefined): Comparison[] {
  return found?.summary ? compareWithSpecification(found.summary, found.wiring) : [];
}

function figure({ value, limit, unit, passes }: Comparison): ReactElement {
  const text = describeAmount(value, unit);
  return (
    <>
      {passes ? text : <Mark tone="error">{text}</Mark>}
      <Text c="dimmed" fz={11}>
        limit {describeAmount(limit, unit)}
      </Text>
    </>
  );
}

/** Every station's figures beside the maker's. */
export function StillnessTable({ stations, byStation }: Props): ReactElement {
  const factsOf = useStationFacts();
  const measures = stations.map((station) => comparisonsOf(byStation.get(station))).find(({ length }) => length > 0);
  const labels = measures?.map(({ label }) => label) ?? [];

  function row(station: number): ReactNode[] {
    const found = byStation.get(station);
    const { label, tone } = found ? GRADES[judgeStationStillness(found).grade] : NOT_MEASURED;
    const figures = comparisonsOf(found).map(figure);
    const { cellLabel } = factsOf(station);
    return [
      found ? `${cellLabel}, ${found.wiring}` : cellLabel,
      <Mark key="grade" tone={tone}>
        {label}
      </Mark>,
      ...labels.map((_, column) => figures[column] ?? '–'),
    ];
  }
  return (
    <DataTable
      label="Stations at rest"
      verticalSpacing={2}
      head={['Station', 'Result', ...labels]}
      numericFrom={2}
      rows={stations.map(row)}
    />
  );
}

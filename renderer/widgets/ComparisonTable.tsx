import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { compareWithSpecification, type PoseSummary, type Wiring } from '#shared/diagnostics/pose-statistics';
import { DataTable } from '../kit/DataTable';
import { Mark } from '../kit/Mark';

export function ComparisonTable({ summary, wiring }: { summary: PoseSummary; wiring: Wiring }): ReactElement {
  const rows = compareWithSpecification(summary, wiring).map(({ label, value, limit, unit, passes }) => [
    <Mark key="label" tone={passes ? 'good' : 'warning'}>
      {label}
    </Mark>,
    `${fixed(value, unit === 'mm' ? 2 : 3)} ${unit}`,
    `${limit} ${unit}`,
  ]);
  return (
    <DataTable
      label="Against the specification"
      verticalSpacing={2}
      horizontalSpacing={4}
      head={['Measure', 'Found', 'Maker']}
      rows={rows}
      numericFrom={1}
    />
  );
}

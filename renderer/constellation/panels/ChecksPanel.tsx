import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Finding } from '#shared/common/finding';
import { fixed } from '#shared/common/numbers';
import { fitStrip, FIT_TOLERANCE_MM } from '#shared/constellation/strip-fit';
import { stripsOf } from '#shared/site/layout';
import { DataTable } from '../../kit/DataTable';
import { FindingList } from '../../widgets/FindingList';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { saveFile } from '../../client/files';
import { useSite } from '../../site/site-store';
import { selectIds } from '../editor-store';
import { DeclareSurveyed } from './DeclareSurveyed';

const HEAD = ['Strip', 'Length', 'Gap 1', 'Gap 2', 'Bow'];

export function ChecksPanel({ findings }: { findings: readonly Finding[] }): ReactElement {
  const fits = stripsOf(useSite((state) => state.site)).map(fitStrip);
  const rows = fits.map(({ feet, discIds, errorsMm, bowMm }) => [
    `${String(discIds[0])}-${String(discIds[2])}`,
    `${feet} ft`,
    ...[...errorsMm, bowMm].map((mm) => fixed(mm, 1)),
  ]);
  const save = attempt(() =>
    saveFile(
      'table',
      { name: 'strip-fit.csv' },
      [['strip', 'length', 'gap_1_error_mm', 'gap_2_error_mm', 'bow_mm'], ...rows]
        .map((row) => `${row.join(',')}\r\n`)
        .join(''),
    ),
  );
  return (
    <>
      {findings.length === 0 && (
        <div className="list-row">
          <Mark tone="good">No findings</Mark>
        </div>
      )}
      <FindingList findings={findings} onPick={({ discIds = [] }) => selectIds(discIds)} />
      <DeclareSurveyed />
      {fits.length > 0 && (
        <>
          <Group px="sm" pt="sm" wrap="nowrap">
            <Text flex={1}>
              <b>Strip fit</b>{' '}
              <Text span c="dimmed">
                Errors in mm, fine up to {FIT_TOLERANCE_MM}
              </Text>
            </Text>
            <Button variant="default" size="compact-xs" onClick={save}>
              Save…
            </Button>
          </Group>
          <DataTable
            label="Strip fit"
            head={HEAD}
            numericFrom={1}
            rows={rows.map(([name, ...cells], row) => [
              <Mark key="name" tone={fits[row]?.isWithinTolerance ? 'good' : 'warning'}>
                {name}
              </Mark>,
              ...cells,
            ])}
          />
        </>
      )}
    </>
  );
}

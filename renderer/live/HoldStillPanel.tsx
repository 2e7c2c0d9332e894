import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { judgeStationStillness } from '#shared/commissioning/hold-still/judge';
import { stillnessByStation, useHoldStill } from '../hold-still/hold-still-store';
import { HoldStillControls } from '../hold-still/HoldStillControls';
import { Panel } from '../kit/layout';
import { useChecklist } from '../site/use-checklist';
import { ComparisonTable } from '../widgets/ComparisonTable';
import { useIsOnlyListening } from '../widgets/StreamButton';
import { VerdictView } from '../widgets/VerdictView';

export function HoldStillPanel({ station }: { station: number }): ReactElement {
  const { running, ended } = useHoldStill();
  const { results } = useChecklist();
  const overheard = ended?.result.stations.find((each) => each.station === station);
  const latest = useIsOnlyListening() ? overheard : stillnessByStation(results).get(station);
  const found = running ? undefined : latest;
  return (
    <Panel grow title="Hold still">
      <HoldStillControls hasResult={!!found} />
      {found && <VerdictView verdict={judgeStationStillness(found)} />}
      {found?.summary && <ComparisonTable summary={found.summary} wiring={found.wiring} />}
      <Text c="dimmed" fz={12}>
        {found?.summary ? `${found.summary.count} samples. ` : 'Put the stations on something rigid under the discs. '}
        Jitter is held against the maker's resolution and drift against its static accuracy. This shows steadiness, not
        absolute accuracy.
      </Text>
    </Panel>
  );
}

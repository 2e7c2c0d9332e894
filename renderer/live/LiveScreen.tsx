import { Group, Loader, Text } from '@mantine/core';
import { useHotkeys, type HotkeyItem } from '@mantine/hooks';
import { lazy, Suspense, type ReactElement } from 'react';
import { Empty, Panel, Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { StationPicker } from '../widgets/StationPicker';
import { LinkFigures, StatusTable } from '../widgets/StatusTable';
import { StreamAsFound } from '../widgets/StreamAsFound';
import { UnitPicker } from '../kit/UnitPicker';
import { ageS, historyOf, isStale, useLiveData, usePolled, useStation } from '../client/samples';
import { useHealth, useTracker } from '../client/tracker-store';
import { useStationFacts } from '../site/use-station-facts';
import { HoldStillPanel } from './HoldStillPanel';
import { PhaseStepper } from './PhaseStepper';
import { PoseReadout } from './PoseReadout';
import { StreamPanel } from './StreamPanel';

const AttitudeView = lazy(() => import('./AttitudeView'));

export default function LiveScreen(): ReactElement {
  const isOffline = useTracker((state) => state.link === 'disconnected' || state.link === 'connecting');
  const { station, stations, choose } = useStation();
  useLiveData();
  useHotkeys(stations.map((number): HotkeyItem => [`mod+F${number}`, (): void => choose(number)]));

  if (isOffline)
    return (
      <Screen title="Live">
        <NeedsTracker>Poses and tracking quality show here as they happen.</NeedsTracker>
      </Screen>
    );
  return (
    <Screen title="Live" detail={<Figures />} tools={<StationPicker />}>
      <StreamAsFound>Only what its output lists carry is shown.</StreamAsFound>
      <div className="row" style={{ flex: 'none', height: stations.length > 5 ? 256 : 210 }}>
        <Panel grow flush title="All stations">
          <Stations selected={station} />
        </Panel>
        <PosePanel station={station} />
      </div>
      <div className="row">
        <StreamPanel station={station} />
        <div className="column" style={{ flex: '0 0 350px' }}>
          <HoldStillPanel station={station} />
          <PhaseStepper />
        </div>
      </div>
    </Screen>
  );
}

function Figures(): ReactElement | null {
  const health = useHealth();
  return health && <LinkFigures health={health} />;
}

function Stations({ selected }: { selected: number }): ReactElement {
  const health = useHealth();
  const isBroadcast = useTracker((state) => state.source === 'broadcast');
  if (!health) return <Empty title="Waiting for the tracker" />;
  if (health.stations.length > 0) return <StatusTable stations={health.stations} selected={selected} />;
  if (isBroadcast)
    return (
      <Empty title="Nothing heard yet">
        Turn on the tracker's UDP broadcast, and check the port, the subnet and this computer's firewall.
      </Empty>
    );
  return <Empty title="No station is on">Turn one on under Stations.</Empty>;
}

function PosePanel({ station }: { station: number }): ReactElement {
  const latest = usePolled(() => {
    const sample = historyOf(station).at(-1);
    return sample && { record: sample.record, staleForS: isStale(sample) ? Math.round(ageS(sample)) : undefined };
  }, 100);
  const { label } = useStationFacts()(station);
  const warning =
    latest?.staleForS !== undefined
      ? `No data for ${latest.staleForS} s`
      : latest?.record.quality === 0 && 'Lost: the position is frozen';
  return (
    <Panel
      width={540}
      title={label}
      tools={
        <>
          {warning && (
            <Text component="div" pr={6}>
              <Mark tone="warning">{warning}</Mark>
            </Text>
          )}
          <UnitPicker />
        </>
      }
    >
      {latest ? (
        <Group flex={1} align="stretch" wrap="nowrap" className={warning ? 'stale' : undefined}>
          <PoseReadout record={latest.record} />
          <div style={{ position: 'relative', width: 190 }}>
            <Suspense fallback={<Loader size="xs" />}>
              <AttitudeView station={station} />
            </Suspense>
          </div>
        </Group>
      ) : (
        <Empty title="No records yet" />
      )}
    </Panel>
  );
}

import { Button, NativeSelect } from '@mantine/core';
import { IconCircleCheck, IconStethoscope } from '@tabler/icons-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { SelfTestLevel } from '#shared/api/diagnostics';
import { namedFindings } from '#shared/commissioning/station-notes';
import { bySeverity, describeFinding } from '#shared/common/finding';
import { findingsInReport } from '#shared/diagnostics/self-test-report';
import { FindingList } from '../widgets/FindingList';
import { formatTime } from '../kit/format';
import { Empty, Panel, Screen } from '../kit/layout';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { attempt } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { PanelTabs } from '../kit/PanelTabs';
import { StatusTable } from '../widgets/StatusTable';
import { TextReport } from '../widgets/TextReport';
import { TrackerButton } from '../widgets/TrackerButton';
import { useBusy } from '../kit/use-busy';
import { api } from '../client/api';
import { saveText } from '../client/files';
import { runChecks, runSelfTest, useMeasurements } from '../site/measurements';
import { useTracker } from '../client/tracker-store';
import { useStationStatements } from '../site/use-station-facts';
import { CommandLog, ErrorList, SystemLog } from './tracker-lists';

const TABS = ["Tracker's report", 'Errors', 'Command log', 'System log'] as const;
const LEVELS: Record<SelfTestLevel, { name: string; help: string }> = {
  1: {
    name: 'Level 1: hardware',
    help: 'Level 1 lists the connected hardware and compares it with the configuration.',
  },
  2: {
    name: 'Level 2: links and noise',
    help: 'Level 2 measures each link and the noise at each microphone. Tracking pauses meanwhile.',
  },
  3: {
    name: 'Level 3: wireless search',
    help: 'Level 3 searches every channel for about a minute, which can disturb other trackers nearby.',
  },
};

export default function SelfTestScreen(): ReactElement {
  const hasTracker = useTracker((state) => state.tracker !== undefined);
  const isObserving = useTracker((state) => state.request?.observeOnly);
  const { check, reports } = useMeasurements();
  const stated = useStationStatements();
  const [tab, setTab] = useState<(typeof TABS)[number]>(TABS[0]);
  const [level, setLevel] = useState<SelfTestLevel>(1);
  const [isBusy, whileBusy] = useBusy();
  const busy = isBusy && 'A test is running.';
  const reported = useMemo(
    () => new Map(Object.entries(reports).map(([each, text]) => [Number(each), findingsInReport(text)])),
    [reports],
  );
  const findings = bySeverity([
    ...[...reported].flatMap(([each, found]) =>
      found.map((finding) => ({ ...finding, message: `Level ${each}, line ${finding.line}: ${finding.message}` })),
    ),
    ...namedFindings(check?.findings ?? [], stated),
  ]);
  const isBlank = !check && findings.length === 0;

  const runAll = whileBusy(() => (isObserving ? runChecks() : runSelfTest(level)));
  const saveBundle = whileBusy(async () => saveText('sextant-support', await api.call('diagnostics.supportBundle')));
  const saveFindings = attempt(() =>
    saveText('findings', `${findings.map(describeFinding).join('\n') || 'Nothing wrong was found.'}\n`),
  );

  if (!hasTracker)
    return (
      <Screen title="Self-test">
        <NeedsTracker>The tracker's own tests and Sextant's checks show here.</NeedsTracker>
      </Screen>
    );
  return (
    <Screen
      title="Self-test"
      detail={check && `Checked ${formatTime(check.time)}`}
      tools={
        <>
          <Button variant="default" disabled={isBusy} onClick={saveBundle}>
            Save support bundle…
          </Button>
          <TrackerButton obstacle={busy} onClick={runAll}>
            Run checks and level {level}
          </TrackerButton>
        </>
      }
    >
      {isBusy && (
        <Panel>
          <OperationProgress waitingText="Working" />
        </Panel>
      )}
      <div className="row">
        <Panel
          grow
          flush
          title="Findings"
          tools={
            !isBlank && (
              <Button variant="default" size="compact-xs" onClick={saveFindings}>
                Save…
              </Button>
            )
          }
        >
          {isBlank && !isBusy && (
            <Empty icon={IconStethoscope} title="Not checked yet">
              Put the stations under the discs and run the checks. With level 1 they take about ten seconds.
            </Empty>
          )}
          {check && (
            <div style={{ borderBottom: '1px solid var(--line)' }}>
              <StatusTable stations={check.stations} />
            </div>
          )}
          {check && findings.length === 0 && !isBusy && (
            <Empty icon={IconCircleCheck} title="Nothing wrong was found">
              Stations, quality, constellation, genlock, line load and firmware all look as they should.{' '}
              {reported.size === 0 && "The tracker's own self-test has not run."}
            </Empty>
          )}
          <FindingList findings={findings} />
        </Panel>
        <Panel grow flush title={<PanelTabs label="From the tracker" tabs={TABS} value={tab} onChange={setTab} />}>
          {tab === TABS[0] && (
            <TextReport
              name={`self-test-${level}`}
              text={reports[level]}
              marks={reported.get(level)}
              emptyText={LEVELS[level].help}
            >
              <NativeSelect
                aria-label="Level"
                data={Object.entries(LEVELS).map(([value, { name }]) => ({ value, label: name }))}
                value={level}
                onChange={({ target }) => setLevel(Number(target.value) as SelfTestLevel)}
              />
              <TrackerButton
                variant="default"
                obstacle={isObserving ? 'A self-test would disturb the simulation that you are observing.' : busy}
                onClick={whileBusy(() => runSelfTest(level))}
              >
                Run
              </TrackerButton>
            </TextReport>
          )}
          {tab === 'Errors' && <ErrorList />}
          {tab === 'Command log' && <CommandLog />}
          {tab === 'System log' && <SystemLog />}
        </Panel>
      </div>
    </Screen>
  );
}

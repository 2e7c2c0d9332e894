import { Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { BANDS } from '#shared/wireless/bands';
import { BROKEN_LINK_ID } from '#shared/wireless/plan';
import { useAction } from '../kit/actions';
import { FindingList } from '../widgets/FindingList';
import { Empty, Panel, Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { PanelTabs } from '../kit/PanelTabs';
import { TextReport } from '../widgets/TextReport';
import { TrackerButton } from '../widgets/TrackerButton';
import { useBusy } from '../kit/use-busy';
import { api } from '../client/api';
import { runSelfTest, useMeasurements } from '../site/measurements';
import { readRadios, useRadios } from '../client/radios';
import { saveSite, useSite } from '../site/site-store';
import { LinkHistory } from './LinkHistory';
import { LogLesson } from './LogLesson';
import { ModePicker } from './ModePicker';
import { PlanOrigin } from './PlanOrigin';
import { PortTable } from './PortTable';
import { PrintedPlan } from './PrintedPlan';
import { ProfilePanel } from './ProfilePanel';
import { SittingWizard } from './sitting/SittingWizard';
import { planFrom, setPlan, useRadioPlan } from './use-radio-plan';
import { WaysForward } from './WaysForward';

const TABS = ['Link integrity', 'Devices', 'Level 3 report', 'Profile'] as const;

export default function WirelessScreen(): ReactElement {
  const radios = useRadios();
  const { state, profile, obstacleTo } = radios;
  const kept = useSite(({ record }) => record.radioPlan);
  const level3 = useMeasurements(({ reports }) => reports[3]);
  const [tab, setTab] = useState<(typeof TABS)[number]>(TABS[0]);
  const [devices, setDevices] = useState<string>();
  const [isBusy, whileBusy] = useBusy();
  const { plan, findings, obstacle, apply: applyPlan } = useRadioPlan(radios);
  const [isPlanning, setIsPlanning] = useState(false);
  const lacksProfile = radios.isRead && !profile;
  const showsPlan = !lacksProfile || isPlanning || plan.ports.length > 0;

  const apply = attempt(applyPlan);
  const enumerate = whileBusy(async () => {
    const found = await api.call('wireless.enumerate');
    const lines = found.devices.map(({ linkId, channel, band }) => {
      const where = band ? `${BANDS[band].label} channel ${channel}` : `channel ${channel}`;
      const fault = linkId === BROKEN_LINK_ID ? ': this radio cannot reach its device' : '';
      return `Link ID ${linkId} on ${where}${fault}`;
    });
    setDevices((lines.length > 0 ? lines : found.lines).join('\n') || 'No device answered.');
  });
  useAction('send', () => obstacle || apply());
  useAction('retrieve', attempt(readRadios));
  useAction(
    'save',
    attempt(() => saveSite(false)),
  );

  return (
    <Screen
      title="Wireless"
      detail={kept ? 'The plan is kept in the site file' : state.ports && 'As in the tracker'}
      tools={
        <>
          {showsPlan ? (
            <ModePicker value={plan.mode} onChange={(mode) => setPlan({ ...plan, mode })} />
          ) : (
            <Button variant="default" onClick={() => setIsPlanning(true)}>
              Plan channels
            </Button>
          )}
          {kept && state.ports && (
            <Button variant="default" onClick={() => setPlan(planFrom(state))}>
              Take the tracker's
            </Button>
          )}
          <Button variant="default" disabled={plan.ports.length === 0} onClick={() => print()}>
            Print…
          </Button>
          {!lacksProfile && (
            <>
              <TrackerButton
                variant="default"
                obstacle={obstacleTo('search')}
                onClick={whileBusy(() => api.call('wireless.search').then(readRadios))}
              >
                RF search
              </TrackerButton>
              <TrackerButton obstacle={obstacle} onClick={apply}>
                Review and apply…
              </TrackerButton>
            </>
          )}
        </>
      }
    >
      {isBusy && (
        <Panel>
          <OperationProgress waitingText="Working" />
        </Panel>
      )}
      {radios.lostProfile && (
        <Panel>
          <Mark tone="warning">{radios.lostProfile}</Mark>
        </Panel>
      )}
      {lacksProfile && <WaysForward />}
      <PlanOrigin radios={radios} />
      {showsPlan && (
        <Panel flush>
          <PortTable plan={plan} held={state.ports} onChange={setPlan} />
        </Panel>
      )}
      <div className="row" style={{ minHeight: 200 }}>
        {showsPlan && (
          <Panel width={400} flush title="Checks">
            {plan.ports.length === 0 && (
              <Empty title="No receivers in the plan">
                Choose the radio of each port that has one. The RF scope finds quiet channels.
              </Empty>
            )}
            {plan.ports.length > 0 && findings.length === 0 && (
              <Text className="list-row" component="div">
                <Mark tone="good">The plan breaks no rule.</Mark>
              </Text>
            )}
            <FindingList findings={findings} />
          </Panel>
        )}
        <Panel grow flush title={<PanelTabs label="More" tabs={TABS} value={tab} onChange={setTab} />}>
          {tab === 'Link integrity' && <LinkHistory />}
          {tab === 'Devices' && (
            <TextReport
              name="devices"
              text={devices}
              emptyText={obstacleTo('enumerate') ?? 'Finds every device that is on and in range, with its link ID.'}
            >
              <TrackerButton variant="default" obstacle={obstacleTo('enumerate')} onClick={enumerate}>
                Enumerate devices
              </TrackerButton>
            </TextReport>
          )}
          {tab === 'Level 3 report' && (
            <TextReport
              name="self-test-3"
              text={level3}
              emptyText="Lists the receivers and devices of any tracker, with no profile. It takes about a minute, and can disturb trackers nearby."
            >
              <TrackerButton variant="default" onClick={whileBusy(() => runSelfTest(3))}>
                Run
              </TrackerButton>
            </TextReport>
          )}
          {tab === 'Profile' && <ProfilePanel reading={radios} />}
        </Panel>
      </div>
      <SittingWizard />
      <LogLesson />
      <PrintedPlan plan={plan} />
    </Screen>
  );
}

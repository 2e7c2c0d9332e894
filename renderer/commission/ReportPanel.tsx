import { Group, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { version } from '../../package.json';
import { today } from '../kit/format';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { showDone } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { TrackerButton } from '../widgets/TrackerButton';
import { useBusy } from '../kit/use-busy';
import { api, isDesktop } from '../client/api';
import { saveFile } from '../client/files';
import { useTracker } from '../client/tracker-store';
import { updateRecord, useSite } from '../site/site-store';

async function saveReport(format: 'html' | 'pdf'): Promise<void> {
  const { site, record } = useSite.getState();
  const { html } = acceptanceReport(await api.call('commissioning.reportFacts', { site, record }), version);
  const name = `acceptance-report-${today()}.${format}`;
  const saved = await (format === 'pdf'
    ? api.call('desktop.savePdf', { name, html })
    : saveFile('report', { name }, html));
  if (saved) showDone(`Saved ${saved.name}`);
}

export function ReportPanel({ isComplete }: { isComplete: boolean }): ReactElement {
  const { site, record } = useSite();
  const isSimulator = useTracker((state) => state.tracker?.isSimulator);
  const [isBusy, whileBusy] = useBusy();
  const { technician } = record;
  const saveButton = (format: 'html' | 'pdf'): ReactElement => (
    <TrackerButton
      variant={isComplete ? 'filled' : 'default'}
      obstacle={isBusy && 'The report is being made.'}
      onClick={whileBusy(() => saveReport(format))}
    >
      Save as {format.toUpperCase()}…
    </TrackerButton>
  );
  return (
    <Panel title="Acceptance report">
      <Group grow gap="xs">
        <TextInput
          label="Site name"
          value={site.name}
          onChange={({ target }) => useSite.setState({ site: { ...site, name: target.value }, isEdited: true })}
        />
        <TextInput
          label="Technician"
          value={technician}
          onChange={({ target }) => updateRecord({ technician: target.value })}
        />
      </Group>
      <Text c="dimmed">
        It reads the tracker afresh, and ends with the script that restores it.
        {!isComplete && ' Until every step is done or skipped, it says "Not complete".'}
        {!isDesktop && ' For a PDF, open the file and print it.'}
      </Text>
      {isSimulator && <Mark tone="info">This is the simulator, and every page will say so.</Mark>}
      {isBusy && <OperationProgress waitingText="Making the report" />}
      <Group gap={6}>
        {saveButton('html')}
        {isDesktop && saveButton('pdf')}
      </Group>
    </Panel>
  );
}

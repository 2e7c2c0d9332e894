import './report/report.css';
import { Button, Stack } from '@mantine/core';
import { IconFileText } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ReportFacts } from '#shared/commissioning/acceptance';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { version } from '../../package.json';
import { api, isDesktop } from '../client/api';
import { saveFile } from '../client/files';
import { useIsConnected } from '../client/tracker-store';
import { today } from '#shared/common/dates';
import { Empty, Panel, ProblemAlert } from '../kit/layout';
import { showDone } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { OperationProgress } from '../widgets/OperationProgress';
import { TrackerButton } from '../widgets/TrackerButton';
import { ReportForm } from './report/ReportForm';
import { ReportPreview } from './report/ReportPreview';
import { useReportFacts } from './report/use-report-facts';

type Format = 'html' | 'pdf';

/** The main one last. Only the desktop app can print to a file. */
const FORMATS: readonly Format[] = isDesktop ? ['html', 'pdf'] : ['html'];

async function saveReport(facts: ReportFacts, format: Format): Promise<void> {
  const { html } = acceptanceReport(facts, version);
  const name = `acceptance-report-${today()}.${format}`;
  const saved = await (format === 'pdf'
    ? api.call('desktop.savePdf', { name, html })
    : saveFile('report', { name }, html));
  if (saved) showDone(`Saved ${saved.name}${isDesktop ? '' : '. For a PDF, open it and print it.'}`);
}

export function ReportPanel(): ReactElement {
  const isConnected = useIsConnected();
  const { facts, problem, read } = useReportFacts();
  const [isBusy, whileBusy] = useBusy();

  // The preview may have stood for an hour, so what gets signed is read again.
  async function readAndSave(format: Format): Promise<void> {
    const fresh = await read();
    if (fresh) await saveReport(fresh, format);
  }

  const saveButtons = FORMATS.map((format) => (
    <TrackerButton
      key={format}
      variant={format === FORMATS.at(-1) ? 'filled' : 'default'}
      obstacle={isBusy && 'The report is being made.'}
      onClick={whileBusy(() => readAndSave(format))}
    >
      Save as {format.toUpperCase()}…
    </TrackerButton>
  ));
  const isWorking = isConnected && (isBusy || (!facts && !problem));

  return (
    <div className="row">
      <Panel title="For the first page" width={270}>
        <ReportForm />
      </Panel>
      <Panel grow flush title="Acceptance report" tools={saveButtons}>
        {!isConnected && (
          <Empty icon={IconFileText} title="The report needs the tracker">
            It is made from what the tracker holds now. Connect to see it.
          </Empty>
        )}
        {isWorking && (
          <Stack p="sm">
            <OperationProgress waitingText="Making the report" />
          </Stack>
        )}
        {isConnected && problem && !isBusy && (
          <Stack p="sm" align="flex-start">
            <ProblemAlert problem={problem} />
            <Button variant="default" onClick={whileBusy(read)}>
              Read the tracker again
            </Button>
          </Stack>
        )}
        {facts && <ReportPreview facts={facts} />}
      </Panel>
    </div>
  );
}

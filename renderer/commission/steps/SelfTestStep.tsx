import type { ReactElement } from 'react';
import { selfTestFindings } from '#shared/commissioning/steps/self-test';
import { bySeverity } from '#shared/common/finding';
import { writeScript } from '#shared/config/script-writer';
import { findingsInReport } from '#shared/diagnostics/self-test-report';
import { command } from '#shared/protocol/commands';
import { runSelfTest } from '../../site/measurements';
import { useBusy } from '../../kit/use-busy';
import { FindingList } from '../../widgets/FindingList';
import { OperationProgress } from '../../widgets/OperationProgress';
import { TextReport } from '../../widgets/TextReport';
import { TrackerButton } from '../../widgets/TrackerButton';
import { requestWrite } from '../../write/write-store';
import type { StepProps } from './step-props';

async function clearErrorsAndRun(): Promise<void> {
  const change = writeScript([command('MEC')]);
  if (await requestWrite({ title: 'Clear the error list', change, closesIfClean: true })) await runSelfTest(1);
}

export function SelfTestStep({ checklist: { results }, status }: StepProps): ReactElement {
  const [isBusy, whileBusy] = useBusy();
  const findings = bySeverity(selfTestFindings(results.selfTest));
  const text = results.selfTest.reports[1];
  const hasStoredErrors = findings.some(({ code }) => code === 'stored-errors');
  const isRunNext = !status.isSettled && !hasStoredErrors;
  if (isBusy) return <OperationProgress waitingText="Testing" />;
  return (
    <div className="flow-split">
      <div className="panel" data-grow>
        <TextReport
          name="self-test-1"
          text={text}
          marks={findingsInReport(text ?? '')}
          emptyText="The tracker's own report shows here, beside what Sextant reads from it."
        >
          <TrackerButton variant={isRunNext ? 'filled' : 'default'} onClick={whileBusy(() => runSelfTest(1))}>
            Run the self-test
          </TrackerButton>
          {hasStoredErrors && (
            <TrackerButton variant={status.isSettled ? 'default' : 'filled'} onClick={whileBusy(clearErrorsAndRun)}>
              Clear the errors and run again…
            </TrackerButton>
          )}
        </TextReport>
      </div>
      {findings.length > 0 && (
        <div className="flow-aside" tabIndex={0}>
          <FindingList findings={findings} />
        </div>
      )}
    </div>
  );
}

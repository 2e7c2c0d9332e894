import { Group } from '@mantine/core';
import { IconStethoscope } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { selfTestFindings } from '#shared/commissioning/steps/self-test';
import { printable } from '#shared/common/text';
import { command } from '#shared/protocol/commands';
import { runSelfTest } from '../../client/measurements';
import { Empty } from '../../kit/layout';
import { useBusy } from '../../kit/use-busy';
import { FindingList } from '../../widgets/FindingList';
import { OperationProgress } from '../../widgets/OperationProgress';
import { TrackerButton } from '../../widgets/TrackerButton';
import { requestCommands } from '../../write/write-store';
import type { StepProps } from './step-props';

async function clearErrorsAndRun(): Promise<void> {
  if (await requestCommands('Clear the error list', command('MEC'))) await runSelfTest(1);
}

export function SelfTestStep({ checklist: { results }, status }: StepProps): ReactElement {
  const [isBusy, whileBusy] = useBusy();
  const findings = selfTestFindings(results.selfTest);
  const text = Object.values(results.selfTest.reports).join('\n');
  const hasListedErrors = findings.some(({ code }) => code === 'tracker-error');
  if (isBusy) return <OperationProgress waitingText="Testing" />;
  return (
    <>
      <Group gap="xs">
        <TrackerButton variant={status.isSettled ? 'default' : 'filled'} onClick={whileBusy(() => runSelfTest(1))}>
          Run the self-test
        </TrackerButton>
        {hasListedErrors && (
          <TrackerButton variant="default" onClick={whileBusy(clearErrorsAndRun)}>
            Clear the error list and run again…
          </TrackerButton>
        )}
      </Group>
      <div className="flow-split">
        {text ? (
          <pre className="plain-text flow-text" tabIndex={0}>
            {printable(text)}
          </pre>
        ) : (
          <Empty icon={IconStethoscope} title="No report yet">
            The tracker's own report shows here, with what Sextant reads from it and what to do.
          </Empty>
        )}
        {findings.length > 0 && (
          <div className="flow-aside" tabIndex={0}>
            <FindingList findings={findings} />
          </div>
        )}
      </div>
    </>
  );
}

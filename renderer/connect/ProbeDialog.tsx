import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { toProblem, type Problem } from '#shared/common/errors';
import {
  describeProbe,
  differencesFirst,
  summarizeProbe,
  type ProbeCheck,
  type ProbeReport,
} from '#shared/diagnostics/probe';
import { DataTable } from '../kit/DataTable';
import { ProblemAlert } from '../kit/layout';
import { Mark, type Tone } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { api } from '../client/api';
import { saveText } from '../client/files';

type Probing = { state: 'busy' } | { state: 'done'; report: ProbeReport } | { state: 'failed'; problem: Problem };

const RESULTS: Record<ProbeCheck['result'], { tone: Tone; label: string }> = {
  differs: { tone: 'warning', label: 'Differs' },
  unknown: { tone: 'idle', label: 'Unknown' },
  'as-assumed': { tone: 'good', label: 'As assumed' },
};

/** The dialog, and the button that opens it. */
export function ProbeDialog(): ReactElement {
  const [probing, setProbing] = useState<Probing>();
  const isBusy = probing?.state === 'busy';

  function start(): void {
    setProbing({ state: 'busy' });
    api.call('diagnostics.probe').then(
      (report) => setProbing({ state: 'done', report }),
      (error: unknown) => {
        const problem = toProblem(error);
        setProbing(problem.code === 'cancelled' ? undefined : { state: 'failed', problem });
      },
    );
  }
  const close = isBusy ? attempt(() => api.call('operation.cancel')) : (): void => setProbing(undefined);

  return (
    <>
      <Button variant="default" onClick={start}>
        Probe…
      </Button>
      <Modal title="How this firmware behaves" size={940} opened={!!probing} onClose={close}>
        <Stack gap="xs">
          <Text c="dimmed">
            Sextant sends queries alone, and holds the answers against what it assumes. Nothing in the tracker changes.
          </Text>
          {isBusy && <OperationProgress waitingText="Asking" />}
          {probing?.state === 'failed' && <ProblemAlert problem={probing.problem} />}
          {probing?.state === 'done' && <Checks report={probing.report} />}
          {!isBusy && (
            <Group justify="flex-end" gap="xs">
              {probing?.state === 'done' && <SaveButton report={probing.report} />}
              <Button variant="default" onClick={start}>
                Probe again
              </Button>
              <Button onClick={close}>Done</Button>
            </Group>
          )}
        </Stack>
      </Modal>
    </>
  );
}

function SaveButton({ report }: { report: ProbeReport }): ReactElement {
  const save = attempt(() => saveText('sextant-probe', `${describeProbe(report).join('\n')}\n`));
  return (
    <Button variant="default" onClick={save}>
      Save with raw answers…
    </Button>
  );
}

function Checks({ report }: { report: ProbeReport }): ReactElement {
  const rows = differencesFirst(report.checks).map(({ code, result, detail }) => [
    <Text key="result" component="div" w={104}>
      <Mark tone={RESULTS[result].tone}>{RESULTS[result].label}</Mark>
    </Text>,
    code,
    <Text key="detail" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
      {detail}
    </Text>,
  ]);
  return (
    <>
      <Text fw={600} role="status">
        {summarizeProbe(report)}
      </Text>
      <div tabIndex={0} style={{ maxHeight: '54vh', overflow: 'auto' }}>
        <DataTable label="Assumptions" head={['Result', 'Check', 'What was heard']} rows={rows} />
      </div>
    </>
  );
}

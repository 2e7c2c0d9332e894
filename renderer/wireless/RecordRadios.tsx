import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { api } from '../client/api';
import { runSelfTest } from '../site/measurements';
import { useRadios } from '../client/radios';
import { useBusy } from '../kit/use-busy';
import { updateRecord } from '../site/site-store';
import { useChecklist } from '../site/use-checklist';
import { FindingList } from '../widgets/FindingList';
import { OperationProgress } from '../widgets/OperationProgress';
import { TrackerButton } from '../widgets/TrackerButton';
import { VerdictView } from '../widgets/VerdictView';
import { ModePicker } from './ModePicker';
import { PortTable } from './PortTable';
import { keepPlan, setPlan, useRadioPlan } from './use-radio-plan';

/** Lets the user enter radio settings that were made with another program. */
export function RecordRadiosButton(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const close = (): void => setIsOpen(false);
  return (
    <>
      <TrackerButton variant="default" onClick={() => setIsOpen(true)}>
        Record what was set…
      </TrackerButton>
      <Modal opened={isOpen} onClose={close} title="Record radios that were set elsewhere" size={720} yOffset={20}>
        <RecordForm onClose={close} />
      </Modal>
    </>
  );
}

function RecordForm({ onClose }: { onClose: () => void }): ReactElement {
  const { plan, findings, isProposed } = useRadioPlan(useRadios());
  const { steps, results } = useChecklist();
  const [isBusy, whileBusy] = useBusy();
  const verdict = results.enteredRadios && steps.find(({ id }) => id === 'radios');
  const errors = findings.filter(({ severity }) => severity === 'error');
  const isEmpty = plan.ports.every(({ channel }) => channel === undefined);
  const obstacle = isEmpty
    ? 'Enter a receiver and its channel first.'
    : errors.length > 0 && 'Correct the errors first.';

  const record = whileBusy(async () => {
    await api.call('commissioning.recordRadios', plan);
    if (isProposed) keepPlan(plan);
    updateRecord({ isAllWired: undefined });
  });

  return (
    <Stack gap="sm">
      <Group wrap="nowrap" align="flex-start">
        <Text flex={1}>
          Enter what ISDEMO's wireless window shows, and switch the devices on. Sextant listens to their links and sets
          nothing. The checklist and the report say that you entered it.
        </Text>
        <ModePicker value={plan.mode} onChange={(mode) => setPlan({ ...plan, mode })} />
      </Group>
      <div className="panel">
        <PortTable plan={plan} onChange={setPlan} />
        {errors.length > 0 && <FindingList findings={errors} />}
      </div>
      {isBusy ? (
        <OperationProgress waitingText="Listening to the links" />
      ) : (
        verdict && <VerdictView verdict={verdict} />
      )}
      <Group justify="flex-end" gap="xs">
        {verdict && (
          <TrackerButton variant="default" mr="auto" disabled={isBusy} onClick={whileBusy(() => runSelfTest(3))}>
            Run the level 3 report
          </TrackerButton>
        )}
        <Button variant="default" onClick={onClose}>
          Done
        </Button>
        <TrackerButton obstacle={obstacle} disabled={isBusy} onClick={record}>
          Record and check the links
        </TrackerButton>
      </Group>
    </Stack>
  );
}

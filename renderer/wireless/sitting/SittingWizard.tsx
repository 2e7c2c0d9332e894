import { Modal, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { attempt } from '../../kit/notify';
import { OperationProgress } from '../../widgets/OperationProgress';
import { ConfirmStage } from './ConfirmStage';
import { EndStage } from './EndStage';
import { giveUp, useSitting } from './sitting-store';
import './sitting.css';
import { StartStage } from './StartStage';
import { StepsStage } from './StepsStage';
import { ValuesStage } from './ValuesStage';

function CurrentStage(): ReactElement | null {
  const { stage, trial } = useSitting();
  if (stage === 'start') return <StartStage />;
  if (stage === 'steps') return <StepsStage />;
  if (stage === 'values') return <ValuesStage />;
  if (stage === 'confirm' && trial) return <ConfirmStage trial={trial} />;
  return stage === 'end' ? <EndStage /> : null;
}

/** Learns the radio commands while ISDEMO is used once through the relay. */
export function SittingWizard(): ReactElement {
  const { stage, busyWith } = useSitting();
  // A stray key must not throw five minutes of work away.
  const mayClose = !busyWith && (stage === 'start' || stage === 'end');
  return (
    <Modal
      opened={stage !== 'closed'}
      onClose={attempt(giveUp)}
      title="Learn the radio commands from ISDEMO"
      size={stage === 'confirm' ? 1040 : 800}
      closeOnClickOutside={false}
      closeOnEscape={!busyWith && stage === 'start'}
      withCloseButton={mayClose}
    >
      {busyWith && <OperationProgress waitingText={busyWith} />}
      {/* Only hidden, so that what was typed is still there after a failure. */}
      <Stack gap="sm" display={busyWith ? 'none' : undefined}>
        <CurrentStage />
      </Stack>
    </Modal>
  );
}

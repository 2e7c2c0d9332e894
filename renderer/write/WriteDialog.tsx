import { Button, Group, Modal } from '@mantine/core';
import type { ReactElement } from 'react';
import { ProblemAlert } from '../kit/layout';
import { attempt } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { HandoverStage } from './HandoverStage';
import { ReportStage } from './ReportStage';
import { ReviewStage } from './ReviewStage';
import { cancelReading, closeWrite, reviewAgain, useWrite } from './write-store';

export function WriteDialog(): ReactElement | null {
  const current = useWrite((state) => state.current);
  if (!current) return null;
  const { title, stage, isDeliberate, isHandover, skipLines } = current;
  const isBusy = stage.name === 'reading' || stage.name === 'sending';
  return (
    <Modal
      opened
      onClose={closeWrite}
      title={title}
      size={isHandover ? 620 : 980}
      withCloseButton={!isBusy}
      closeOnEscape={!isBusy}
      closeOnClickOutside={false}
    >
      {stage.name === 'reading' && <OperationProgress waitingText="Reading the tracker" onCancel={cancelReading} />}
      {stage.name === 'sending' && <OperationProgress waitingText="Backing up" />}
      {stage.name === 'review' && isHandover && <HandoverStage review={stage.review} />}
      {stage.name === 'review' && !isHandover && (
        <ReviewStage review={stage.review} isDeliberate={isDeliberate} skipLines={skipLines} />
      )}
      {stage.name === 'report' && <ReportStage report={stage.report} />}
      {stage.name === 'refused' && (
        <>
          <ProblemAlert problem={stage.problem} />
          <Group justify="flex-end" gap="xs" mt="sm">
            <Button variant="default" onClick={closeWrite}>
              Cancel
            </Button>
            <Button onClick={attempt(reviewAgain)}>Review again</Button>
          </Group>
        </>
      )}
    </Modal>
  );
}

import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { attempt } from '../../kit/notify';
import { TrackerButton } from '../../widgets/TrackerButton';
import { saveRestartAndLock } from '../../write/write-store';
import type { StepProps } from './step-props';
import { StepVerdicts } from './StepVerdicts';

export function HandoverStep({ status }: StepProps): ReactElement {
  return (
    <>
      <Group>
        <TrackerButton variant={status.isSettled ? 'default' : 'filled'} onClick={attempt(saveRestartAndLock)}>
          Save, restart and lock…
        </TrackerButton>
      </Group>
      <StepVerdicts steps={status.steps} />
    </>
  );
}

import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { BEYOND_BACKUP_NOTE, backupWarnings } from '#shared/config/beyond-backup';
import { api } from '../../client/api';
import { useIsConnected, useTracker } from '../../client/tracker-store';
import { goTo } from '../../kit/actions';
import { Mark } from '../../kit/Mark';
import { useBusy } from '../../kit/use-busy';
import { OperationProgress } from '../../widgets/OperationProgress';
import type { StepProps } from './step-props';
import { StepVerdicts } from './StepVerdicts';

export function TrackerStep({ checklist, status }: StepProps): ReactElement {
  const isConnected = useIsConnected();
  const settings = useTracker((state) => state.settings);
  const [isBusy, whileBusy] = useBusy();
  return (
    <>
      <Group>
        {isConnected ? (
          <Button
            variant={status.isSettled ? 'default' : 'filled'}
            disabled={isBusy}
            onClick={whileBusy(() => api.call('backups.create').then(checklist.refresh))}
          >
            Back up now
          </Button>
        ) : (
          <Button onClick={() => goTo('connect')}>Go to Connect</Button>
        )}
      </Group>
      <StepVerdicts steps={status.steps} />
      {isBusy && <OperationProgress waitingText="Backing up" />}
      {settings &&
        backupWarnings(settings).map((warning) => (
          <Mark key={warning} tone="warning">
            {warning}
          </Mark>
        ))}
      <Text c="dimmed">Backups are listed, and restored, under Scripts. {BEYOND_BACKUP_NOTE}</Text>
    </>
  );
}

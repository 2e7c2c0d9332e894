import { Checkbox, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { useRadios } from '../../client/radios';
import { attempt } from '../../kit/notify';
import { updateRecord, useSite } from '../../site/site-store';
import { FindingList } from '../../widgets/FindingList';
import { TrackerButton } from '../../widgets/TrackerButton';
import { PortTable } from '../../wireless/PortTable';
import { RecordRadiosButton } from '../../wireless/RecordRadios';
import { setPlan, useRadioPlan } from '../../wireless/use-radio-plan';
import type { StepProps } from './step-props';

export function RadiosStep({ status }: StepProps): ReactElement {
  const radios = useRadios();
  const { plan, findings, obstacle, apply } = useRadioPlan(radios);
  const isAllWired = useSite(({ record }) => record.isAllWired ?? false);
  const { ports } = radios.state;
  const mayBeWired = ports?.every(({ channel }) => channel === undefined) ?? true;
  const isUnreadable = ports?.some((port) => port.status === 'unknown') ?? true;
  return (
    <>
      <Group>
        <TrackerButton variant={status.isSettled ? 'default' : 'filled'} obstacle={obstacle} onClick={attempt(apply)}>
          Review and apply…
        </TrackerButton>
        {isUnreadable && <RecordRadiosButton />}
        {mayBeWired && (
          <Checkbox
            label="Every station is wired"
            checked={isAllWired}
            onChange={({ target }) => updateRecord({ isAllWired: target.checked })}
          />
        )}
      </Group>
      <div className="flow-ports">
        <PortTable plan={plan} held={ports} onChange={setPlan} />
        <FindingList findings={findings} />
      </div>
    </>
  );
}

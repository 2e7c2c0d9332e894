import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { describeSources } from '#shared/wireless/channel-source';
import type { useRadios } from '../client/radios';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { dropProposal } from './proposal';
import { keepPlan, useRadioPlan } from './use-radio-plan';

/** Says where the channels came from, and lets the user keep or discard what the RF scope proposes. */
export function PlanOrigin({ radios }: { radios: ReturnType<typeof useRadios> }): ReactElement | null {
  const { plan, isProposed, refusal } = useRadioPlan(radios);
  const sources = describeSources(plan.ports).join(' ');
  const isSimulated = plan.ports.some(({ source }) => source?.kind === 'simulated');
  if (!refusal && !sources) return null;
  return (
    <Panel flush>
      <Group gap="xs" wrap="nowrap" px={12} py={6}>
        <div style={{ flex: 1 }}>
          {refusal ? (
            <Mark tone="error">The RF scope's proposal was not used. {refusal}</Mark>
          ) : (
            <Mark tone={isSimulated ? 'warning' : 'info'}>
              {isProposed && <b>Proposed, and not yet in the site. </b>}
              {sources}
            </Mark>
          )}
        </div>
        {isProposed && (
          <Button variant="default" size="compact-sm" onClick={() => keepPlan(plan)}>
            Keep in the site
          </Button>
        )}
        {(isProposed || refusal) && (
          <Button variant="default" size="compact-sm" onClick={dropProposal}>
            Discard
          </Button>
        )}
      </Group>
    </Panel>
  );
}

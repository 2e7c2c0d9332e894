import './commission.css';
import { Button, Progress, Text, UnstyledButton } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { describeChecklist, isSettled } from '#shared/commissioning/checklist';
import type { StepId } from '#shared/commissioning/step-ids';
import { runAction, useAction } from '../kit/actions';
import { Panel, Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { openSite, useSite } from '../site/site-store';
import { useSiteSaving } from '../site/use-site-saving';
import { ReportPanel } from './ReportPanel';
import { STATE_TONES, StepPanel } from './StepPanel';
import { useChecklist } from './use-checklist';

export default function CommissionScreen(): ReactElement {
  const { file, isEdited } = useSite();
  const { steps, refresh } = useChecklist();
  const [pickedId, setPickedId] = useState<StepId>();
  const next = steps.find((step) => !isSettled(step));
  const shown = steps.find(({ id }) => id === pickedId) ?? next ?? steps.at(-1);

  useAction('open', attempt(openSite));
  useSiteSaving();

  return (
    <Screen
      title="Commission"
      detail={`${file.name}${isEdited ? ' (edited)' : ''}`}
      tools={
        <>
          <Button variant="default" onClick={() => runAction('open')}>
            Open site…
          </Button>
          <Button variant="default" onClick={() => runAction('save')}>
            Save site
          </Button>
        </>
      }
    >
      <div className="row">
        <Panel
          grow
          flush
          title="Checklist"
          tools={
            <>
              <Text c="dimmed" role="status">
                {describeChecklist(steps)}
              </Text>
              <Progress
                w={120}
                mx={6}
                value={(100 * steps.filter(isSettled).length) / steps.length}
                aria-label="Steps settled"
              />
            </>
          }
        >
          {steps.map(({ id, title, state, detail, reason }) => (
            <UnstyledButton
              key={id}
              className="row-button checklist-step"
              aria-current={id === shown?.id && 'step'}
              onClick={() => setPickedId(id)}
            >
              <Mark tone={STATE_TONES[state]}>{title}</Mark>
              <Text span truncate c="dimmed">
                {reason === undefined ? detail : `Skipped: ${reason}`}
              </Text>
            </UnstyledButton>
          ))}
        </Panel>
        <div className="column checklist-side">
          {shown && (
            <StepPanel key={shown.id} step={shown} onActed={() => refresh().then(() => setPickedId(undefined))} />
          )}
          <ReportPanel isComplete={!next} />
        </div>
      </div>
    </Screen>
  );
}

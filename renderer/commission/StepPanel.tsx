import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { SCREENS } from '#shared/api/navigation';
import type { StepStatus } from '#shared/commissioning/checklist';
import type { StepId } from '#shared/commissioning/step-ids';
import { goTo } from '../kit/actions';
import { askForm } from '../kit/ask-form';
import { Panel } from '../kit/layout';
import { Mark, type Tone } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { useBusy } from '../kit/use-busy';
import { useSideTab } from '../constellation/side-tab';
import { updateRecord, useSite } from '../site/site-store';
import { useIsOnErrand } from './errand';
import { GUIDANCE } from './guidance';

export const STATE_TONES: Record<StepStatus['state'], Tone> = {
  done: 'good',
  open: 'idle',
  attention: 'error',
  skipped: 'warning',
};

function setSkipped(id: StepId, reason: string | undefined): void {
  const others = Object.entries(useSite.getState().record.skipped).filter(([step]) => step !== id);
  updateRecord({ skipped: Object.fromEntries(reason === undefined ? others : [...others, [id, reason]]) });
}

async function skip({ id, title }: StepStatus): Promise<void> {
  const answers = await askForm<{ reason: string }>({
    title: `Skip "${title}"`,
    help: 'The report lists the step as skipped, with your reason.',
    action: 'Skip',
    questions: { reason: { label: 'Reason', value: '' } },
  });
  if (answers) setSkipped(id, answers.reason.trim());
}

export function StepPanel({ step, onActed }: { step: StepStatus; onActed: () => Promise<void> }): ReactElement {
  const { instruction, guidePages, screen, tab, shortcut } = GUIDANCE[step.id];
  const [isBusy, whileBusy] = useBusy();
  const isDone = step.state === 'done';
  function openScreen(): void {
    if (tab) useSideTab.setState(tab, true);
    goTo(screen);
    useIsOnErrand.setState(true);
  }
  return (
    <Panel
      grow
      title={step.title}
      tools={
        <Text c="dimmed" fz={12} pr={6}>
          Guide p{guidePages}
        </Text>
      }
    >
      <Text>{instruction}</Text>
      <Mark tone={STATE_TONES[step.state]}>
        {step.reason !== undefined && (
          <Text fw={600} span display="block">
            Skipped: {step.reason}
          </Text>
        )}
        {step.detail}
      </Mark>
      <Group gap={6}>
        {shortcut && (
          <TrackerButton
            variant={isDone ? 'default' : 'filled'}
            loading={isBusy}
            onClick={whileBusy(() => shortcut.run().then(onActed))}
          >
            {shortcut.label}
          </TrackerButton>
        )}
        <Button variant={shortcut || isDone ? 'default' : 'filled'} onClick={openScreen}>
          Open {SCREENS[screen]}
        </Button>
        {!isDone && step.id !== 'connect' && (
          <Button
            variant="default"
            ml="auto"
            onClick={step.state === 'skipped' ? (): void => setSkipped(step.id, undefined) : attempt(() => skip(step))}
          >
            {step.state === 'skipped' ? 'Do not skip' : 'Skip…'}
          </Button>
        )}
      </Group>
    </Panel>
  );
}

import { Button, Stack, Text, Title } from '@mantine/core';
import { useEffect, type ReactElement } from 'react';
import { SITTING_STEPS, type SittingStep } from '#shared/wireless/learning/steps';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { Footer } from './Footer';
import { giveUp, leaveStep, lookAtTraffic, stepBack, useSitting } from './sitting-store';
import { gapIn } from './statement';
import { StepValues } from './StepValues';
import { WhereToConnect } from './WhereToConnect';

const LOOK_EVERY_MS = 500;

const ADVICE: Partial<Record<SittingStep, string>> = {
  open: 'Write down what the window shows for each port. You will want to put your radios back afterwards.',
  ports:
    'Choose two ports that have a receiver. ' +
    'The values above are easy to tell apart; if you use others, enter them here. ' +
    'Leave them in place until Sextant has read them back.',
};

/** Each look waits for the one before. One that fails only delays a tick, and the relay reports its own end. */
function useTicks(): void {
  useEffect(() => {
    let timer: number | undefined;
    let isShown = true;
    const look = async (): Promise<void> => {
      await lookAtTraffic().catch(() => undefined);
      if (isShown) timer = window.setTimeout(() => void look(), LOOK_EVERY_MS);
    };
    void look();
    return () => {
      isShown = false;
      window.clearTimeout(timer);
    };
  }, []);
}

function StepList(): ReactElement {
  const { stepIndex, seen, statement } = useSitting();
  const stateOf = (id: SittingStep, index: number): string | false => {
    if (statement.skipped.includes(id)) return 'Skipped';
    return seen.includes(id) ? 'Seen' : index < stepIndex && 'Not seen';
  };
  return (
    <ol className="sitting-steps" aria-label="Steps">
      {SITTING_STEPS.map(({ id, title }, index) => {
        const state = stateOf(id, index);
        return (
          <li key={id} aria-current={index === stepIndex ? 'step' : undefined}>
            <Mark tone={state === 'Seen' ? 'good' : state === 'Not seen' ? 'warning' : 'idle'}>{title}</Mark>
            <Text span c="dimmed">
              {state}
            </Text>
          </li>
        );
      })}
    </ol>
  );
}

export function StepsStage(): ReactElement {
  const { stepIndex, seen, statement } = useSitting();
  const { id, title, how } = SITTING_STEPS[stepIndex] ?? SITTING_STEPS[0];
  const isSeen = seen.includes(id);
  const gap = gapIn(id, statement);
  useTicks();
  return (
    <>
      <WhereToConnect />
      <div className="sitting-columns" data-steps>
        <StepList />
        <Stack gap="sm" pt={8}>
          <Title order={3}>{title}</Title>
          <Text>{how}</Text>
          <StepValues step={id} />
          {ADVICE[id] && <Text c="dimmed">{ADVICE[id]}</Text>}
          <Text component="div" role="status" mt="auto">
            {gap ? (
              <Mark tone="warning">{gap}</Mark>
            ) : (
              <Mark tone={isSeen ? 'good' : 'idle'}>
                {isSeen ? 'Sextant has seen this. Finish it in ISDEMO, then go on.' : 'Watching for this…'}
              </Mark>
            )}
          </Text>
        </Stack>
      </div>
      <Footer
        left={
          <Button variant="default" onClick={attempt(giveUp)}>
            Stop the relay
          </Button>
        }
      >
        <Button variant="default" disabled={stepIndex === 0} onClick={stepBack}>
          Back
        </Button>
        <Button variant="default" onClick={attempt(() => leaveStep({ isSkipped: true }))}>
          Skip
        </Button>
        <Button
          variant={isSeen ? 'filled' : 'default'}
          disabled={gap !== undefined}
          onClick={attempt(() => leaveStep({ isSkipped: false }))}
        >
          {stepIndex === SITTING_STEPS.length - 1 ? 'Finish and learn' : 'Next'}
        </Button>
      </Footer>
    </>
  );
}

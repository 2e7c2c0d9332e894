import { Button, Checkbox, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { SITTING_STEPS, type SittingStep } from '#shared/wireless/learning/steps';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { Footer } from './Footer';
import { giveUp, learn, restate, useSitting } from './sitting-store';
import { gapIn, withSkipped } from './statement';
import { StepValues } from './StepValues';

/** Opening the window and applying have nothing to state. */
const COLUMNS: SittingStep[][] = [
  ['ports', 'search', 'systemLog'],
  ['mode', 'volume'],
];

function StatedStep({ step }: { step: SittingStep }): ReactElement {
  const statement = useSitting((state) => state.statement);
  const isDone = !statement.skipped.includes(step);
  const gap = gapIn(step, statement);
  return (
    <Stack gap={6}>
      <Checkbox
        label={SITTING_STEPS.find(({ id }) => id === step)?.title}
        checked={isDone}
        onChange={() => restate(withSkipped(statement, step, isDone))}
      />
      {isDone && (
        <Stack gap={6} pl={26}>
          <StepValues step={step} />
          {gap && <Mark tone="warning">{gap}</Mark>}
        </Stack>
      )}
    </Stack>
  );
}

/** For a recording from a file, or to correct what was stated during the sitting. */
export function ValuesStage(): ReactElement {
  const { file, statement } = useSitting();
  const hasGap = COLUMNS.flat().some((step) => !statement.skipped.includes(step) && gapIn(step, statement));
  return (
    <>
      <Text>
        Tick what was done in ISDEMO during {file ? <b>{file.name}</b> : 'the sitting'}, and enter the values exactly as
        they were given there.
      </Text>
      <div className="sitting-columns">
        {COLUMNS.map((steps) => (
          <Stack key={steps[0]} gap="sm">
            {steps.map((step) => (
              <StatedStep key={step} step={step} />
            ))}
          </Stack>
        ))}
      </div>
      <Footer>
        <Button variant="default" onClick={attempt(giveUp)}>
          Store nothing
        </Button>
        <Button disabled={hasGap} onClick={attempt(learn)}>
          Learn
        </Button>
      </Footer>
    </>
  );
}

import { Text } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import type { StepStatus } from '#shared/commissioning/checklist';
import { Outcome, VerdictView } from '../../widgets/VerdictView';

/** For a page that earns several steps: each with a verdict of its own. */
export function StepVerdicts({ steps }: { steps: readonly StepStatus[] }): ReactElement {
  return (
    <div className="flow-steps">
      {steps.map((step) => (
        <Fragment key={step.id}>
          <Text fw={600}>{step.title}</Text>
          {step.reason === undefined ? (
            <VerdictView verdict={step} />
          ) : (
            <Outcome label="Skipped" tone="info" reasons={[step.reason, ...step.reasons]} />
          )}
        </Fragment>
      ))}
    </div>
  );
}

import { bySeverity, hasErrors, type Finding } from '../common/finding';
import { checkConstellation } from '../constellation/checks';
import type { CheckResult } from '../diagnostics/findings';
import { checkRadioPlan } from '../wireless/plan';
import { checklist, describeChecklist, isSettled, type StepStatus } from './checklist';
import type { ConnectedFacts } from './facts';
import { resultsOf, type Results } from './results';
import { namedFindings } from './station-notes';
import { selfTestFindings } from './steps/self-test';
import { fail, incomplete, pass, warn, worstOf, type Verdict } from './verdict';

/** All that a report says, already judged. */
export interface ReportFacts extends ConnectedFacts {
  /** Sextant's own checks, run for this report. */
  check: CheckResult;
  steps: StepStatus[];
  results: Results;
  /** The open findings, the most severe first. Each failed step is an error among them. */
  findings: Finding[];
  /** Of the whole site, with why. A skipped step or a warning makes it `warn`. */
  verdict: Verdict;
  /** "Complete: 13 of 13 steps done." Programs read this as the `verdict` of `report --json`. */
  summary: string;
}

const NOT_SAVED: Finding = {
  severity: 'error',
  code: 'not-saved',
  message: 'The settings in this report are not saved in the tracker, and its next restart loses them.',
  remedy: 'Save them in the tracker, and make the report again.',
};

export function reportFactsOf(facts: ConnectedFacts, check: CheckResult): ReportFacts {
  const steps = checklist(facts);
  const results = resultsOf(facts);
  const observed = namedFindings(observedFindings(facts, check, results), facts.record);
  const failures = steps.filter(({ grade }) => grade === 'fail').map((step) => findingOf(step, observed));
  const findings = bySeverity([...observed, ...failures]);
  const standingIfSettled = hasErrors(findings) ? 'Errors remain' : 'Complete';
  const standing = steps.every(isSettled) ? standingIfSettled : 'Not complete';
  const summary = `${standing}: ${describeChecklist(steps)}.`;
  return { ...facts, check, steps, results, findings, verdict: verdictOn(steps, observed), summary };
}

function observedFindings({ tracker }: ConnectedFacts, check: CheckResult, { selfTest }: Results): Finding[] {
  const { identity, settings, radios, isUnsaved } = tracker;
  const { mode = 'normal', ports = [] } = radios;
  return [
    ...(isUnsaved ? [NOT_SAVED] : []),
    ...selfTestFindings({ check, reports: selfTest.reports }),
    ...(settings.discs?.length ? checkConstellation(settings.discs, { model: identity.model }) : []),
    ...checkRadioPlan({ mode, ports }, identity.firmware),
  ];
}

/** Skipping a step that has failed does not make the failure go away. */
function findingOf({ id, title, reasons: [why = ''] }: StepStatus, observed: readonly Finding[]): Finding {
  const isSaid = observed.some(({ message }) => message === why);
  return {
    severity: 'error',
    code: `${id}-failed`,
    message: `The step "${title}" failed${isSaid ? ', for a reason given above.' : `. ${why}`}`,
    remedy: 'Put the cause right, and do the step again.',
  };
}

function verdictOn(steps: readonly StepStatus[], findings: readonly Finding[]): Verdict {
  const isSaidByStep = ({ message }: Finding): boolean => steps.some(({ reasons }) => reasons[0] === message);
  const [first, ...others] = [
    ...steps.flatMap((step) => reservationAbout(step) ?? []),
    ...findings
      .filter(({ severity }) => severity === 'error')
      .filter((each) => !isSaidByStep(each))
      .map(({ message }) => fail(message)),
    ...findings
      .filter(({ severity }) => severity === 'warning')
      .filter((each) => !isSaidByStep(each))
      .map(({ message }) => warn(message)),
  ];
  return first ? worstOf(first, ...others) : pass(`All ${steps.length} steps passed, and no finding is open.`);
}

function reservationAbout({ title, state, grade, reasons, detail, reason = '' }: StepStatus): Verdict | undefined {
  if (grade === 'pass') return undefined;
  if (grade === 'warn') return warn(`${title}: ${detail}`);
  if (grade === 'fail') return fail(`${title}: ${reasons[0] ?? ''}`);
  return state === 'skipped' ? warn(`${title} was skipped: ${reason}`) : incomplete(`${title}: ${reasons[0] ?? ''}`);
}

import { countOf } from '../common/text';
import type { Facts } from './facts';
import { withStationNames } from './station-notes';
import { STEP_IDS, type StepId } from './step-ids';
import { STEPS } from './steps';
import { siftEvidence } from './steps/sift';
import type { Step } from './steps/step';
import { incomplete, isPassed, warn, worstOf, type Grade, type Verdict } from './verdict';

export interface StepStatus extends Verdict {
  id: StepId;
  title: string;
  /** `done` is a pass or a warn, `attention` a fail and `open` incomplete. A skipped step keeps its grade. */
  state: 'done' | 'open' | 'attention' | 'skipped';
  /** The reasons as one text. */
  detail: string;
  /** Why it was skipped. */
  reason?: string;
  /** When the newest evidence that counts was begun. */
  time?: string;
}

const STATES: Record<Grade, StepStatus['state']> = {
  pass: 'done',
  warn: 'done',
  fail: 'attention',
  incomplete: 'open',
};
const MOST_REASONS_IN_DETAIL = 3;

/** A step that gets done is done, even if it was skipped before. */
export function checklist(facts: Facts): StepStatus[] {
  return STEP_IDS.map((id) => {
    const judged = judge(STEPS[id], facts);
    const verdict = { ...judged, reasons: judged.reasons.map((reason) => withStationNames(reason, facts.record)) };
    const detail = verdict.reasons.slice(0, MOST_REASONS_IN_DETAIL).join(' ');
    const step = { id, title: STEPS[id].title, state: STATES[verdict.grade], detail, ...verdict };
    const reason = facts.record.skipped[id];
    return reason === undefined || isPassed(verdict) ? step : { ...step, state: 'skipped', reason };
  });
}

function judge(step: Step, { tracker, ...rest }: Facts): Verdict & Pick<StepStatus, 'time'> {
  if (!tracker) return incomplete(whyUnknown(step, rest));
  const facts = { ...rest, tracker };
  if (!step.evidence) return step.judge(facts, []);
  const { standing, whyNone = 'Not done yet.', doubt } = siftEvidence(step.evidence, facts);
  if (standing.length === 0) return incomplete(whyNone);
  const verdict = step.judge(facts, standing);
  if (doubt === undefined) return { ...verdict, time: standing.at(-1)?.time };
  return {
    grade: worstOf(verdict, warn(doubt)).grade,
    reasons: [...verdict.reasons, doubt],
    time: standing.at(-1)?.time,
  };
}

/** Without the tracker, nothing says whether a result is of it, or still holds. */
function whyUnknown(step: Step, { record }: Facts): string {
  if (step === STEPS.connect) return 'Not connected.';
  if (!step.evidence) return 'Needs a tracker.';
  const { kinds } = step.evidence;
  const last = record.evidence.filter(({ kind, tracker }) => kinds.includes(kind) && !tracker.isSimulator).at(-1);
  return last ? `There is a result of ${last.time.slice(0, 10)}. Connect to see whether it holds.` : 'Needs a tracker.';
}

export function isSettled({ state }: StepStatus): boolean {
  return state === 'done' || state === 'skipped';
}

/** "11 of 13 steps done, 1 skipped". */
export function describeChecklist(steps: readonly StepStatus[]): string {
  const count = (wanted: StepStatus['state']): number => steps.filter(({ state }) => state === wanted).length;
  const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : '';
  return `${count('done')} of ${countOf(steps.length, 'step')} done${skipped}`;
}

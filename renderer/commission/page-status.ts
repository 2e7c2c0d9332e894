import { isSettled, type StepStatus } from '#shared/commissioning/checklist';
import { worstOf } from '#shared/commissioning/verdict';
import type { Tone } from '../kit/Mark';
import { GRADES } from '../widgets/VerdictView';
import type { Page } from './pages';

export interface PageStatus {
  label: string;
  tone: Tone;
  reasons: string[];
  steps: StepStatus[];
  /** Passed or skipped. */
  isSettled: boolean;
  /** Passed with nothing to look at, so that Next goes past it. */
  isClean: boolean;
}

/** A page stands as the worst of its steps does. A skipped step counts only once the others are settled. */
export function statusOf({ stepIds }: Page, checklist: readonly StepStatus[]): PageStatus {
  const steps = checklist.filter(({ id }) => stepIds.includes(id));
  const skipReasons = [...new Set(steps.flatMap(({ reason }) => reason ?? []))];
  const isPageSettled = steps.length > 0 && steps.every(isSettled);
  if (isPageSettled && skipReasons.length > 0) {
    const reasons = [...skipReasons, ...steps.flatMap((step) => step.reasons)];
    return { label: 'Skipped', tone: 'info', reasons, steps, isSettled: true, isClean: false };
  }
  const [first, ...others] = steps.filter(({ state }) => state !== 'skipped');
  const { grade, reasons } = first ? worstOf(first, ...others) : { grade: 'incomplete' as const, reasons: [] };
  return { ...GRADES[grade], reasons, steps, isSettled: isPageSettled, isClean: grade === 'pass' };
}

/** The heading counts steps, so a page that holds several says how many. */
export function noteOn({ label, steps }: PageStatus): string {
  return steps.length > 1 ? `${label} · ${steps.length} steps` : label;
}

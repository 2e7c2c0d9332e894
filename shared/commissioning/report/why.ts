import { countOf } from '../../common/text';
import type { ReportFacts } from '../acceptance';
import type { StepStatus } from '../checklist';

/** More open steps than this are only named. */
const MOST_OPEN_STEPS_EXPLAINED = 2;

/** The grounds for the verdict, the weightiest first. What the open findings spell out is not said twice. */
export function whyOf({ steps, findings, verdict }: Pick<ReportFacts, 'steps' | 'findings' | 'verdict'>): string[] {
  const failed = steps.filter(({ grade }) => grade === 'fail');
  const open = steps.filter(({ state }) => state === 'open');
  const skipped = steps.filter(({ state }) => state === 'skipped');
  const warned = steps.filter(({ grade }) => grade === 'warn');
  const counts = (['error', 'warning'] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? countOf(count, severity) : [];
  });

  const grounds = [
    ...naming(failed, 'failed'),
    ...(open.length > MOST_OPEN_STEPS_EXPLAINED ? naming(open, 'are not complete') : open.map(explained)),
    ...(counts.length > 0 ? [`The open findings below hold ${counts.join(' and ')}.`] : []),
    ...skipped.map(({ title, reason = '' }) => `"${title}" was skipped: ${reason}`),
    ...warned.map(explained),
  ];
  return grounds.length > 0 ? grounds : verdict.reasons;
}

function naming(steps: readonly StepStatus[], what: string): string[] {
  const titles = steps.map(({ title }) => title).join('; ');
  return steps.length > 0 ? [`${countOf(steps.length, 'step')} ${what}: ${titles}.`] : [];
}

/** The first reason decided the grade, and a doubt about whose result it is comes last. */
function explained({ title, reasons }: StepStatus): string {
  return `${title}: ${[...new Set([reasons[0], reasons.at(-1)])].join(' ')}`;
}

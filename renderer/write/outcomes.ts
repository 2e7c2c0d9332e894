import type { WriteOutcome, WriteReport } from '#shared/api/scripts';
import type { Tone } from '../kit/Mark';

export const OUTCOMES: Record<WriteOutcome, { label: string; tone: Tone }> = {
  verified: { label: 'Verified', tone: 'good' },
  unverified: { label: 'Sent, but not verified', tone: 'warning' },
  restored: { label: 'Not written', tone: 'warning' },
  partial: { label: 'Partly written', tone: 'error' },
  unknown: { label: 'Not verified', tone: 'error' },
};

/** A green tick is for a write with nothing left to read about. */
export function headingOf(report: WriteReport): { label: string; tone: Tone } {
  const { outcome, problem, unverified, warnings, kept, sideEffects } = report;
  if (outcome !== 'verified') return OUTCOMES[outcome];
  if (problem) return { label: 'Verified, but not finished', tone: 'warning' };
  if (warnings.length + kept.length + sideEffects.length > 0)
    return { label: 'Verified, with warnings', tone: 'warning' };
  return unverified.length > 0 ? { label: 'Sent, and verified where possible', tone: 'good' } : OUTCOMES.verified;
}

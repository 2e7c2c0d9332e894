import type { WriteOutcome } from '#shared/api/scripts';
import type { Tone } from '../common/Mark';

export const OUTCOMES: Record<WriteOutcome, { label: string; tone: Tone }> = {
  verified: { label: 'Verified', tone: 'good' },
  restored: { label: 'Not written', tone: 'warning' },
  partial: { label: 'Partly written', tone: 'error' },
  unknown: { label: 'Cut short', tone: 'error' },
};

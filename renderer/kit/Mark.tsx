import {
  IconAlertTriangleFilled,
  IconCircleCheckFilled,
  IconCircleDashed,
  IconCircleXFilled,
  IconInfoCircleFilled,
} from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

const ICONS = {
  good: IconCircleCheckFilled,
  info: IconInfoCircleFilled,
  warning: IconAlertTriangleFilled,
  error: IconCircleXFilled,
  idle: IconCircleDashed,
};

export type Tone = keyof typeof ICONS;

/** A state shown by shape as well as colour, with its text beside it. */
export function Mark({ tone, children }: { tone: Tone; children?: ReactNode }): ReactElement {
  const Symbol = ICONS[tone];
  return (
    <span className="mark">
      <Symbol size={15} color={`var(--${tone})`} role="img" aria-label={tone} />
      {children !== undefined && <span>{children}</span>}
    </span>
  );
}

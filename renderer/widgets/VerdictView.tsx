import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { withStationNames } from '#shared/commissioning/station-notes';
import type { Grade, Verdict } from '#shared/commissioning/verdict';
import { Mark, type Tone } from '../kit/Mark';
import { useStationStatements } from '../site/use-station-facts';

export const GRADES: Record<Grade, { label: string; tone: Tone }> = {
  pass: { label: 'Passed', tone: 'good' },
  warn: { label: 'Passed with warnings', tone: 'warning' },
  fail: { label: 'Failed', tone: 'error' },
  incomplete: { label: 'Incomplete', tone: 'idle' },
};

/** A grade in words, with every reason for it. */
export function VerdictView({ verdict: { grade, reasons } }: { verdict: Verdict }): ReactElement {
  const stated = useStationStatements();
  return <Outcome {...GRADES[grade]} reasons={reasons.map((reason) => withStationNames(reason, stated))} />;
}

interface OutcomeProps {
  label: string;
  tone: Tone;
  reasons: readonly string[];
}

export function Outcome({ label, tone, reasons }: OutcomeProps): ReactElement {
  return (
    <div className="outcome" data-tone={tone} role="status" aria-label="Verdict" tabIndex={0}>
      <Mark tone={tone}>
        <b>{label}</b>
      </Mark>
      <div>
        {reasons.map((reason, index) => (
          <Text key={index}>{reason}</Text>
        ))}
      </div>
    </div>
  );
}

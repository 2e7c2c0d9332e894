import { Stack, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { ABILITIES } from '#shared/wireless/profile';
import { Mark } from '../../kit/Mark';
import { useSitting } from './sitting-store';

/** What the recording did not teach, and the queries that failed their replay. One reason is given once. */
export function NotLearnedList(): ReactElement | null {
  const { candidate, trial } = useSitting();
  const missing = [...(trial?.rejected ?? []), ...(candidate?.notLearned ?? [])];
  const reasons = [...new Set(missing.map(({ reason }) => reason))];
  const labelsFor = (wanted: string): string =>
    missing.flatMap(({ ability, reason }) => (reason === wanted ? ABILITIES[ability].label : [])).join('; ');
  if (missing.length === 0) return null;
  return (
    <Stack gap={4} component="section" aria-label="Not learned">
      <Title order={3}>Not learned</Title>
      {reasons.map((reason) => (
        <Mark key={reason} tone="idle">
          <b>{labelsFor(reason)}.</b> {reason}
        </Mark>
      ))}
    </Stack>
  );
}

import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { WriteReport } from '#shared/api/scripts';
import { isSame } from '#shared/config/diff';
import { ProblemAlert } from '../common/layout';
import { Mark } from '../common/Mark';
import { attempt } from '../common/notify';
import { DifferenceTable } from './DifferenceTable';
import { OUTCOMES } from './outcomes';
import { closeWrite, reviewAgain } from './write-store';

export function ReportStage({ report }: { report: WriteReport }): ReactElement {
  const { outcome, summary, problem, leftChanged, mismatches, unverified, backupId } = report;
  const { label, tone } = OUTCOMES[outcome];
  return (
    <Stack gap="sm" role="status">
      <Text fw={650} fz="lg" component="div">
        <Mark tone={tone}>
          {outcome === 'verified' && unverified.length > 0 ? 'Sent, and verified where possible' : label}
        </Mark>
      </Text>
      <Text>{summary}</Text>
      {problem && problem.code !== 'cancelled' && <ProblemAlert problem={problem} />}
      {!isSame(mismatches) && <DifferenceTable differences={mismatches} headings={['Read back', 'Wanted']} />}
      {outcome === 'partial' && (
        <DifferenceTable differences={leftChanged} headings={['In the backup', 'In the tracker now']} />
      )}
      {unverified.map((text, index) => (
        <Mark key={index} tone="info">
          Unverified: {text}
        </Mark>
      ))}
      <Group gap="xs">
        <Text c="dimmed" flex={1}>
          {backupId && 'The previous settings are under Scripts, Backups.'}
        </Text>
        {outcome !== 'verified' && (
          <Button variant="default" onClick={attempt(reviewAgain)}>
            Try again
          </Button>
        )}
        <Button onClick={closeWrite} autoFocus>
          Done
        </Button>
      </Group>
    </Stack>
  );
}

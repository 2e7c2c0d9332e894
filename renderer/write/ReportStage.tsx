import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { WriteReport } from '#shared/api/scripts';
import { isSame } from '#shared/config/diff';
import { ProblemAlert } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { DifferenceTable } from './DifferenceTable';
import { headingOf } from './outcomes';
import { closeWrite, reviewAgain, reviewWithout, useWrite } from './write-store';

export function ReportStage({ report }: { report: WriteReport }): ReactElement {
  const { outcome, summary, problem, leftChanged, mismatches, unverified, warnings, stuckLines, backupId } = report;
  const { label, tone } = headingOf(report);
  const backupLimit = outcome === 'unverified' ? ' that could be read' : '';
  const isScript = useWrite(({ current }) => typeof current?.change === 'string');
  return (
    <Stack gap="sm" role="status">
      <Text fw={650} fz="lg" component="div">
        <Mark tone={tone}>{label}</Mark>
      </Text>
      <Text>{summary}</Text>
      {problem && problem.code !== 'cancelled' && <ProblemAlert problem={problem} />}
      {!isSame(mismatches) && <DifferenceTable differences={mismatches} headings={['Read back', 'Wanted']} />}
      {outcome === 'partial' && !isSame(leftChanged) && (
        <DifferenceTable differences={leftChanged} headings={['In the backup', 'In the tracker now']} />
      )}
      {warnings.map((text, index) => (
        <Mark key={index} tone="warning">
          {text}
        </Mark>
      ))}
      {unverified.map((text, index) => (
        <Mark key={index} tone="info">
          Unverified: {text}
        </Mark>
      ))}
      <Group gap="xs">
        <Text c="dimmed" flex={1}>
          {backupId && `The previous settings${backupLimit} are under Scripts, Backups.`}
        </Text>
        {isScript && stuckLines.length > 0 && outcome !== 'unknown' && (
          <Button variant="default" onClick={attempt(() => reviewWithout(stuckLines))}>
            Send without {stuckLines.length === 1 ? 'that line' : 'those lines'}…
          </Button>
        )}
        {outcome !== 'verified' && outcome !== 'unverified' && (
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

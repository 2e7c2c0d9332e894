import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { RelayResult } from '#shared/api/relay';
import { ProblemAlert } from '../kit/layout';
import { Mark } from '../kit/Mark';

/** What the other program changed during the last relay. */
export function RelayOutcome({ result }: { result: RelayResult }): ReactElement {
  const { changes, unverified, warnings, problem } = result;
  return (
    <Stack gap={6} mah={170} style={{ overflow: 'auto' }} tabIndex={0} role="group" aria-label="What changed">
      {problem && <ProblemAlert problem={problem} />}
      {changes?.length === 0 && <Mark tone="good">No setting that Sextant can read has changed.</Mark>}
      <Lines title="The other program changed these. The backup from before is under Scripts." lines={changes} />
      <Lines title="It sent these commands, whose effect cannot be read back." lines={unverified} />
      {warnings.map((warning) => (
        <Mark key={warning} tone="warning">
          {warning}
        </Mark>
      ))}
    </Stack>
  );
}

function Lines({ title, lines = [] }: { title: string; lines?: readonly string[] }): ReactElement | null {
  if (lines.length === 0) return null;
  return (
    <div>
      <Mark tone="info">{title}</Mark>
      <ul style={{ margin: '2px 0 0' }}>
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

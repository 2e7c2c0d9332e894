import { Button, Checkbox, Stack, Title } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Trial, TrialRow } from '#shared/api/wireless';
import { DataTable } from '../../kit/DataTable';
import { Mark, type Tone } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { TemplateTable } from '../TemplateTable';
import { Footer } from './Footer';
import { NotLearnedList } from './NotLearnedList';
import { giveUp, goToStage, storeProfile } from './sitting-store';

const RESULTS: Record<TrialRow['result'], { tone: Tone; text: (stated?: string) => string }> = {
  agrees: { tone: 'good', text: () => 'As you set it' },
  differs: { tone: 'error', text: (stated = '') => `You set: ${stated}` },
  'not-stated': { tone: 'info', text: () => 'Check it' },
  'not-read': { tone: 'warning', text: () => 'Not read' },
};

function Readings({ rows }: Pick<Trial, 'rows'>): ReactElement {
  if (rows.length === 0)
    return <Mark tone="warning">No query was learned, so what Sextant sets will stay unverified.</Mark>;
  const cells = rows.map(({ label, stated, read = '–', result }) => [
    label,
    read,
    <Mark key="result" tone={RESULTS[result].tone}>
      {RESULTS[result].text(stated)}
    </Mark>,
  ]);
  return <DataTable label="Read back" stickyHeader={false} head={['Setting', 'Read just now', '']} rows={cells} />;
}

export function ConfirmStage({ trial: { profile, rows } }: { trial: Trial }): ReactElement {
  const [isConfirmed, setIsConfirmed] = useState(false);
  const hasReadings = rows.some(({ result }) => result === 'agrees' || result === 'not-stated');
  return (
    <>
      <div className="sitting-columns">
        <Stack gap="sm">
          <Title order={3}>What the tracker answers</Title>
          <Readings rows={rows} />
          <NotLearnedList />
        </Stack>
        <Stack gap="sm">
          <Title order={3}>Commands for firmware {profile.firmware}</Title>
          <TemplateTable commands={profile.commands} />
        </Stack>
      </div>
      <Footer
        left={
          hasReadings && (
            <Checkbox
              label="This is what the tracker holds"
              checked={isConfirmed}
              onChange={({ target }) => setIsConfirmed(target.checked)}
            />
          )
        }
      >
        <Button variant="default" onClick={() => goToStage('values')}>
          Correct my values
        </Button>
        <Button variant="default" onClick={attempt(giveUp)}>
          Store nothing
        </Button>
        <Button disabled={hasReadings && !isConfirmed} onClick={attempt(storeProfile)}>
          Approve and store
        </Button>
      </Footer>
    </>
  );
}

import { Button, NativeSelect } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { labelOf, type IdentityQuestion, type InterruptedSend, type KnownTracker } from '#shared/api/connection';
import { countOf } from '#shared/common/text';
import { formatTime } from '../kit/format';
import { attempt } from '../kit/notify';
import { api } from '../client/api';
import { restoreBackup } from '../write/write-store';
import { Banner } from './Banner';
import { openTrackerDialog } from './TrackerDialog';

const identifyAs = attempt((key?: string) => api.call('trackers.identify', { key }));

function describe(tracker: KnownTracker): string {
  const seen = tracker.lastSeen ? ` on ${formatTime(tracker.lastSeen)}` : '';
  return `${labelOf(tracker)} (${countOf(tracker.discCount, 'disc')}${seen})`;
}

export function QuestionBanner({ question }: { question: IdentityQuestion }): ReactElement | null {
  const { holds, candidates } = question;
  const [chosenKey, setChosenKey] = useState<string>();
  const chosen = candidates.find(({ key }) => key === chosenKey) ?? candidates[0];
  if (!chosen) return null;
  const { key, backupId, lastSeen, discCount } = chosen;
  const canRestore = holds === 'nothing' && discCount > 0 && backupId && lastSeen;
  const text = {
    nothing: `It holds no discs. If it is ${describe(chosen)}, ${canRestore ? 'its constellation has vanished' : 'say so'}.`,
    unreadable: `Its constellation cannot be read. It may be ${describe(chosen)}.`,
    discs: `What it holds does not settle whether it is ${describe(chosen)}.`,
  };
  return (
    <Banner color="yellow" title="Which tracker is this?" text={text[holds]}>
      {candidates.length > 1 && (
        <NativeSelect
          aria-label="Known tracker"
          maw={200}
          data={candidates.map((each) => ({ value: each.key, label: labelOf(each) }))}
          value={key}
          onChange={({ target }) => setChosenKey(target.value)}
        />
      )}
      {canRestore && <Button onClick={attempt(() => restoreBackup(backupId, lastSeen))}>Review and restore…</Button>}
      <Button variant="default" onClick={() => identifyAs(key)}>
        It is that one
      </Button>
      <Button variant="default" onClick={() => identifyAs()}>
        It is another
      </Button>
    </Banner>
  );
}

export function NewcomerBanner({ predecessor }: { predecessor: KnownTracker }): ReactElement {
  return (
    <Banner
      color="blue"
      title="This tracker is new to Sextant."
      text={`It holds other discs than ${describe(predecessor)}, which was at this address, so it gets backups of its own.`}
    >
      <Button variant="default" onClick={openTrackerDialog}>
        Name it…
      </Button>
      <Button variant="default" onClick={() => identifyAs()}>
        OK
      </Button>
    </Banner>
  );
}

export function InterruptedBanner({ send }: { send: InterruptedSend }): ReactElement {
  const { title, time, backupId, holds, isSettled, explanation } = send;
  return (
    <Banner
      color={isSettled ? 'yellow' : 'red'}
      title={`Sending “${title}” on ${formatTime(time)} was cut short.`}
      text={explanation}
    >
      {holds !== 'before' && (
        <Button onClick={attempt(() => restoreBackup(backupId, time))}>Review and restore…</Button>
      )}
      <Button variant="default" onClick={attempt(() => api.call('link.dismissInterrupted'))}>
        Keep as it is
      </Button>
    </Banner>
  );
}

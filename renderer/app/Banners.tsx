import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatTime } from '../kit/format';
import { attempt } from '../kit/notify';
import { api, useEngineGone } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { leaveTracker } from '../connect/leave-tracker';
import { restoreBackup } from '../write/write-store';
import { Banner } from './Banner';
import { InterruptedBanner, NewcomerBanner, QuestionBanner } from './identity-banners';

/** What the user must know whichever screen is showing. */
export function Banners(): ReactElement | null {
  const link = useTracker((state) => state.link);
  const notice = useTracker((state) => state.notice);
  const question = useTracker((state) => state.question);
  const interrupted = useTracker((state) => state.interrupted);
  const predecessor = useTracker((state) => state.predecessor);
  const problem = useTracker((state) => state.problem?.message);
  if (useEngineGone())
    return (
      <Banner
        color="red"
        title="Sextant is no longer running."
        text='Start "sextant serve" again and open the address that it prints. Your edits are kept.'
      />
    );
  if (link === 'reconnecting') {
    return (
      <Banner
        color="red"
        title={problem ?? 'The link was lost.'}
        text="Sextant keeps trying, and your edits are kept. A restart takes about 20 s."
      >
        <Button variant="default" onClick={attempt(leaveTracker)}>
          Stop trying
        </Button>
      </Banner>
    );
  }
  if (interrupted) return <InterruptedBanner send={interrupted} />;
  if (question) return <QuestionBanner question={question} />;
  if (predecessor) return <NewcomerBanner predecessor={predecessor} />;
  if (!notice) return null;
  return (
    <Banner
      color="yellow"
      title={`This tracker's constellation has ${notice.kind}.`}
      text={`Since ${formatTime(notice.lastSeen)}: ${notice.summary}.`}
    >
      <Button onClick={attempt(() => restoreBackup(notice.backupId, notice.lastSeen))}>Review and restore…</Button>
      <Button variant="default" onClick={attempt(() => api.call('link.dismissNotice'))}>
        Keep as it is
      </Button>
    </Banner>
  );
}

import type { SendChoices, WriteReport } from '#shared/api/scripts';
import { SextantError } from '#shared/common/errors';
import type { Operation } from '../runtime/operation-control';
import type { DataFolder } from '../storage/data-folder';
import { writeHistory } from '../storage/recent-list';
import type { Tracker } from '../tracker/tracker';

interface Reviewed {
  id: string;
  title: string;
  tracker: Tracker;
  send(choices: SendChoices, operation: Operation): Promise<WriteReport>;
}

export function staleReview(): SextantError {
  return new SextantError(
    'tracker-changed',
    'The tracker has changed since the review, so nothing was sent.',
    'Review the differences again.',
  );
}

/** The one write that has been reviewed and awaits the user's word, and the history of those that were sent. */
export class PendingReview {
  readonly history: ReturnType<typeof writeHistory>;
  #current: Reviewed | undefined;

  constructor(folder: DataFolder) {
    this.history = writeHistory(folder);
  }

  hold(reviewed: Reviewed): void {
    this.#current = reviewed;
  }

  async send(id: string, tracker: Tracker, choices: SendChoices, operation: Operation): Promise<WriteReport> {
    const reviewed = this.#current;
    if (reviewed?.id !== id || reviewed.tracker !== tracker) throw staleReview();
    const report = await reviewed.send(choices, operation);
    const { outcome, summary, backupId } = report;
    // The report matters more than the bookkeeping, so a full disk cannot take it away.
    if (backupId)
      await this.history
        .add({
          time: new Date().toISOString(),
          trackerKey: tracker.identity.key,
          title: reviewed.title,
          outcome,
          summary,
          backupId,
        })
        .catch(() => undefined);
    return report;
  }
}

import { note, type GlobalOptions } from './output';
import type { Running } from './with-tracker';

/** What the user must know about a tracker that has just been connected, whatever the command. */
export async function mentionNotices({ api, backupPath }: Running, { tracker = '' }: GlobalOptions): Promise<void> {
  const { status } = await api.call('link.snapshot');
  if (status.notice) {
    const { kind, summary, lastSeen, backupId } = status.notice;
    note(
      `Warning: the constellation has ${kind} since ${lastSeen} (${summary}). To restore it:\n` +
        `  sextant send -t ${tracker} "${backupPath(backupId)}"`,
    );
    // A change may be deliberate, so it is mentioned once. An empty tracker is mentioned until it is put right.
    if (kind === 'changed') await api.call('link.dismissNotice');
  }
}

import type { SaveProof } from '#shared/api/scripts';
import { SextantError } from '#shared/common/errors';
import { command, type Command } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import { UNWATCHED, type Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { readErrorCodes } from './health';
import { sendBatch } from './transmit';

/** The processor could not write one of its own files (guide p127). */
const FILE_ERROR_CODE = '6408';
/** ^K is one byte and has no answer, so a lost one leaves no trace. */
const SAVES_SENT = 2;

/**
 * Stores the current settings, which must just have been read: that reading is what shows the lock. It is never
 * cancelled, since the tracker may be writing to its memory.
 */
export async function saveSettings(tracker: Tracker, operation: Operation, onSent?: () => void): Promise<SaveProof> {
  const { lockMode } = tracker.settings.system;
  if (lockMode) throw new SextantError('locked', "The tracker's saved settings are locked.", 'Unlock it, and save.');
  const codesBefore = await readErrorCodes(tracker, UNWATCHED);

  operation.report('Saving');
  const { channel, timing } = tracker;
  const { heard } = await channel.overhear(async () => {
    for (let count = 0; count < SAVES_SENT; count++) {
      onSent?.();
      await sendBatch(tracker, saveCommands(tracker));
    }
    // A unit that writes its memory in the background complains only later.
    await delay(timing.saveErrorMs);
  });
  // No refusal of ^K has been published, and it may be no record that a parser expects. So the raw bytes are searched.
  if (/error/i.test(heard)) throw refusal('answered the save with an error');
  const codes = await readErrorCodes(tracker, UNWATCHED);
  if (codes.includes(FILE_ERROR_CODE) && !codesBefore.includes(FILE_ERROR_CODE))
    throw refusal(`raised error ${FILE_ERROR_CODE}: it could not write its own files`);
  return lockMode === undefined ? 'none' : 'sent';
}

/** A stream that Sextant has paused is the user's setting, so it runs for the instant of the save. */
function saveCommands({ isStreamPaused }: Tracker): Command[] {
  const names = isStreamPaused ? (['C', 'C', '^K', 'c', 'c'] as const) : (['^K'] as const);
  return names.map((name) => command(name));
}

function refusal(what: string): SextantError {
  return new SextantError(
    'not-written',
    `The tracker ${what}, so the settings do not count as saved.`,
    'Check that it is not locked, and save again. Its front panel can also save, whatever the lock.',
  );
}

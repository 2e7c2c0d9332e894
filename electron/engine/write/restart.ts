import { SextantError } from '#shared/common/errors';
import { diffDiscs } from '#shared/config/diff';
import type { Settings } from '#shared/config/settings';
import { command, type Sendable } from '#shared/protocol/commands';
import { delay } from '../async';
import type { Operation } from '../operation';
import type { Tracker } from '../tracker/tracker';

const LOOKS_PER_SHUTDOWN = 5;

export const RESTART_LEFT_OUT_WARNING =
  'The tracker was not restarted. Its constellation cannot be read, so a save that did not hold would lose it unseen.';

/** Sends ^Y or W and finds the tracker again. Returns whether it was seen to go down, since it may ignore either. */
export async function restart(tracker: Tracker, commands: readonly Sendable[], operation: Operation): Promise<boolean> {
  await tracker.channel.post(...commands);
  operation.report('Waiting for the tracker to restart');
  const wentDown = await fallsSilent(tracker).catch(() => true);
  // Whether it streams now depends on what it had saved, and the new link finds that out.
  if (wentDown) tracker.isStreamPaused = false;
  await tracker.redial(tracker.timing.restartMs, operation.signal);
  return wentDown;
}

/** Two queries go at a time and any reply will do, so that one damaged byte cannot pass for a restart. */
async function fallsSilent({ channel, timing }: Tracker): Promise<boolean> {
  for (let look = 0; look < LOOKS_PER_SHUTDOWN; look++) {
    const { result: isAnswered, heard } = await channel.overhear(() => channel.probe({}, [command('MS')]));
    if (!isAnswered && !heard.includes('*ERROR*')) return true;
    await delay(timing.shutdownMs / LOOKS_PER_SHUTDOWN);
  }
  return false;
}

/** Whether a unit that answers on a new link can be the one that held any of `known`, or a mixture of them. */
export function resembles({ discs = [] }: Settings, known: readonly Settings[]): boolean {
  const strangerCounts = known.map(
    (settings) => diffDiscs(settings.discs ?? [], discs).filter(({ kind }) => kind !== 'removed').length,
  );
  return Math.min(...strangerCounts) <= discs.length / 2;
}

export function otherTrackerError(): SextantError {
  return new SextantError(
    'tracker-changed',
    'What answers now is another tracker, or this one after a restart, so nothing more was written.',
    'Check which tracker is on the cable, then connect and send again.',
  );
}

import { SextantError } from '#shared/common/errors';
import { diffDiscs } from '#shared/config/diff';
import { sameValue, systemField } from '#shared/config/fields';
import type { SerialSettings, Settings } from '#shared/config/settings';
import { command, type Sendable } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';

// The ways in which a write loses its link and gets it back: a restart, another baud rate, and a cut.

const LOOKS_PER_SHUTDOWN = 5;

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

/** On a serial link, an answer at the new settings is the read-back. */
export async function followToSerialLine(
  tracker: Tracker,
  change: Sendable,
  wanted: SerialSettings,
  operation: Operation,
): Promise<void> {
  const field = systemField('serial');
  operation.report(`Following the tracker to ${field.spec.describe(wanted)}`);
  await tracker.channel.post(change);
  await delay(tracker.timing.baudChangeMs);
  await tracker.redial(tracker.timing.recoveryMs, undefined, wanted);
  const { serial = wanted } = tracker;
  if (sameValue(field, serial, wanted)) return;
  throw new SextantError(
    'not-written',
    `The tracker did not answer at ${field.spec.describe(wanted)}, and was found again at ${field.spec.describe(serial)}.`,
  );
}

/** Finds the tracker again after a cut, and makes sure that it is the same one before anything is written to it. */
export async function reconnectToSame(
  tracker: Tracker,
  known: readonly Settings[],
  operation: Operation,
): Promise<void> {
  const { model } = tracker.identity;
  operation.report('Waiting for the link to come back');
  await tracker.redial(tracker.timing.recoveryMs);
  const held = await tracker.read({ expected: tracker.settings }, operation);
  if (tracker.identity.model === model && resembles(held, known)) return;
  // The connection then treats it as it does any unit that answers after a cut.
  await tracker.channel.close();
  throw otherTrackerError();
}

/** Whether most of its discs are those of one of `known`. A damaged line may have changed a few. */
function resembles({ discs = [] }: Settings, known: readonly Settings[]): boolean {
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

import { hasCode } from '#shared/common/errors';
import { command, encodeCommand, formatCommand, type Sendable } from '#shared/protocol/commands';
import { repliesOfKind, type Reply } from '#shared/protocol/replies';
import { delay } from '../async';
import type { Tracker } from '../tracker/tracker';

/** The most that is sent before the tracker shows, by answering a fence, that it has kept up. */
const MAX_UNACKNOWLEDGED_BYTES = 256;

export interface TransmitOptions {
  signal?: AbortSignal;
  /** Sends one command at a time, with this pause after each. */
  pauseMs?: number;
  /** Called just before each batch goes out, with the share sent so far. */
  onBatch?: (batch: readonly Sendable[], fraction: number) => void;
}

/** Sends commands without resending any. Returns those that the tracker refused, with its error code. */
export async function transmit(
  tracker: Tracker,
  commands: readonly Sendable[],
  { signal, pauseMs, onBatch }: TransmitOptions = {},
): Promise<Map<Sendable, number>> {
  const refused = new Map<Sendable, number>();
  let isSessionDamaged = false;
  let sentCount = 0;
  tracker.distrustReading();
  for (const planned of pauseMs === undefined ? inBatches(commands) : commands.map((each) => [each])) {
    // Applying a session with a line known to be missing would put half a constellation into service.
    const batch: readonly Sendable[] = isSessionDamaged && planned[0]?.name === 'MCe' ? [command('MCx')] : planned;
    signal?.throwIfAborted();
    onBatch?.(batch, sentCount / commands.length);
    const replies = await sendBatch(tracker, batch, signal);
    const errors = repliesOfKind(replies ?? [], 'command-error').map(({ value }) => value);
    for (const sent of batch) {
      const error = errors.find(({ command: echoed }) => echoed.trim() === formatCommand(sent));
      if (error) refused.set(sent, error.code);
    }
    isSessionDamaged = standsAlone(batch[0]) ? false : isSessionDamaged || !replies || errors.length > 0;
    sentCount += batch.length;
    if (pauseMs) await delay(pauseMs, signal);
  }
  return refused;
}

/** Undefined when the fence went unanswered, although the tracker is still there. */
async function sendBatch(
  { channel, timing }: Tracker,
  batch: readonly Sendable[],
  signal?: AbortSignal,
): Promise<Reply[] | undefined> {
  try {
    return await channel.exchange(batch, { signal });
  } catch (error) {
    if (!hasCode(error, 'timeout')) throw error;
    const busyMs = batch[0]?.name === 'unlisted' ? timing.radioMs : timing.busyMs;
    await channel.settle(standsAlone(batch[0]) ? busyMs : timing.silenceMs, signal);
    return undefined;
  }
}

/** These can keep the firmware busy or end a session, so nothing is queued behind them. */
function standsAlone(sent: Sendable | undefined): boolean {
  return sent !== undefined && ['MCe', 'MCx', '^K', 'MEthApply', 'unlisted'].includes(sent.name);
}

function inBatches(commands: readonly Sendable[]): Sendable[][] {
  const roomBytes = MAX_UNACKNOWLEDGED_BYTES - encodeCommand(command('MS')).length;
  const batches: Sendable[][] = [];
  let sizeBytes = 0;
  for (const each of commands) {
    const batch = batches.at(-1);
    const { length } = encodeCommand(each);
    const fits = batch && sizeBytes + length <= roomBytes && !standsAlone(each) && !standsAlone(batch[0]);
    if (fits) batch.push(each);
    else batches.push([each]);
    sizeBytes = fits ? sizeBytes + length : length;
  }
  return batches;
}

import { isProfileCommand } from '#shared/config/profile-commands';
import { formatCommand, type Sendable } from '#shared/protocol/commands';
import { repliesOfKind, type Reply } from '#shared/protocol/replies';
import { exchangePatiently } from '../radio/patient-exchange';
import type { WaitOptions } from '../tracker/channel';
import type { Tracker } from '../tracker/tracker';

export interface TransmitOptions {
  signal?: AbortSignal;
  /** Sends one command at a time, with this pause after each. */
  pauseMs?: number;
  /** Called just before each batch goes out, with the share sent so far. */
  onBatch?: (batch: readonly Sendable[], fraction: number) => void;
}

/** These can keep the firmware busy or end a session, so nothing is queued behind them. */
const STANDS_ALONE: readonly string[] = ['MCe', 'MCx', 'MEthApply', 'unlisted'];

/** Sends commands without resending any. Returns those that the tracker refused, with its error code. */
export async function transmit(
  tracker: Tracker,
  commands: readonly Sendable[],
  { signal, pauseMs, onBatch }: TransmitOptions = {},
): Promise<Map<Sendable, number>> {
  const { channel, timing } = tracker;
  const refused = new Map<Sendable, number>();
  let unsent = withoutFlooding(tracker, commands);
  tracker.distrustReading();
  while (unsent.length > 0) {
    const isSlow = pauseMs !== undefined || channel.pace.batchBytes === 0;
    const batch = channel.nextBatch(leadingRun(unsent), isSlow ? 0 : undefined);
    signal?.throwIfAborted();
    onBatch?.(batch, 1 - unsent.length / commands.length);
    unsent = unsent.slice(batch.length);

    const wait = { signal, pauseMs: isSlow ? (pauseMs ?? timing.retryPausesMs[0]) : undefined };
    const replies = await sendBatch(tracker, batch, wait);
    const errors = repliesOfKind(replies ?? [], 'command-error').map(({ value }) => value);
    const refusedCount = refused.size;
    for (const sent of batch) {
      const error = errors.find(({ command: echoed }) => echoed.trim() === formatCommand(sent));
      if (error) refused.set(sent, error.code);
    }
    const isGarbled = errors.length > refused.size - refusedCount;
    if (isGarbled) channel.faultCount++;
    if ((!replies || isGarbled) && batch.length > 1) channel.pace.slowBelow(channel.sizeOf(batch));
    // Applying a session with a line known to be missing would put half a constellation into service.
    if ((!replies || errors.length > 0) && batch.some(isDiscEdit)) unsent = withoutRestOfSession(unsent);
  }
  return refused;
}

/** Undefined when the fence went unanswered, although the tracker is still there. */
export async function sendBatch(
  tracker: Tracker,
  batch: readonly Sendable[],
  wait: WaitOptions = {},
): Promise<Reply[] | undefined> {
  if (batch.some(isProfileCommand)) return exchangePatiently(tracker, batch, wait.pauseMs);
  const { channel, timing } = tracker;
  const replies = await channel.tryExchange(batch, wait);
  if (replies) return replies;
  const names = batch.map(({ name }) => name);
  const mayBeBusy = names.some((name) => name === '^K' || STANDS_ALONE.includes(name));
  const busyMs = names.includes('unlisted') ? timing.radioMs : timing.busyMs;
  await channel.settle(mayBeBusy ? busyMs : timing.silenceMs, wait.signal);
  return undefined;
}

/** What to show while a batch goes out. */
export function describeBatch(batch: readonly Sendable[], usually: string): string {
  return batch.some(isProfileCommand) ? 'Setting up the radios. The tracker may be silent for a minute' : usually;
}

/** The commands at the front that may share a batch. */
function leadingRun(commands: readonly Sendable[]): readonly Sendable[] {
  const end = commands.findIndex(({ name }) => STANDS_ALONE.includes(name));
  return end < 0 ? commands : commands.slice(0, Math.max(1, end));
}

function isDiscEdit({ name }: Sendable): boolean {
  return ['MCC', 'MCF', 'MCf'].includes(name);
}

function withoutRestOfSession(unsent: readonly Sendable[]): readonly Sendable[] {
  const end = unsent.findIndex(({ name }) => name === 'MCe');
  return end < 0 ? unsent : [{ name: 'MCx', args: [] }, ...unsent.slice(end + 1)];
}

/** Where a stream would drown the answers, C only marks it to be started on leaving. */
function withoutFlooding(tracker: Tracker, commands: readonly Sendable[]): readonly Sendable[] {
  const mode = commands.filter(({ name }) => name === 'C' || name === 'c').at(-1);
  if (!mode || !tracker.target.pauseStream) return commands;
  tracker.isStreamPaused = mode.name === 'C';
  return commands.filter(({ name }) => name !== 'C');
}

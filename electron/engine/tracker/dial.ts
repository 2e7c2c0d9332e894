import { formatAddress, type Address } from '#shared/api/address';
import type { ConnectRequest } from '#shared/api/connection';
import { hasCode } from '#shared/common/errors';
import type { SerialSettings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import { command, type Command } from '#shared/protocol/commands';
import { parseReply, repliesOfKind, type ReplyValue } from '#shared/protocol/replies';
import { DETECTION_BAUD_RATES } from '#shared/protocol/serial-line';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import type { Environment } from '../runtime/environment';
import { Channel, type WaitOptions } from './channel';
import { observeOnlyError } from './not-sent';
import { explainSilence, floodedError, otherClientError, otherMakeError } from './dial-errors';
import { countRecordsIn } from './glimpse';

export interface Target extends Pick<ConnectRequest, 'pauseStream' | 'revive'> {
  address: Address;
  observeOnly: boolean;
  /** To try in turn on a serial port. */
  candidates: readonly SerialSettings[];
  /** Where an earlier link has shown it. */
  endsWithCr?: boolean;
}

export interface Dialled {
  channel: Channel;
  /** Of a serial port. */
  serial?: SerialSettings;
  /** It was streaming, and has been stopped as the target allows. */
  hasPausedStream: boolean;
}

interface Attempt {
  serial: SerialSettings;
  patienceMs: number;
  /** Sent first, to a tracker that has stayed silent. */
  waker?: Command;
}

/** Fewer could be chance, in the garbage of a wrong baud rate. */
const RECORDS_OF_A_STREAM = 3;

export function serialCandidates({ baud, framing }: Pick<ConnectRequest, 'baud' | 'framing'>): SerialSettings[] {
  return (baud ? [baud] : DETECTION_BAUD_RATES).map((rate) => ({ ...FACTORY_SERIAL, ...framing, baud: rate }));
}

/** Opens the link and finds a tracker on it. Only queries are sent, unless it stays silent or the target says so. */
export async function dial(target: Target, environment: Environment, operation: Operation): Promise<Dialled> {
  const { address, observeOnly, candidates } = target;
  const { traffic, timing, openLink } = environment;
  const { signal } = operation;
  if (observeOnly && target.pauseStream) throw observeOnlyError('The command that pauses the stream');
  if (observeOnly && target.revive) throw observeOnlyError('A self-test');
  const isSerial = address.kind === 'serial';

  let heardSomething = false;
  for (const attempt of attemptsFor(target, environment)) {
    const { serial } = attempt;
    operation.report(
      isSerial ? `Trying ${address.path} at ${serial.baud} baud` : `Connecting to ${formatAddress(address)}`,
    );
    const options = { traffic, timing, observeOnly, baud: isSerial ? serial.baud : undefined };
    const channel = await Channel.open((listener) => openLink(address, serial, listener, signal), options);
    try {
      const found = await findTracker(channel, target, attempt, signal);
      if (found) return { channel, serial: isSerial ? serial : undefined, ...found };
    } catch (error) {
      await channel.close();
      const wasTurnedAway = address.kind === 'tcp' && hasCode(error, 'link-lost') && channel.receivedBytes === 0;
      throw wasTurnedAway ? otherClientError(address) : error;
    }
    heardSomething ||= channel.receivedBytes > 0;
    await channel.close();
  }
  throw explainSilence(address, candidates, heardSomething);
}

function attemptsFor({ address, candidates, observeOnly, revive }: Target, { timing }: Environment): Attempt[] {
  const lines = address.kind === 'serial' ? candidates : [FACTORY_SERIAL];
  const quickMs = address.kind === 'serial' ? timing.probeMs : timing.replyMs / 2;
  // Another program may have left it suspended with ^S.
  const resume = observeOnly ? undefined : command('^Q');
  const revivals = revive ? lines : [];
  return [
    ...lines.map((serial) => ({ serial, patienceMs: quickMs })),
    ...lines.slice(0, 1).map((serial) => ({ serial, patienceMs: timing.replyMs / 2, waker: resume })),
    ...revivals.map((serial) => ({ serial, patienceMs: timing.selfTestMs / 2, waker: command('MSystemTest1') })),
  ];
}

async function findTracker(
  channel: Channel,
  target: Target,
  { patienceMs, waker }: Attempt,
  signal?: AbortSignal,
): Promise<Pick<Dialled, 'hasPausedStream'> | undefined> {
  const wait = { signal, patienceMs };
  const hasPausedStream = !!target.pauseStream && (await pauseStream(channel, target, signal));
  const { result: isAnswered, heard } = await channel.overhear(() => greet(channel, target, wait, waker));
  if (isAnswered) return { hasPausedStream };
  if (hasPausedStream) await resumeStream(channel);

  const isRefused = heard.includes('*ERROR*');
  if (!isRefused && countRecordsIn(heard) >= RECORDS_OF_A_STREAM) throw floodedError(target.address);
  // On a later link the tracker is known, and S is not worth its risk.
  const mayBeOtherMake = target.endsWithCr === undefined && (isRefused || waker !== undefined);
  const status = mayBeOtherMake ? await askStatusAlone(channel, wait) : undefined;
  // A tracker that has only just finished starting answers MS by now.
  if (status && !(await channel.probe(wait))) throw otherMakeError(target.address, status);
  return status && { hasPausedStream };
}

/** Whether a tracker answers. It leaves the channel with the line end that the tracker takes. */
async function greet(channel: Channel, { endsWithCr }: Target, wait: WaitOptions, waker?: Command): Promise<boolean> {
  channel.endsWithCr = endsWithCr ?? true;
  if (await channel.probe(wait, waker ? [waker] : [])) return true;
  // The first try can be swallowed by a half-sent command.
  if (endsWithCr !== undefined) return channel.probe(wait);

  channel.endsWithCr = false;
  // The first query only ends the line that the CR left open.
  if (!(await channel.probe(wait, waker ? [command('MS'), waker] : [command('MS')]))) return false;
  await channel.settle(channel.timing.silenceMs, wait.signal);
  channel.endsWithCr = true;
  channel.endsWithCr = await channel.probe({ signal: wait.signal });
  return true;
}

/** For a device that cannot answer a fence. */
async function askStatusAlone(channel: Channel, wait: WaitOptions): Promise<ReplyValue<'status'> | undefined> {
  const { heard } = await channel.overhear(() => channel.probe(wait, [command('S')]));
  const replies = heard.split('\r\n').flatMap((line) => parseReply(line) ?? []);
  return repliesOfKind(replies, 'status')[0]?.value;
}

export async function isStreaming(channel: Channel, signal?: AbortSignal): Promise<boolean> {
  const { heard } = await channel.overhear(() => delay(channel.timing.probeMs, signal));
  return countRecordsIn(heard) >= RECORDS_OF_A_STREAM;
}

/** Returns whether there was a stream. What the tracker has queued still comes, and is waited out. */
async function pauseStream(channel: Channel, { endsWithCr }: Target, signal?: AbortSignal): Promise<boolean> {
  if (!(await isStreaming(channel, signal))) return false;
  const giveUpMs = performance.now() + channel.timing.busyMs;
  // The query ends any half-sent command that would swallow the letter.
  channel.endsWithCr = endsWithCr ?? false;
  await channel.post(command('MS'));
  do await channel.post(command('c'));
  while ((await isStreaming(channel)) && performance.now() < giveUpMs);
  return true;
}

/** No answer can get through afterwards, so the letter goes twice. */
export async function resumeStream(channel: Channel): Promise<void> {
  await channel.post(command('C'), command('C'));
}

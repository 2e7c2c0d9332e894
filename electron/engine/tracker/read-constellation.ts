import { hasCode } from '#shared/common/errors';
import { range } from '#shared/common/numbers';
import { diffDiscs } from '#shared/config/diff';
import type { Settings } from '#shared/config/settings';
import { command, CommandFault } from '#shared/protocol/commands';
import { MAX_DISCS, numberDiscs, type Disc, type NumberedDisc } from '#shared/protocol/disc';
import { repliesOfKind } from '#shared/protocol/replies';
import type { Operation } from '../runtime/operation-control';
import { ask, isUnreadableDisc, type Care } from './ask';
import type { Channel } from './channel';

/** What the tracker says of one numbered slot. `beyond` is a refusal of the number, and `unknown` no usable answer. */
export type Slot = NumberedDisc | 'unset' | 'beyond' | 'unknown';

export type ConstellationReading = Pick<Settings, 'discs' | 'unprovedDiscs'>;

interface Listing {
  discs: NumberedDisc[];
  /** Real firmware can garble the numbers. The order of the list then stands in for them. */
  hasSoundNumbers: boolean;
  hasUnreadableRecord: boolean;
}

/** The hardware ID of a slot that is not configured (guide p77). */
const UNSET_ID = -1;
/** A SimTracker, one port of a VETracker, and both. A unit that is full has no slot left to answer -1 for. */
const CAPACITIES = [36, 126, 252];
const MAX_CAPACITY = Math.max(...CAPACITIES);
/** Slots may have gaps, so these too must be unset, counted from the last disc. They thin out to keep a reading quick. */
const LOOKAHEAD = [2, 3, 4, 6, 9, 14, 22, 34, 52];
const UNSET_AFTER_SEARCH = 8;
const MAX_DISCARD_ATTEMPTS = 3;

/**
 * The list of discs has no end marker and no count, so it is believed only when single slots bear it out.
 * `isExpected` says whether a list is one that is known already, and so needs no second hearing.
 */
export async function readConstellation(
  channel: Channel,
  isExpected: (discs: readonly NumberedDisc[]) => Promise<boolean>,
  operation: Operation,
): Promise<ConstellationReading> {
  const first = await listDiscs(channel, channel.pace.answersLate, operation);
  const isFirstWhole = await isWhole(channel, first, operation).catch((error: unknown) => {
    // The records of a late list pass for answers that never come twice alike.
    if (hasCode(error, 'garbled')) return false;
    throw error;
  });
  if (isFirstWhole && (await isExpected(first.discs))) return { discs: first.discs };

  // The rest of a late list must pass before the next one begins.
  if (!isFirstWhole) await channel.tryExchange([], { signal: operation.signal, lingerMs: channel.timing.quietMs });
  const second = await listDiscs(channel, channel.pace.answersLate || !isFirstWhole, operation);
  if (!isAlike(first.discs, second.discs)) channel.faultCount++;
  else if (isFirstWhole) return { discs: first.discs };
  else if (first.discs.length === 0) channel.pace.ignoredQueries.add('MCF');

  const wasCutOff = !isFirstWhole && second.discs.length > first.discs.length;
  if (wasCutOff && (await isWhole(channel, second, operation))) {
    if (await isExpected(second.discs)) return { discs: second.discs };
    return searchSlots(channel, second, await listDiscs(channel, channel.pace.answersLate, operation), operation);
  }
  return searchSlots(channel, first, second, operation);
}

/** Drops the edits that await an MCe. MCx has no answer, so it goes again if there is a sign that it was damaged. */
export async function discardEdits(channel: Channel): Promise<void> {
  for (let attempt = 0; attempt < MAX_DISCARD_ATTEMPTS; attempt++) {
    const replies = await channel.tryExchange([command('MCx')]);
    const errors = repliesOfKind(replies ?? [], 'command-error');
    if (replies && errors.every(({ value }) => value.command.trim() === 'MCx')) return;
  }
}

/** A quick sign that the tracker holds these discs still: the last of them is in its slot, and the next slot is free. */
export async function endsAs(channel: Channel, discs: readonly NumberedDisc[], operation: Operation): Promise<boolean> {
  const last = discs.at(-1);
  if (last && !holds(await askSlot(channel, last.number, 'once', operation), last)) return false;
  const nextNumber = (last?.number ?? 0) + 1;
  return isEnd(await askSlot(channel, nextNumber, 'confirmed', operation), nextNumber);
}

export async function askSlot(channel: Channel, number: number, care: Care, operation: Operation): Promise<Slot> {
  if (number > MAX_DISCS) return 'beyond';
  const [replies = []] = (await ask(channel, [command('MCF', number)], care, operation)).values();
  const [refusal] = repliesOfKind(replies, 'command-error');
  if (refusal) return refusal.value.code === CommandFault.outOfRange ? 'beyond' : 'unknown';
  const discs = repliesOfKind(replies, 'disc').map(({ value }) => value);
  const disc = replies.length === 1 ? discs[0] : discs.find((each) => each.number === number);
  if (!disc) return 'unknown';
  return disc.id === UNSET_ID ? 'unset' : { ...disc, number };
}

export function holds(slot: Slot, disc: Disc | undefined): boolean {
  if (typeof slot === 'string') return slot === 'unset' && !disc;
  return disc !== undefined && diffDiscs([slot], [disc]).length === 0;
}

function isEnd(slot: Slot, number: number): boolean {
  return slot === 'unset' || (slot === 'beyond' && [...CAPACITIES, MAX_DISCS].includes(number - 1));
}

async function listDiscs(channel: Channel, waitsForQuiet: boolean, { signal }: Operation): Promise<Listing> {
  const lingerMs = waitsForQuiet ? channel.timing.quietMs : undefined;
  const replies = (await channel.tryExchange([command('MCF')], { signal, lingerMs })) ?? [];
  const listed = repliesOfKind(replies, 'disc')
    .map(({ value }) => value)
    .filter(({ id }) => id !== UNSET_ID);
  const hasSoundNumbers = listed.every(
    ({ number }, index) => number > (listed[index - 1]?.number ?? 0) && number <= MAX_DISCS,
  );
  return {
    discs: hasSoundNumbers ? listed : numberDiscs(listed),
    hasSoundNumbers,
    hasUnreadableRecord: replies.some(isUnreadableDisc),
  };
}

async function isWhole(channel: Channel, listing: Listing, operation: Operation): Promise<boolean> {
  const { discs, hasUnreadableRecord } = listing;
  if (hasUnreadableRecord || !(await endsAs(channel, discs, operation))) return false;

  const lastNumber = discs.at(-1)?.number ?? 0;
  const listedNumbers = new Set(discs.map(({ number }) => number));
  for (const gap of range(1, lastNumber).filter((number) => !listedNumbers.has(number))) {
    if ((await askSlot(channel, gap, 'confirmed', operation)) !== 'unset') return false;
  }
  return (await findDiscBeyond(channel, lastNumber, operation)) === undefined;
}

/** The number of a slot that is in use, somewhere after the supposed last one. */
async function findDiscBeyond(channel: Channel, lastNumber: number, operation: Operation): Promise<number | undefined> {
  for (const number of LOOKAHEAD.map((distance) => lastNumber + distance)) {
    const slot = await askSlot(channel, number, 'once', operation);
    if (typeof slot !== 'string') return number;
    if (slot !== 'unset' || number > MAX_CAPACITY) break;
  }
  return undefined;
}

/** One slot at a time, apart from those that both listings agree on. */
async function searchSlots(
  channel: Channel,
  first: Listing,
  second: Listing,
  operation: Operation,
): Promise<ConstellationReading> {
  const hasSoundNumbers = first.hasSoundNumbers && second.hasSoundNumbers;
  const heardFirst = new Set(first.discs.map((disc) => keyOf(disc, hasSoundNumbers)));
  const agreed = second.discs.filter((disc) => heardFirst.has(keyOf(disc, hasSoundNumbers)));
  const agreedBySlot = new Map(hasSoundNumbers ? agreed.map((disc) => [disc.number, disc]) : []);
  const unfound = new Set(agreed.map(({ id }) => id));
  const searchLimit = Math.max(MAX_CAPACITY, ...agreedBySlot.keys());

  const found: NumberedDisc[] = [];
  let unsetCount = 0;
  let isEndProved = false;
  let knownInUse = 0;
  const mayHoldMore = async (number: number): Promise<boolean> => {
    if (unsetCount < UNSET_AFTER_SEARCH || number <= knownInUse) return true;
    if (unfound.size > 0) return number <= searchLimit;
    knownInUse = (await findDiscBeyond(channel, found.at(-1)?.number ?? 0, operation)) ?? 0;
    return number <= knownInUse;
  };
  for (let number = 1; await mayHoldMore(number); number++) {
    const slot = agreedBySlot.get(number) ?? (await askSlot(channel, number, 'confirmed', operation));
    if (typeof slot === 'string') {
      isEndProved ||= isEnd(slot, number);
      unsetCount++;
      if (slot === 'unknown') isEndProved &&= isSilent(channel, number);
      if (slot !== 'unset') break;
    } else {
      found.push(slot);
      unfound.delete(slot.id);
      unsetCount = 0;
      isEndProved = false;
    }
  }
  if (isEndProved && unfound.size === 0) return { discs: found };
  const heard = found.length > agreed.length ? found : agreed;
  return heard.length > 0 ? { unprovedDiscs: heard } : {};
}

/** Beyond the end, a slot that gets no answer is no disc. One whose answer makes no sense may be. */
function isSilent(channel: Channel, number: number): boolean {
  return channel.pace.ignoredQueries.has(`MCF${number}`);
}

function keyOf({ number, id, position, normal }: NumberedDisc, withNumber: boolean): string {
  return JSON.stringify([withNumber && number, id, position, normal]);
}

function isAlike(a: readonly NumberedDisc[], b: readonly NumberedDisc[]): boolean {
  return a.map((disc) => keyOf(disc, true)).join() === b.map((disc) => keyOf(disc, true)).join();
}

import { badInput } from '../common/errors';
import { seededRandom } from '../common/random';
import { printable } from '../common/text';
import type { Quirks, UnitOptions } from './options';

export interface Unit extends UnitOptions {
  description: string;
}

const LOCK = 'MConfigLockMode1';
const LONG_OUTPUT_LIST = '2,4,5,6,7,11,21,1';

const LISTS = {
  'short-list': { description: 'Ends its MCF list after 58 records', quirks: { listLimit: 58 } },
  'no-list': { description: 'Answers neither MCF nor MCF1', quirks: { unanswered: ['MCF'] } },
  'slow-list': { description: 'Sends its list slowly, after later replies', pace: { listRecordMs: 40 } },
  'garbled-record': { description: 'Gives disc 7 a record that cannot be parsed', quirks: { garbledDiscNumber: 7 } },
  'open-session': {
    description: 'Lists the open session, and loses the first MCe',
    quirks: { listsOpenSession: true, lostOnce: ['MCe'] },
  },
  'late-apply': { description: 'Applies MCe 10 s later, answering meanwhile', pace: { lateApplyMs: 10_000 } },
  'overflowed-disc': {
    description: 'Takes coordinates that overflow their column, and holds one in disc 3',
    quirks: { takesAnyCoordinate: true },
    slippedDiscNumber: 3,
  },
  'ignores-single-disc': { description: 'Lists its discs, but ignores MCF1', quirks: { singleDiscQuery: 'ignored' } },
  'refuses-single-disc': { description: 'Lists its discs, but refuses MCF1', quirks: { singleDiscQuery: 'rejected' } },
  'few-discs': { description: 'Holds 36 discs, and drops the rest without a word', quirks: { maxDiscNumber: 36 } },
  'compacts-numbers': { description: 'Numbers its discs anew at MCe', quirks: { compactsDiscNumbers: true } },
  'overrun-numbers': { description: 'Overruns the column of the disc number', quirks: { overrunDiscNumber: true } },
} as const satisfies Record<string, Unit>;

const SAVING = {
  locked: { description: 'Has its saved settings locked', setup: [LOCK] },
  'fully-locked': { description: 'Has its current settings locked too', setup: ['MConfigLockMode2'] },
  'hidden-lock': {
    description: 'Is locked, ignores the lock query, and refuses nothing aloud',
    quirks: { unanswered: ['MConfigLockMode'], locksSilently: true },
    setup: [LOCK],
  },
  'refuses-save': {
    description: 'Refuses ^K with an error record that echoes byte 0x0B',
    quirks: { rejected: ['^K'], echoesControlBytes: true },
  },
  'loses-save': { description: 'Loses the first ^K', quirks: { lostOnce: ['^K'] } },
  'ignores-save': { description: 'Ignores every ^K, although it is unlocked', quirks: { ignored: ['^K'] } },
  'deaf-while-busy': {
    description: 'Drops its input for 3 s after MCe and ^K',
    quirks: { deafWhileBusy: true },
    pace: { applyMs: 3000 },
  },
} as const satisfies Record<string, Unit>;

const VALUES = {
  'fixed-compass': { description: 'Keeps compass mode 2 whatever is sent', quirks: { fixedCompass: true } },
  'coarse-genlock': {
    description: 'Rounds the genlock phase to 25%, and reports 59.94 Hz for 60',
    quirks: { genlockPhaseStepPercent: 25, measuresGenlockRate: true },
  },
  'limited-prediction': { description: 'Limits prediction to 50 ms', quirks: { maxPredictionMs: 50 } },
  dhcp: { description: 'Takes a new address after MEthMode2', quirks: { leasedAddress: '192.0.2.77' } },
  boresighted: { description: 'Has station 1 boresighted to 40° of yaw', setup: ['G1,40,0,0', 'MB1'] },
  'side-effect': { description: 'Sets sensitivity 4 along with enhancement 1', quirks: { couplesSensitivity: true } },
} as const satisfies Record<string, Unit>;

const CONNECTING = {
  'small-buffer': {
    description: 'Has an input buffer of 64 bytes, and works 5 ms on a command',
    quirks: { inputBufferBytes: 64 },
    pace: { commandMs: 5 },
  },
  'single-status': { description: 'Answers SS once', quirks: { mergesStatusRuns: true } },
  'old-firmware': {
    description: 'Has firmware 4.11, and matches newer commands by two letters',
    quirks: { firmware: '4.11', matchesTwoLetters: true },
  },
  fastrak: { description: 'Is a Polhemus Fastrak', quirks: { product: 'fastrak', firmware: '103.00' } },
  'is-600': { description: 'Is an IS-600', quirks: { product: 'is-600', firmware: '3.0171' } },
  flooded: {
    description: 'Streams faster than its line carries, so that replies wait until the stream stops',
    quirks: { maxOutputBytesPerS: 23_040 },
    setup: [`O1,${LONG_OUTPUT_LIST}`, `O2,${LONG_OUTPUT_LIST}`, 'C'],
  },
  stuck: { description: 'Is stuck until MSystemTest1', quirks: { isStuck: true } },
  'one-client': { description: 'Closes a second TCP client at once', quirks: { oneTcpClient: true } },
  'needs-crlf': { description: 'Ignores a CR, and ends a command at LF', quirks: { needsLineFeed: true } },
  slow: { description: 'Works 60 ms on each command, and 2 s on MCe and ^K', pace: { commandMs: 60, applyMs: 2000 } },
} as const satisfies Record<string, Unit>;

/** Trackers that differ from the plain simulator as a real one may. No real unit has been seen to do so. */
export const UNITS = { ...LISTS, ...SAVING, ...VALUES, ...CONNECTING };

export type UnitName = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as UnitName[];

/** A Fastrak would hide whatever it was mixed with. */
const MIXABLE = UNIT_NAMES.filter((name) => name !== 'fastrak');
const COMMAND_LISTS = ['ignored', 'rejected', 'unanswered', 'lostOnce'] as const satisfies (keyof Quirks)[];

/** One unit with the ways of all. Where two set the same value, the later one wins. */
export function combineUnits(names: readonly UnitName[]): UnitOptions {
  return names.map((name): UnitOptions => UNITS[name]).reduce(combine, {});
}

function combine(first: UnitOptions, second: UnitOptions): UnitOptions {
  const quirks = { ...first.quirks, ...second.quirks };
  for (const key of COMMAND_LISTS) {
    const names = [...(first.quirks?.[key] ?? []), ...(second.quirks?.[key] ?? [])];
    if (names.length > 0) quirks[key] = names;
  }
  return {
    quirks,
    pace: { ...first.pace, ...second.pace },
    setup: [...(first.setup ?? []), ...(second.setup ?? [])],
    slippedDiscNumber: second.slippedDiscNumber ?? first.slippedDiscNumber,
  };
}

/** Two to four units to combine. The same seed gives the same ones. */
export function unitsForSeed(seed: number): UnitName[] {
  const random = seededRandom(seed);
  const count = 2 + Math.floor(random() * 3);
  const shuffled = MIXABLE.map((name) => ({ name, rank: random() })).sort((a, b) => a.rank - b.rank);
  return shuffled.slice(0, count).map(({ name }) => name);
}

/** Reads a list such as `locked,slow`. A whole number in it stands for the units of that seed. */
export function parseUnitNames(list: string): UnitName[] {
  return list.split(',').flatMap((field) => {
    const name = field.trim();
    if (/^\d{1,9}$/.test(name)) return unitsForSeed(Number(name));
    if (Object.hasOwn(UNITS, name)) return [name as UnitName];
    throw badInput(`There is no simulated unit "${printable(name, 40)}".`, `Choose from ${UNIT_NAMES.join(', ')}.`);
  });
}

import { parseDecimal, range } from '../common/numbers';
import { vec3At } from '../common/vector';
import type { NumberedDisc } from './disc';
import { decodeStation } from './station';

/** Tracking, lost, or invalid (no hardware, or its wireless link is down). */
export type TrackingState = 'T' | 'L' | 'X';

export interface TrackingStatus {
  /** Stations 1 to 12, in order. */
  stations: { state: TrackingState; ranges: number; rejects: number }[];
  updateRateHz: number;
  genlock: 'off' | 'locked' | 'unlocked';
}

/** What each kind of reply carries, in the units of the wire. */
interface ReplyValues {
  status: { binary: boolean; centimetres: boolean; continuous: boolean; firmware: string; model: string };
  'maker-status': { isIs900: boolean; fastrakBoresight: boolean; microseconds: boolean; leds: boolean };
  'station-status': { enhancement: number; compass: number };
  'station-states': boolean[];
  'output-list': number[];
  alignment: number[];
  'boresight-reference': number[];
  hemisphere: number[];
  'tip-offset': number[];
  envelope: number[];
  prediction: number;
  sensitivity: number;
  'inertial-sensor': number;
  'aux-info': { inputs: number; outputs: number };
  disc: NumberedDisc;
  tracking: TrackingStatus;
  genlock: { state: number; rateHz: number; cycles: number };
  'genlock-phase': number;
  'genlock-source': number;
  'lock-mode': number;
  scheduler: number;
  'ultrasonic-timeout': number;
  'ultrasonic-sensitivity': number;
  'ip-address': string;
  'udp-state': number;
  'udp-port': number;
  'log-state': number;
  'log-entry': { timeMs: number; command: string };
  'self-test': string;
  /** `code` is as on guide p127, without the sign that it has on the wire. */
  'command-error': { command: string; code: number };
  /** Some codes hold hex letters, so they stay text. */
  'system-error': { code: string; message: string };
  /** A well-formed line that no source describes. */
  other: string;
}

export type ReplyKind = keyof ReplyValues;
export type ReplyValue<Kind extends ReplyKind> = ReplyValues[Kind];

/** `text` is the whole record as it arrived, without its terminator. */
export type Reply<Kind extends ReplyKind = ReplyKind> = {
  [K in Kind]: { kind: K; station: number; value: ReplyValues[K]; text: string; isCutShort?: boolean };
}[Kind];

/** The record type and the sub-type after the station, and a reader of the rest. */
type ReplyFormat<Kind extends ReplyKind> = [
  type: string,
  subtype: string,
  read: (body: string) => ReplyValues[Kind] | undefined,
];

const FORMATS: { [Kind in ReplyKind]: ReplyFormat<Kind> } = {
  status: ['2', 'S', readStatus],
  'station-states': [
    '2',
    'l',
    (body) => (/^[01]{4,32}$/.test(body) ? body.split('').map((flag) => flag === '1') : undefined),
  ],
  'output-list': ['2', 'O', readOutputList],
  alignment: ['2', 'A', (body) => readFloats(body, 9, 2)],
  'boresight-reference': ['2', 'G', (body) => readFloats(body, 3, 2)],
  hemisphere: ['2', 'H', (body) => readFloats(body, 3, 2)],
  'tip-offset': ['2', 'N', (body) => readFloats(body, 3, 3)],
  envelope: ['2', 'V', (body) => readFloats(body, 6, 2)],
  'command-error': ['2', 'E', readCommandError],
  'maker-status': ['3', 'S', readMakerStatus],
  'station-status': ['3', 's', readStationStatus],
  prediction: ['3', 'p', readInteger],
  sensitivity: ['3', 'Q', readInteger],
  'inertial-sensor': ['3', 'I', readInteger],
  'aux-info': [
    '3',
    'AC',
    matching(/^ *(\d+), *(\d+) *$/, ([inputs, outputs]) => ({ inputs: Number(inputs), outputs: Number(outputs) })),
  ],
  disc: ['3', 'F', readDisc],
  tracking: ['3', 'P', readTracking],
  genlock: ['3', 'G', readGenlock],
  'genlock-phase': ['3', 'GP', readInteger],
  'genlock-source': ['3', 'GS', readInteger],
  'lock-mode': ['3', 'CLM', readInteger],
  scheduler: ['3', 'SchAlg', readInteger],
  'ultrasonic-timeout': ['3', 'U', readInteger],
  'ultrasonic-sensitivity': ['3', 'g', readInteger],
  'ip-address': [
    '3',
    'EI',
    matching(/^ *(\d{1,3}(?:\.\d{1,3}){3})? *$/, ([address = '0.0.0.0']) => address.split('.').map(Number).join('.')),
  ],
  'udp-state': ['3', 'EU', readInteger],
  'udp-port': ['3', 'EUP', readInteger],
  'log-state': ['3', 'LS', readInteger],
  'log-entry': [
    '3',
    'LF',
    matching(/^(\d+):(.*)$/s, ([timeMs, command = '']) => ({ timeMs: Number(timeMs), command })),
  ],
  'system-error': ['3', 'E', readSystemError],
  'self-test': ['5', 'T', (body) => body],
  other: ['3', '', (body) => (/^[A-Za-z][ -~]+$/.test(body) ? body : undefined)],
};

// Headers share prefixes (31S and 31SchAlg, 31E and 31EUP), so the longest is tried first.
const LONGEST_HEADER_FIRST = (Object.keys(FORMATS) as ReplyKind[]).sort(
  (a, b) => FORMATS[b][1].length - FORMATS[a][1].length,
);

/** Captures the digit of flags, the firmware and the model in `008  0      4.29 IS-900`. */
const STATUS_BODY = /^[ \dA-Fa-f]{2}([\dA-Fa-f])[ -~]{3} +([!-~]+) *([ -~]*)$/;
/** Captures twelve stations such as `T40`, the update rate and the genlock letter in `T40L00X00… 180  G`. */
const TRACKING_BODY = /^((?:[TLX ][\dA-Za-z ]{2}){12})([ \d.]{4,6})([GX ]?)$/;
/** Captures the command and the code in `*ERROR*MCF1*ERROR* EC -1`. */
const COMMAND_ERROR_BODY = /^\*ERROR\*(.*)\*ERROR\* *EC *-?(\d+)/s;

/** Reads one reply without its terminator. Undefined when the text is not one. */
export function parseReply(text: string): Reply | undefined {
  // Command errors have a space where the station would be.
  const station = text.startsWith('2 E') ? 0 : decodeStation(text.charAt(1));
  if (station === undefined) return undefined;
  for (const kind of LONGEST_HEADER_FIRST) {
    const [type, subtype, read] = FORMATS[kind];
    // The table on guide p89 gives disc records the sub-type M, although drivers see F.
    const hasSubtype = text.startsWith(subtype, 2) || (kind === 'disc' && text.startsWith('M', 2));
    if (!text.startsWith(type) || !hasSubtype) continue;
    const value = read(text.slice(2 + subtype.length));
    if (value !== undefined) return { kind, station, value, text } as Reply;
  }
  return undefined;
}

export function repliesOfKind<Kind extends ReplyKind>(replies: readonly Reply[], kind: Kind): Reply<Kind>[] {
  return replies.filter((reply) => reply.kind === kind) as Reply<Kind>[];
}

function matching<Value>(
  pattern: RegExp,
  build: (groups: (string | undefined)[]) => Value,
): (body: string) => Value | undefined {
  return (body) => {
    const match = pattern.exec(body);
    return match ? build(match.slice(1)) : undefined;
  };
}

function readInteger(body: string): number | undefined {
  return /^ *-?\d{1,9} *$/.test(body) ? Number(body) : undefined;
}

function readAll(fields: readonly string[] | null, count: number): number[] | undefined {
  const values = fields?.map(parseDecimal).filter((value) => value !== undefined);
  return fields?.length === count && values?.length === count ? values : undefined;
}

/** Fields can touch, and sources disagree on their width, so no single way of cutting them suits every unit. */
function readFloats(body: string, count: number, decimals: number): number[] | undefined {
  const byDecimals = body.match(new RegExp(` *-?\\d+\\.\\d{${decimals}}`, 'gy'));
  if (byDecimals?.join('') === body) return readAll(byDecimals, count);
  const width = body.length / count;
  const byColumn = Number.isInteger(width)
    ? range(0, count - 1).map((index) => body.slice(index * width, (index + 1) * width))
    : null;
  return readAll(body.trim().split(/ +/), count) ?? readAll(byColumn, count);
}

function readOutputList(body: string): number[] | undefined {
  return /^([ \d]\d)*$/.test(body) ? (body.match(/../g) ?? []).map(Number) : undefined;
}

/** Read by words, because some firmware sends 54 bytes instead of 55. */
function readStatus(body: string): ReplyValues['status'] | undefined {
  const match = STATUS_BODY.exec(body);
  if (!match || body.length < 20) return undefined;
  const [, digit = '0', firmware = '', model = ''] = match;
  const flags = parseInt(digit, 16);
  return {
    binary: (flags & 1) !== 0,
    centimetres: (flags & 2) !== 0,
    continuous: (flags & 8) !== 0,
    firmware,
    model: model.trim(),
  };
}

function readMakerStatus(body: string): ReplyValues['maker-status'] | undefined {
  if (!/^[\dA-Za-z]{2}[\dA-Fa-f]$/.test(body)) return undefined;
  const flags = parseInt(body.charAt(2), 16);
  const isIs900 = (parseInt(body.charAt(0), 36) & 16) !== 0;
  return { isIs900, fastrakBoresight: (flags & 2) !== 0, microseconds: (flags & 4) !== 0, leds: (flags & 8) !== 0 };
}

function readStationStatus(body: string): ReplyValues['station-status'] | undefined {
  if (!/^[\dA-Fa-f]{3}$/.test(body)) return undefined;
  const compass = compassModeOf(parseInt(body.charAt(2), 16));
  return { enhancement: parseInt(body.charAt(1), 16) & 3, compass };
}

/** The vendor's driver has these two bits the other way round from the obvious reading of guide p87. */
function compassModeOf(bits: number): 0 | 1 | 2 {
  if (bits & 2) return 2;
  return bits & 4 ? 1 : 0;
}

/** Split at spaces, because real firmware overruns the first column. */
function readDisc(body: string): NumberedDisc | undefined {
  const values = readAll(body.trim().split(/ +/), 8);
  if (!values) return undefined;
  const [number = 0] = values;
  const id = values[7] ?? NaN;
  return Number.isInteger(id) ? { number, id, position: vec3At(values, 1), normal: vec3At(values, 4) } : undefined;
}

function readTracking(body: string): TrackingStatus | undefined {
  const match = TRACKING_BODY.exec(body);
  if (!match) return undefined;
  const [, columns = '', rate, genlock] = match;
  const count = (digit: string): number => parseInt(digit, 36) || 0;
  const stations = (columns.match(/.../g) ?? []).map((column) => ({
    state: column.startsWith(' ') ? 'X' : (column.charAt(0) as TrackingState),
    ranges: count(column.charAt(1)),
    rejects: count(column.charAt(2)),
  }));
  return {
    stations,
    updateRateHz: Number(rate) || 0,
    genlock: genlockStateOf(genlock),
  };
}

function genlockStateOf(letter: string | undefined): TrackingStatus['genlock'] {
  if (letter === 'G') return 'locked';
  return letter === 'X' ? 'unlocked' : 'off';
}

function readGenlock(body: string): ReplyValues['genlock'] | undefined {
  const fields = body.includes(',') ? body.split(',') : [body.slice(0, 1), body.slice(1, 8), body.slice(8)];
  const values = readAll(fields, 3);
  if (!values) return undefined;
  const [state, rateHz, cycles] = vec3At(values);
  return { state, rateHz, cycles };
}

function readCommandError(body: string): ReplyValues['command-error'] | undefined {
  const match = COMMAND_ERROR_BODY.exec(body);
  return match ? { command: match[1] ?? '', code: Number(match[2]) } : undefined;
}

/** No example of this record is public, so anything that carries the error mark is kept. */
function readSystemError(body: string): ReplyValues['system-error'] | undefined {
  if (!body.startsWith('*ERROR*')) return undefined;
  const [, code = '', message = body] = /EC *-?([\dA-Fa-f]+)[ *:]*(.*)$/s.exec(body) ?? [];
  return { code: code.toUpperCase(), message: message.trim() };
}

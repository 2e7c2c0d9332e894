import * as z from 'zod';
import { badInput } from '../common/errors';
import { decodeTextFile, fromBytes, refuseIfLarger, toBytes } from '../common/text';
import { readVersioned, type FileFormat } from '../common/versioned';

/** The most that is read at once. A file on disk may grow past it. */
export const MAX_RECORDING_BYTES = 100_000_000;

/** Bytes as they arrived. Where one chunk ends and the next begins means nothing. */
export interface RelayChunk {
  /** Since the relay started. */
  atMs: number;
  from: 'program' | 'tracker';
  bytes: Uint8Array;
}

const EVENT_KINDS = ['program-joined', 'program-left', 'program-too-slow', 'tracker-lost', 'end'] as const;

export interface RelayEvent {
  atMs: number;
  kind: (typeof EVENT_KINDS)[number];
}

export interface RecordingHeader {
  firmware: string;
  model?: string;
  isSimulator?: boolean;
  startTime?: string;
  /** Of the tracker's link, if that is a serial port. */
  baud?: number;
}

/** What passed between another program and a tracker. */
export interface Recording extends RecordingHeader {
  chunks: RelayChunk[];
  events?: RelayEvent[];
  /** It is still being written, or was never closed. All that was complete is there. */
  isCutShort?: boolean;
}

const HEADER: FileFormat<RecordingHeader> = {
  name: 'sextant-relay-recording',
  description: 'a relay recording',
  version: 1,
  schema: z.object({
    firmware: z.string().max(100),
    model: z.string().max(200).optional(),
    isSimulator: z.boolean().optional(),
    startTime: z.string().max(40).optional(),
    baud: z.number().int().positive().optional(),
  }),
};

/** A time, a mark and the rest: "12.500 > MS%0D", "13.250 < 31S%0D%0A" or "99.000 # end". */
const ENTRY = /^(\d{1,12}\.\d{3}) ([<>#]) ([ -~]+)$/;
/** All but printable ASCII, the percent sign, and a last space, which an editor would drop. */
const NEEDS_ESCAPE = /[^ -$&-~]| $/g;
const ESCAPE = /%([0-9A-F]{2})/g;
const BROKEN_ESCAPE = /%(?![0-9A-F]{2})/;
const LINE = /([^\r\n]*)(?:\r\n?|\n)/y;

export function headerLine({ firmware, model, isSimulator, startTime, baud }: RecordingHeader): string {
  const { name: format, version } = HEADER;
  return `${JSON.stringify({ format, version, firmware, model, isSimulator, startTime, baud })}\n`;
}

/** Each line stands alone, so a file that is only ever appended to loses at most its last line in a crash. */
export function entryLine(entry: RelayChunk | RelayEvent): string {
  const time = entry.atMs.toFixed(3);
  if ('kind' in entry) return `${time} # ${entry.kind}\n`;
  const text = fromBytes(entry.bytes).replace(NEEDS_ESCAPE, escapeByte);
  return `${time} ${entry.from === 'program' ? '>' : '<'} ${text}\n`;
}

function escapeByte(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

export function writeRecording({ chunks, events = [], isCutShort, ...header }: Recording): string {
  const entries = [...chunks.filter(({ bytes }) => bytes.length > 0), ...events].sort((a, b) => a.atMs - b.atMs);
  if (!isCutShort) entries.push({ atMs: entries.at(-1)?.atMs ?? 0, kind: 'end' });
  return headerLine(header) + entries.map(entryLine).join('');
}

export function readHeader(line: string, fileName: string): RecordingHeader {
  return readVersioned(HEADER, line, fileName);
}

export function readEntry(line: string, lineNumber: number, fileName: string): RelayChunk | RelayEvent {
  const [, time, mark, text = ''] = ENTRY.exec(line.trimEnd()) ?? [];
  const atMs = Number(time);
  const kind = EVENT_KINDS.find((each) => each === text);
  if (mark === '#' && kind) return { atMs, kind };
  if (mark === undefined || mark === '#' || BROKEN_ESCAPE.test(text))
    throw badInput(`${fileName} is damaged at line ${lineNumber}.`, 'Use an unedited copy, or record again.');
  const bytes = toBytes(text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
  return { atMs, from: mark === '>' ? 'program' : 'tracker', bytes };
}

export function readRecording(file: Uint8Array | string, fileName = 'The file'): Recording {
  refuseIfLarger(file.length, MAX_RECORDING_BYTES, fileName);
  const text = typeof file === 'string' ? file.replace(/^\uFEFF/, '') : decodeTextFile(file, fileName);
  const lines = wholeLines(text);
  const header = readHeader(lines.next().value ?? text, fileName);
  const chunks: RelayChunk[] = [];
  const events: RelayEvent[] = [];
  let isCutShort = true;
  let lineNumber = 1;
  for (const line of lines) {
    lineNumber++;
    if (line.trim() === '') continue;
    const entry = readEntry(line, lineNumber, fileName);
    if ('bytes' in entry) chunks.push(entry);
    else if (entry.kind === 'end') isCutShort = false;
    else events.push(entry);
  }
  return { ...header, chunks, events, isCutShort };
}

/** A last line without its end was cut by a crash, and is left out. */
function* wholeLines(text: string): Generator<string, undefined> {
  const pattern = new RegExp(LINE);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) yield match[1] ?? '';
}

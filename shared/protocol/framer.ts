import { range } from '../common/numbers';
import { fromBytes } from '../common/text';
import type { DataRecord, RecordStyle } from './data-record';
import { RECORD_HEADER_BYTES } from './output-items';
import { RecordDecoder } from './record-decoder';
import { parseReply, type Reply } from './replies';
import { decodeStation } from './station';

/** All that is needed to cut and decode data records. */
export interface StreamLayout {
  style: Partial<RecordStyle>;
  outputLists: Partial<Record<number, readonly number[]>>;
}

export interface FrameSink {
  /** The record's own bytes are those from `start` to `end`. */
  onRecord(record: DataRecord, bytes: Uint8Array, start: number, end: number): void;
  onReply?(reply: Reply): void;
  /** Bytes that belong to no record. The array is only valid during the call. */
  onSkipped?(bytes: Uint8Array): void;
}

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const TILDE = 126;
const LETTER_T = 84;

// The first byte of a record says what kind it is.
const DATA = '0'.charCodeAt(0);
const FASTRAK_STATUS = '2'.charCodeAt(0);
const MAKER_STATUS = '3'.charCodeAt(0);
const REPORT = '5'.charCodeAt(0);

const MAX_REPLY_BYTES = 1024;
/** A longer self-test record is handed on in pieces: the first as a reply, the rest as skipped bytes. */
const MAX_REPORT_BYTES = 65_536;

/** What a reader returns, other than the length of the frame that it took. */
const NOT_A_FRAME = 0;
const INCOMPLETE = -1;

const STATION_OF_BYTE = range(0, 255).map((byte) => decodeStation(String.fromCharCode(byte)));

/**
 * Cuts a tracker's output into data records and replies, however the bytes are chunked.
 *
 * It learns the layout from the replies that pass through it, and finds replies among records that it cannot read yet.
 * That is what lets Sextant join a stream without stopping it.
 */
export class Framer {
  skippedBytes = 0;
  #layout: StreamLayout = { style: {}, outputLists: {} };
  #decoders: (RecordDecoder[] | undefined)[] = [];
  #pending = new Uint8Array(0);
  /** How far the text at the start of `#pending` is known to run without ending. */
  #scannedBytes = 0;

  constructor(private readonly sink: FrameSink) {}

  get layout(): StreamLayout {
    return this.#layout;
  }

  set layout(layout: StreamLayout) {
    this.#layout = layout;
    this.#decoders = [];
  }

  get pendingBytes(): number {
    return this.#pending.length;
  }

  push(chunk: Uint8Array): void {
    const bytes = this.#pending.length === 0 ? chunk : concatenate(this.#pending, chunk);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    let at = 0;
    while (at < bytes.length) {
      const taken = bytes[at] === DATA ? this.#takeRecord(bytes, view, at) : this.#takeReply(bytes, at);
      if (taken === INCOMPLETE) break;
      this.#scannedBytes = 0;
      at += taken === NOT_A_FRAME ? this.#skip(bytes, at) : taken;
    }
    this.#pending = Uint8Array.from(bytes.subarray(at));
  }

  /** Skips to the next byte that could start a frame. */
  #skip(bytes: Uint8Array, start: number): number {
    let end = start + 1;
    while (end < bytes.length && bytes[end] !== DATA && !isReplyType(bytes[end])) end++;
    this.skippedBytes += end - start;
    this.sink.onSkipped?.(bytes.subarray(start, end));
    return end - start;
  }

  #takeRecord(bytes: Uint8Array, view: DataView, at: number): number {
    const available = view.byteLength - at;
    if (available < RECORD_HEADER_BYTES) return INCOMPLETE;
    const station = STATION_OF_BYTE[view.getUint8(at + 1)];
    const status = view.getUint8(at + 2);
    if (station === undefined || (status !== SPACE && !isLetter(status))) return NOT_A_FRAME;

    const decoders = (this.#decoders[station] ??= this.#decodersFor(station));
    for (const decoder of decoders) {
      if (available < decoder.byteLength) return INCOMPLETE;
      const record = decoder.decode(view, at, station);
      if (!record) continue;
      if (decoder !== decoders[0])
        this.#decoders[station] = [decoder, ...decoders.filter((other) => other !== decoder)];
      this.sink.onRecord(record, bytes, at, at + decoder.byteLength);
      return decoder.byteLength;
    }
    return NOT_A_FRAME;
  }

  #decodersFor(station: number): RecordDecoder[] {
    const { format, units, timeUnits = 'milliseconds' } = this.#layout.style;
    const outputList = this.#layout.outputLists[station];
    return format && units && outputList ? RecordDecoder.forList(outputList, { format, units, timeUnits }) : [];
  }

  #takeReply(bytes: Uint8Array, at: number): number {
    if (!isReplyType(bytes[at])) return NOT_A_FRAME;
    const subtype = bytes[at + 2];
    if (subtype === undefined) return INCOMPLETE;
    const isReport = bytes[at] === REPORT;
    if (isReport ? subtype !== LETTER_T || STATION_OF_BYTE[bytes[at + 1] ?? 0] !== 1 : !isLetter(subtype))
      return NOT_A_FRAME;

    const limit = at + (isReport ? MAX_REPORT_BYTES : MAX_REPLY_BYTES);
    for (let end = at + this.#scannedBytes; end < limit; end++) {
      const byte = bytes[end];
      if (byte === undefined || (byte === CR && end + 1 === bytes.length)) {
        this.#scannedBytes = end - at;
        return INCOMPLETE;
      }
      if (byte === CR && bytes[end + 1] === LF)
        return this.#emitReply(fromBytes(bytes, at, end)) ? end + 2 - at : NOT_A_FRAME;
      if (!isText(byte, isReport)) return NOT_A_FRAME;
    }
    return isReport && this.#emitReply(fromBytes(bytes, at, limit), true) ? limit - at : NOT_A_FRAME;
  }

  #emitReply(text: string, isCutShort = false): boolean {
    const reply = parseReply(text);
    if (!reply) return false;
    this.#learnFrom(reply);
    this.sink.onReply?.(isCutShort ? { ...reply, isCutShort } : reply);
    return true;
  }

  #learnFrom(reply: Reply): void {
    const { style, outputLists } = this.#layout;
    if (reply.kind === 'output-list') {
      this.layout = { style, outputLists: { ...outputLists, [reply.station]: reply.value } };
    } else if (reply.kind === 'status') {
      const { binary, centimetres } = reply.value;
      this.#learnStyle({ format: binary ? 'binary' : 'ascii', units: centimetres ? 'centimetres' : 'inches' });
    } else if (reply.kind === 'maker-status') {
      this.#learnStyle({ timeUnits: reply.value.microseconds ? 'microseconds' : 'milliseconds' });
    }
  }

  #learnStyle(learned: Partial<RecordStyle>): void {
    const { style, outputLists } = this.#layout;
    const isNew = Object.entries(learned).some(([key, value]) => style[key as keyof RecordStyle] !== value);
    if (isNew) this.layout = { style: { ...style, ...learned }, outputLists };
  }
}

function isReplyType(byte: number | undefined): boolean {
  return byte === FASTRAK_STATUS || byte === MAKER_STATUS || byte === REPORT;
}

function isLetter(byte: number): boolean {
  const lowerCase = byte | 32;
  return lowerCase >= 97 && lowerCase <= 122;
}

/** Reports are free text. The command log can hold the control codes that it recorded. */
function isText(byte: number, isReport: boolean): boolean {
  if (isReport) return byte >= SPACE || byte === LF || byte === CR || byte === TAB;
  return byte <= TILDE && byte !== 0 && byte !== LF && byte !== CR;
}

export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

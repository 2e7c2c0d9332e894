import { readSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { crc32 } from '@foxglove/crc';
import { MCAP_MAGIC, McapStreamReader, Opcode } from '@mcap/core';
import type * as z from 'zod';
import { note, segmentSummary, type Entry, type SegmentSummary } from '#shared/capture/entries';
import { badInput } from '#shared/common/errors';
import { CAPTURE_PROFILE, CAPTURE_VERSION, CHANNELS } from './mcap-layout';

// The library's indexed reader needs the end of a file, which a killed recorder never wrote. This walks it from the start.

/** An opcode and a length. */
const RECORD_HEAD_BYTES = 9;
/** From the start of an uncompressed chunk to its first message, and from the start of a message to its data. */
const CHUNK_HEAD_BYTES = 49;
const MESSAGE_HEAD_BYTES = 31;
const PEEK_BYTES = 640;
const MAX_CHUNK_BYTES = 64_000_000;

export interface SegmentPlace {
  startS: number;
  endS: number;
  summary: SegmentSummary;
  offset: number;
  sizeBytes: number;
  /** Absent for the last chunk of a file that was cut. */
  crc?: number;
}

export interface CaptureIndex {
  startNs: bigint;
  segments: SegmentPlace[];
  isCutShort: boolean;
}

function readAt(file: number, offset: number, sizeBytes: number): Buffer {
  const buffer = Buffer.allocUnsafe(sizeBytes);
  return buffer.subarray(0, readSync(file, buffer, 0, sizeBytes, offset));
}

function parseJson<Value>(schema: z.ZodType<Value>, bytes: Buffer): Value | undefined {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    return undefined;
  }
}

function* messagesIn(records: Buffer): Generator<{ channelId: number; timeNs: bigint; data: Buffer }> {
  for (let at = 0; at + MESSAGE_HEAD_BYTES <= records.length && records[at] === Opcode.MESSAGE.valueOf();) {
    const end = at + RECORD_HEAD_BYTES + records.readUInt32LE(at + 1);
    if (end > records.length || end < at + MESSAGE_HEAD_BYTES) return;
    yield {
      channelId: records.readUInt16LE(at + 9),
      timeNs: records.readBigUInt64LE(at + 15),
      data: records.subarray(at + MESSAGE_HEAD_BYTES, end),
    };
    at = end;
  }
}

function readStart(file: number, name: string): bigint {
  const reader = new McapStreamReader();
  reader.append(readAt(file, 0, PEEK_BYTES));
  const next = (): ReturnType<typeof reader.nextRecord> => {
    try {
      return reader.nextRecord();
    } catch {
      throw badInput(`${name} is not a Sextant capture.`, 'A capture is an .mcap file made by Sextant.');
    }
  };
  const header = next();
  if (header?.type === 'Header' && header.profile !== CAPTURE_PROFILE)
    throw badInput(`${name} is an MCAP file, but not a Sextant capture.`);
  const about = next();
  if (about?.type !== 'Metadata')
    throw badInput(`${name} is not a Sextant capture, or ends before anything was recorded.`);
  const [version, startNs = ''] = [about.metadata.get('version'), about.metadata.get('start_ns')];
  if (Number(version) > CAPTURE_VERSION)
    throw badInput(
      `${name} has format version ${Number(version)}, and this Sextant reads up to ${CAPTURE_VERSION}.`,
      'Update Sextant to open it.',
    );
  if (!/^\d{1,19}$/.test(startNs)) throw badInput(`${name} is damaged: it has no start time.`);
  return BigInt(startNs);
}

export async function readIndex(file: number, fileBytes: number, name: string): Promise<CaptureIndex> {
  const startNs = readStart(file, name);
  const segments: SegmentPlace[] = [];
  for (let at = MCAP_MAGIC.length, steps = 1; at + RECORD_HEAD_BYTES <= fileBytes; steps++) {
    const head = readAt(file, at, PEEK_BYTES);
    // A power cut can leave zeros where the last writes should be.
    if (head.length < RECORD_HEAD_BYTES || head[0] === 0) break;
    if (head[0] === Opcode.DATA_END.valueOf()) return { startNs, segments, isCutShort: false };
    const end = at + RECORD_HEAD_BYTES + Number(head.readBigUInt64LE(1));
    const [first] =
      head[0] === Opcode.CHUNK.valueOf() && end - at <= MAX_CHUNK_BYTES
        ? messagesIn(head.subarray(CHUNK_HEAD_BYTES))
        : [];
    const summary = first && parseJson(segmentSummary, first.data);
    const [startS, endS] = summary ? [9, 17].map((field) => Number(head.readBigUInt64LE(field) - startNs) / 1e9) : [];
    // The head has no checksum, so a time that cannot be is all that gives damage there away.
    if (
      summary &&
      startS !== undefined &&
      endS !== undefined &&
      startS >= (segments.at(-1)?.startS ?? 0) &&
      endS >= startS &&
      endS - startS < 86_400
    ) {
      const offset = at + CHUNK_HEAD_BYTES;
      segments.push({
        startS,
        endS,
        summary,
        offset,
        sizeBytes: Math.min(end, fileBytes) - offset,
        crc: end <= fileBytes ? head.readUInt32LE(33) : undefined,
      });
    }
    at = end;
    if (steps % 4000 === 0) await breathe();
  }
  return { startNs, segments, isCutShort: true };
}

/** A chunk that fails its checksum becomes a gap, since wrong poses would be worse than none. */
export function readEntries(file: number, { startS, offset, sizeBytes, crc }: SegmentPlace, startNs: bigint): Entry[] {
  const records = readAt(file, offset, sizeBytes);
  if (crc !== undefined && crc32(records) !== crc)
    return [{ timeS: startS, note: { type: 'gap', reason: 'The file is damaged here' } }];
  const entries: Entry[] = [];
  for (const { channelId, timeNs, data } of messagesIn(records)) {
    const timeS = Number(timeNs - startNs) / 1e9;
    const read = channelId === CHANNELS.note.id ? parseJson(note, data) : undefined;
    if (read) entries.push({ timeS, note: read });
    if (channelId === CHANNELS.bytes.id) entries.push({ timeS, bytes: data });
  }
  return entries;
}

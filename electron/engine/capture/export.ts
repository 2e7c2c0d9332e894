import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { McapWriter } from '@mcap/core';
import type { ExportRequest } from '#shared/api/capture';
import type { TimedRecord } from '#shared/capture/analysis';
import { RowWriter } from '#shared/capture/row-writer';
import { CSV_HEADER, CycleRows, flatBinary, flatText, writeCsvRow } from '#shared/capture/tables';
import { badInput } from '#shared/common/errors';
import { quaternionFromEuler } from '#shared/common/rotation';
import { orientationOf } from '#shared/protocol/data-record';
import type { Operation } from '../runtime/operation-control';
import { destinationOf, isSameFile } from '../storage/destination';
import { refuseIfUnwritable, storageError } from '../storage/files';
import type { CaptureFile } from './capture-file';

type Batches = AsyncIterable<TimedRecord[]>;
type Output = AsyncGenerator<string | Uint8Array>;

/** The export in pieces, so that its size is no limit. */
export function exportCapture(
  capture: CaptureFile,
  request: ExportRequest,
  operation: Operation,
): AsyncIterable<string | Uint8Array> | Iterable<Uint8Array> {
  const stations = [...request.stations].sort((a, b) => a - b);
  const batches = chosenRecords(capture, request, operation);
  switch (request.format) {
    case 'csv':
      return csv(batches, capture, request.fromS);
    case 'flat-ascii':
      return flat(batches, stations, (rows) => rows.map(flatText).join(''));
    case 'flat-binary':
      return flat(batches, stations, (rows) => Buffer.concat(rows.map(flatBinary)));
    case 'foxglove':
      return foxglove(batches, stations, capture.index.startNs);
    case 'raw':
      return raw(capture, request, operation);
  }
}

/** A file appears only once it is whole. A pipe or a device is written into. */
export async function exportToFile(
  capture: CaptureFile,
  request: ExportRequest,
  path: string,
  operation: Operation,
): Promise<void> {
  if (await isSameFile(path, capture.path))
    throw badInput('That would overwrite the capture itself.', 'Export to another name.');
  const destination = await destinationOf(path);
  refuseIfUnwritable(path, destination);
  const pieces = exportCapture(capture, request, operation);
  const writeTo = (target: string): Promise<void> =>
    pipeline(pieces, createWriteStream(target, { highWaterMark: 1 << 20 }));
  try {
    if (destination.kind === 'file') await replaceOnceWhole(destination.path, writeTo);
    else if (destination.kind === 'own-stream') await pipeline(pieces, destination.stream, { end: false });
    else await writeTo(path);
  } catch (error) {
    operation.signal?.throwIfAborted();
    throw storageError('write', path, error);
  }
}

async function replaceOnceWhole(path: string, writeTo: (partial: string) => Promise<void>): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await writeTo(partial);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

function progressReporter(
  { fromS, toS }: ExportRequest,
  capture: CaptureFile,
  operation: Operation,
): (timeS: number) => void {
  let lastPercent = -1;
  return (timeS) => {
    const percent = Math.floor((100 * (timeS - fromS)) / (Math.min(toS, capture.durationS) - fromS || 1));
    if (percent > lastPercent) operation.report('Exporting', Math.min(100, (lastPercent = percent)) / 100);
  };
}

async function* chosenRecords(
  capture: CaptureFile,
  request: ExportRequest,
  operation: Operation,
): AsyncGenerator<TimedRecord[]> {
  const report = progressReporter(request, capture, operation);
  for await (const batch of capture.records(request.fromS, request.toS, operation.signal)) {
    if (batch[0]) report(batch[0].timeS);
    yield batch.filter(({ record }) => request.stations.includes(record.station));
  }
}

/** A marker goes on the first row after it, or on the last if none follows. */
async function* csv(batches: Batches, capture: CaptureFile, fromS: number): Output {
  const markers = capture.notes.flatMap(({ timeS, note }) =>
    note.type === 'marker' && timeS >= fromS ? [{ timeS, text: note.text }] : [],
  );
  const markersUntil = (timeS: number): string | undefined => {
    if ((markers[0]?.timeS ?? Infinity) > timeS) return undefined;
    return markers
      .splice(0, markers.filter((marker) => marker.timeS <= timeS).length)
      .map(({ text }) => text)
      .join(' / ');
  };
  yield CSV_HEADER;
  const rows = new RowWriter();
  let last: TimedRecord | undefined;
  for await (const batch of batches) {
    for (const sample of batch) {
      if (last) writeCsvRow(rows, last, markersUntil(last.timeS));
      last = sample;
    }
    yield rows.take();
  }
  if (last) writeCsvRow(rows, last, markersUntil(last.timeS + 1));
  yield rows.take();
}

async function* flat(
  batches: Batches,
  stations: readonly number[],
  encode: (rows: number[][]) => string | Uint8Array,
): Output {
  const cycles = new CycleRows(stations);
  for await (const batch of batches)
    yield encode(batch.map((sample) => cycles.add(sample)).filter((row) => row !== undefined));
  yield encode([cycles.finish()].filter((row) => row !== undefined));
}

function* raw(capture: CaptureFile, request: ExportRequest, operation: Operation): Generator<Uint8Array> {
  const report = progressReporter(request, capture, operation);
  for (let segment = capture.segmentAt(request.fromS); segment <= capture.segmentAt(request.toS); segment++) {
    operation.signal?.throwIfAborted();
    const entries = capture.entriesOf(segment).filter(({ timeS }) => timeS >= request.fromS && timeS <= request.toS);
    if (entries[0]) report(entries[0].timeS);
    yield Buffer.concat(entries.flatMap(({ bytes }) => (bytes ? [bytes] : [])));
  }
}

const objectOf = (properties: object): object => ({ type: 'object', properties });
const numbers = (type: string, ...names: string[]): object =>
  objectOf(Object.fromEntries(names.map((name) => [name, { type }])));
const POSE_IN_FRAME = objectOf({
  timestamp: { ...numbers('integer', 'sec', 'nsec'), title: 'time' },
  frame_id: { type: 'string' },
  pose: objectOf({ position: numbers('number', 'x', 'y', 'z'), orientation: numbers('number', 'x', 'y', 'z', 'w') }),
});

async function* foxglove(batches: Batches, stations: readonly number[], startNs: bigint): Output {
  const written: Uint8Array[] = [];
  let sizeBytes = 0n;
  const write = (bytes: Uint8Array): Promise<void> => {
    written.push(new Uint8Array(bytes));
    sizeBytes += BigInt(bytes.length);
    return Promise.resolve();
  };
  const writer = new McapWriter({ writable: { write, position: () => sizeBytes } });
  await writer.start({ profile: '', library: 'sextant' });
  const schemaId = await writer.registerSchema({
    name: 'foxglove.PoseInFrame',
    encoding: 'jsonschema',
    data: Buffer.from(JSON.stringify(POSE_IN_FRAME)),
  });
  const channelIds = new Map<number, number>();
  for (const station of stations)
    channelIds.set(
      station,
      await writer.registerChannel({
        topic: `/station${station}/pose`,
        schemaId,
        messageEncoding: 'json',
        metadata: new Map(),
      }),
    );

  for await (const batch of batches) {
    for (const { timeS, record } of batch) {
      const [{ position }, euler] = [record, orientationOf(record)];
      if (!position || !euler) continue;
      const logTime = startNs + BigInt(Math.round(timeS * 1e9));
      const [w, x, y, z] = quaternionFromEuler(euler);
      const timestamp = { sec: Number(logTime / 1_000_000_000n), nsec: Number(logTime % 1_000_000_000n) };
      const data = Buffer.from(
        JSON.stringify({
          timestamp,
          frame_id: 'is900',
          pose: { position: { x: position[0], y: position[1], z: position[2] }, orientation: { x, y, z, w } },
        }),
      );
      await writer.addMessage({
        channelId: channelIds.get(record.station) ?? 0,
        sequence: 0,
        logTime,
        publishTime: logTime,
        data,
      });
    }
    yield* written.splice(0);
  }
  await writer.end();
  yield* written;
}

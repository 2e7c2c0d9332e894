import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { ExportRequest } from '#shared/api/capture';
import type { TimedRecord } from '#shared/capture/analysis';
import { badInput } from '#shared/common/errors';
import type { Operation } from '../runtime/operation-control';
import { replaceOnceWhole } from '../storage/atomic-write';
import { destinationOf, isSameFile } from '../storage/destination';
import { storageError } from '../storage/file-errors';
import { refuseIfUnwritable } from '../storage/files';
import type { CaptureFile } from './capture-file';
import { csv } from './formats/csv';
import { flatAsBinary, flatAsText } from './formats/flat';
import { foxglove } from './formats/foxglove';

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
      return csv(batches, capture.notes, request.fromS);
    case 'flat-ascii':
      return flatAsText(batches, stations);
    case 'flat-binary':
      return flatAsBinary(batches, stations);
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

function progressReporter(
  { fromS, toS }: ExportRequest,
  capture: CaptureFile,
  operation: Operation,
): (timeS: number) => void {
  let lastPercent = -1;
  return (timeS) => {
    const percent = Math.floor((100 * (timeS - fromS)) / (Math.min(toS, capture.durationS) - fromS || 1));
    if (percent > lastPercent) {
      lastPercent = percent;
      operation.report('Exporting', Math.min(100, percent) / 100);
    }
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

/** The bytes as they were received, which need no format. */
function* raw(capture: CaptureFile, request: ExportRequest, operation: Operation): Generator<Uint8Array> {
  const report = progressReporter(request, capture, operation);
  for (let segment = capture.segmentAt(request.fromS); segment <= capture.segmentAt(request.toS); segment++) {
    operation.signal?.throwIfAborted();
    const entries = capture.entriesOf(segment).filter(({ timeS }) => timeS >= request.fromS && timeS <= request.toS);
    if (entries[0]) report(entries[0].timeS);
    yield Buffer.concat(entries.flatMap(({ bytes }) => (bytes ? [bytes] : [])));
  }
}

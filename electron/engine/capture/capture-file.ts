import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { CaptureInfo } from '#shared/api/capture';
import type { TimedRecord } from '#shared/capture/analysis';
import { DROP_OUT_S } from '#shared/capture/drop-outs';
import type { Entry, TimedNote } from '#shared/capture/entries';
import { decodingState, EntryDecoder } from '#shared/capture/entry-decoder';
import { MAX_SKEW_S, SampleClock } from '#shared/capture/sample-clock';
import { badInput, SextantError } from '#shared/common/errors';
import { sum } from '#shared/common/numbers';
import { qualityPercent, type DataRecord } from '#shared/protocol/data-record';
import { reasonFor } from '../storage/file-errors';
import { readEntries, readIndex, type CaptureIndex, type SegmentPlace } from './capture-index';

const OVERVIEW_STRETCHES = 400;
const MAX_EVENTS_LISTED = 5000;

/** A class, because V8 may decide to allocate a literal in its old generation, and then an export runs at half speed. */
class Sample implements TimedRecord {
  constructor(
    readonly timeS: number,
    readonly record: DataRecord,
  ) {}
}

/** An open capture, finished or not. */
export class CaptureFile {
  readonly #notes: (TimedNote & { segment: number })[];

  static async open(path: string): Promise<CaptureFile> {
    let file: FileHandle | undefined;
    try {
      file = await open(path);
      return new CaptureFile(file, path, await readIndex(file.fd, (await file.stat()).size, basename(path)));
    } catch (error) {
      await file?.close();
      throw error instanceof SextantError ? error : badInput(`Cannot read ${path}: ${reasonFor(error)}.`);
    }
  }

  private constructor(
    private readonly file: FileHandle,
    readonly path: string,
    readonly index: CaptureIndex,
  ) {
    this.#notes = index.segments.flatMap(({ summary }, segment) =>
      summary.hasNotes ? this.entriesOf(segment).flatMap((entry) => (entry.note ? [{ ...entry, segment }] : [])) : [],
    );
  }

  get name(): string {
    return basename(this.path);
  }

  get durationS(): number {
    return this.index.segments.at(-1)?.endS ?? 0;
  }

  get notes(): readonly TimedNote[] {
    return this.#notes;
  }

  describe(): Omit<CaptureInfo, 'handle'> {
    const { segments, startNs, isCutShort } = this.index;
    return {
      name: this.name,
      startTime: new Date(Number(startNs / 1_000_000n)).toISOString(),
      durationS: this.durationS,
      recordCount: sum(segments.map(({ summary }) => summary.records)),
      stations: [...new Set(segments.flatMap(({ summary }) => summary.stations))].sort((a, b) => a - b),
      tracker: this.#notes.flatMap(({ note }) => (note.type === 'settings' ? [note.tracker] : []))[0] ?? '',
      isCutShort,
      overview: overviewOf(segments, this.durationS),
      events: this.#notes
        .filter(({ note }) => note.type !== 'layout' && note.type !== 'settings')
        .slice(0, MAX_EVENTS_LISTED),
    };
  }

  entriesOf(segment: number): Entry[] {
    const place = this.index.segments[segment];
    return place ? readEntries(this.file.fd, place, this.index.startNs) : [];
  }

  /** The first segment that reaches `timeS`, or their number if none does. */
  segmentAt(timeS: number): number {
    const found = this.index.segments.findIndex(({ endS }) => endS >= timeS);
    return found < 0 ? this.index.segments.length : found;
  }

  /** What a decoder must be told before it can start at this segment. */
  stateBefore(segment: number): Entry[] {
    return decodingState(this.#notes.filter((note) => note.segment < segment));
  }

  /** The records of a range, a segment at a time, without holding up the engine. */
  async *records(fromS: number, toS: number, signal?: AbortSignal): AsyncGenerator<TimedRecord[]> {
    const clock = new SampleClock();
    let batch: TimedRecord[] = [];
    let arrivedS = 0;
    const decoder = new EntryDecoder({
      onRecord(record) {
        const timeS = clock.timeOf(record.timeS, arrivedS);
        if (timeS >= fromS && timeS <= toS) batch.push(new Sample(timeS, record));
      },
    });
    // One segment earlier, for a record that straddles two.
    const first = Math.max(0, this.segmentAt(fromS - MAX_SKEW_S) - 1);
    for (const entry of this.stateBefore(first)) decoder.take(entry);
    for (const [offset, { startS, summary }] of this.index.segments.slice(first).entries()) {
      if (startS > toS + MAX_SKEW_S) return;
      clock.state = { ...summary.clock };
      for (const entry of this.entriesOf(first + offset)) {
        arrivedS = entry.timeS;
        decoder.take(entry);
      }
      yield batch;
      batch = [];
      await breathe();
      signal?.throwIfAborted();
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}

export async function withCapture<Result>(
  path: string,
  use: (capture: CaptureFile) => Promise<Result> | Result,
): Promise<Result> {
  const capture = await CaptureFile.open(path);
  try {
    return await use(capture);
  } finally {
    await capture.close();
  }
}

/**
 * A segment ends with its last arrival, and a busy computer delays the next, so the time between two is no sign of
 * missing data. It is bridged unless the records' own times must show a drop-out there too.
 */
function overviewOf(segments: readonly SegmentPlace[], durationS: number): (number | null)[] {
  const overview = new Array<number | null>(OVERVIEW_STRETCHES).fill(null);
  const stretchOf = (timeS: number): number =>
    Math.min(OVERVIEW_STRETCHES - 1, Math.floor((OVERVIEW_STRETCHES * timeS) / (durationS || 1)));
  const filled = segments
    .map((segment, index) => ({ ...segment, clockAfterS: segments[index + 1]?.summary.clock.timeS ?? Infinity }))
    .filter((segment) => segment.summary.records > 0);
  filled.forEach(({ startS, endS, summary, clockAfterS }, index) => {
    const nextS = filled[index + 1]?.startS ?? durationS;
    const fromS = index === 0 && startS <= MAX_SKEW_S ? 0 : startS;
    // A triggered recording leaves segments out, and the clock runs on through them.
    const lastRecordS = Math.min(clockAfterS, endS + MAX_SKEW_S);
    const isSilence = nextS - MAX_SKEW_S - lastRecordS > DROP_OUT_S;
    const toS = isSilence ? endS : Math.max(nextS, endS);
    for (let stretch = stretchOf(fromS); stretch <= stretchOf(toS); stretch++)
      overview[stretch] = Math.min(overview[stretch] ?? 100, qualityPercent(summary.quality ?? 255));
  });
  return overview;
}

import type { Euler } from '../common/rotation';
import { AngleUnwrapper } from '../diagnostics/angle-unwrapper';
import { PoseStatistics, RunningFit, type PoseSummary } from '../diagnostics/pose-statistics';
import { orientationOf, qualityPercent, type DataRecord } from '../protocol/data-record';
import { DROP_OUT_S, DropOutFinder, type DropOut } from './drop-outs';
import type { LineName } from './plots';

export interface TimedRecord {
  timeS: number;
  record: DataRecord;
}

export interface Analysis {
  /** Each time has two values, the least and the greatest of its column, so that no spike is thinned away. */
  times: number[];
  /** A null breaks the line where data is missing. */
  lines: Record<LineName, (number | null)[]>;
  /** Of the samples in which the station was tracking. */
  summary?: PoseSummary;
  /** Apart from drop-outs. */
  interval?: { meanMs: number; spreadMs: number; longestMs: number };
  dropOutCount: number;
  dropOuts: DropOut[];
}

const COLUMNS = 500;

/** A record, with what follows from those before it. */
interface Reading {
  record: DataRecord;
  unwrappedAngles: Euler | undefined;
  intervalMs: number | undefined;
}

const VALUE_OF: Record<LineName, (reading: Reading) => number | undefined> = {
  X: ({ record }) => record.position?.[0],
  Y: ({ record }) => record.position?.[1],
  Z: ({ record }) => record.position?.[2],
  Yaw: ({ unwrappedAngles }) => unwrappedAngles?.[0],
  Pitch: ({ unwrappedAngles }) => unwrappedAngles?.[1],
  Roll: ({ unwrappedAngles }) => unwrappedAngles?.[2],
  TQ: ({ record }) => (record.quality === undefined ? undefined : qualityPercent(record.quality)),
  CI: ({ record }) => record.integrityPercent,
  MQ: ({ record }) => record.measurementPercent,
  Interval: ({ intervalMs }) => intervalMs,
  Buttons: ({ record }) => record.buttons,
  'Left-right': ({ record }) => record.joystick?.[0],
  'Rear-front': ({ record }) => record.joystick?.[1],
  'Aux 1': ({ record }) => record.aux?.[0],
  'Aux 2': ({ record }) => record.aux?.[1],
  'Aux 3': ({ record }) => record.aux?.[2],
  'Aux 4': ({ record }) => record.aux?.[3],
};

/** The least and the greatest value of one line in each column. */
class Envelope {
  readonly #least = new Float64Array(COLUMNS).fill(Infinity);
  readonly #greatest = new Float64Array(COLUMNS).fill(-Infinity);

  add(column: number, value: number | undefined): void {
    if (value === undefined) return;
    this.#least[column] = Math.min(this.#least[column] ?? value, value);
    this.#greatest[column] = Math.max(this.#greatest[column] ?? value, value);
  }

  /** Two nulls for a column without values, and for no column at all. */
  extremesOf(column: number | undefined): (number | null)[] {
    if (column === undefined) return [null, null];
    const extremes = [this.#least[column], this.#greatest[column]];
    return extremes.map((value) => (value !== undefined && Number.isFinite(value) ? value : null));
  }
}

/** A place on the time axis. One without a column breaks the lines. */
interface Point {
  timeS: number;
  column?: number;
}

/** One station over one range, in memory that does not grow with the range. */
export class RangeAnalyser {
  readonly #lines = Object.entries(VALUE_OF).map(([name, read]) => ({ name, read, envelope: new Envelope() }));
  readonly #points: Point[] = [];
  readonly #poses = new PoseStatistics();
  readonly #unwrapper = new AngleUnwrapper();
  readonly #intervals = new RunningFit();
  readonly #dropOuts: DropOutFinder;
  #lastS: number | undefined;

  constructor(
    private readonly fromS: number,
    private readonly toS: number,
  ) {
    this.#dropOuts = new DropOutFinder(fromS, toS);
  }

  /** A record outside the range only helps to find a drop-out at its edge. */
  add({ timeS, record }: TimedRecord): void {
    const isLost = record.quality === 0;
    this.#dropOuts.add(timeS, isLost);
    if (timeS < this.fromS || timeS > this.toS) return;

    const intervalMs = this.#lastS === undefined ? undefined : (timeS - this.#lastS) * 1000;
    const followsSilence = intervalMs !== undefined && intervalMs > DROP_OUT_S * 1000;
    if (intervalMs !== undefined && !followsSilence) this.#intervals.add(timeS, intervalMs);
    this.#lastS = timeS;

    const euler = orientationOf(record);
    if (record.position && euler && !isLost) this.#poses.add(timeS, record.position, euler);

    const column = this.#enterColumn(timeS, followsSilence);
    const reading = { record, intervalMs, unwrappedAngles: euler && this.#unwrapper.next(euler) };
    for (const { read, envelope } of this.#lines) envelope.add(column, read(reading));
  }

  /** Call it once, after the last record. */
  result(captureEndS = this.toS): Analysis {
    this.#dropOuts.finish(captureEndS);
    const lines = this.#lines.map(({ name, envelope }) => [
      name,
      this.#points.flatMap(({ column }) => envelope.extremesOf(column)),
    ]);
    const { count, mean, rms, max } = this.#intervals;
    return {
      times: this.#points.flatMap(({ timeS }) => [timeS, timeS]),
      lines: Object.fromEntries(lines) as Analysis['lines'],
      summary: this.#poses.summary(),
      interval: count > 0 ? { meanMs: mean, spreadMs: rms, longestMs: max } : undefined,
      dropOutCount: this.#dropOuts.count,
      dropOuts: this.#dropOuts.listed,
    };
  }

  /** The column of this time. Its first record gives it a place on the axis. */
  #enterColumn(timeS: number, followsSilence: boolean): number {
    const share = (timeS - this.fromS) / (this.toS - this.fromS || 1);
    const column = Math.min(COLUMNS - 1, Math.floor(COLUMNS * share));
    if (column === this.#points.at(-1)?.column) return column;
    if (followsSilence) this.#points.push({ timeS });
    this.#points.push({ timeS, column });
    return column;
  }
}

import { AngleUnwrapper } from '../diagnostics/angle-unwrapper';
import { PoseStatistics, RunningFit, type PoseSummary } from '../diagnostics/pose-statistics';
import { orientationOf, qualityPercent, type DataRecord } from '../protocol/data-record';

export interface TimedRecord {
  timeS: number;
  record: DataRecord;
}

/** What can be plotted together, and the least span that is worth a whole plot. */
export const PLOTS = {
  'Position, m': { lines: ['X', 'Y', 'Z'], minSpan: 0.002 },
  'X, m': { lines: ['X'], minSpan: 0.002 },
  'Y, m': { lines: ['Y'], minSpan: 0.002 },
  'Z, m': { lines: ['Z'], minSpan: 0.002 },
  'Angles, °': { lines: ['Yaw', 'Pitch', 'Roll'], minSpan: 0.1 },
  'Yaw, °': { lines: ['Yaw'], minSpan: 0.1 },
  'Pitch, °': { lines: ['Pitch'], minSpan: 0.1 },
  'Roll, °': { lines: ['Roll'], minSpan: 0.1 },
  'Quality, %': { lines: ['TQ', 'CI', 'MQ'], minSpan: 10 },
  'Time between records, ms': { lines: ['Interval'], minSpan: 2 },
  'Buttons and joystick': { lines: ['Buttons', 'Left-right', 'Rear-front'], minSpan: 10 },
  'Auxiliary inputs 1 and 2': { lines: ['Aux 1', 'Aux 2'], minSpan: 10 },
  'Auxiliary inputs 3 and 4': { lines: ['Aux 3', 'Aux 4'], minSpan: 10 },
} as const;

export type PlotName = keyof typeof PLOTS;
export type LineName = (typeof PLOTS)[PlotName]['lines'][number];

const LINES: LineName[] = [
  'X',
  'Y',
  'Z',
  'Yaw',
  'Pitch',
  'Roll',
  'TQ',
  'CI',
  'MQ',
  'Interval',
  'Buttons',
  'Left-right',
  'Rear-front',
  'Aux 1',
  'Aux 2',
  'Aux 3',
  'Aux 4',
];
const COLUMNS = 500;
/** Three periods of the slowest genlock rate. */
const DROP_OUT_S = 0.1;
const MAX_DROP_OUTS_LISTED = 200;

export interface DropOut {
  kind: 'lost' | 'no data';
  fromS: number;
  toS: number;
}

export interface Analysis {
  /** Each time has two values, the least and the greatest of its column, so that no spike is thinned away. */
  times: number[];
  lines: Record<LineName, (number | null)[]>;
  /** Of the samples in which the station was tracking. */
  summary?: PoseSummary;
  /** Apart from drop-outs. */
  interval?: { meanMs: number; spreadMs: number; longestMs: number };
  dropOutCount: number;
  dropOuts: DropOut[];
}

/** One station over one range, in memory that does not grow with the range. */
export class RangeAnalyser {
  readonly #least = new Float64Array(COLUMNS * LINES.length).fill(Infinity);
  readonly #greatest = new Float64Array(COLUMNS * LINES.length).fill(-Infinity);
  readonly #firstTimes = new Float64Array(COLUMNS).fill(NaN);
  readonly #poses = new PoseStatistics();
  readonly #unwrapper = new AngleUnwrapper();
  readonly #intervals = new RunningFit();
  readonly #dropOuts: DropOut[] = [];
  #dropOutCount = 0;
  #lastS: number | undefined;
  #loss: DropOut | undefined;

  constructor(
    private readonly fromS: number,
    private readonly toS: number,
  ) {}

  add({ timeS, record }: TimedRecord): void {
    const { position, quality, joystick, aux } = record;
    const euler = orientationOf(record);
    const intervalS = this.#lastS === undefined ? undefined : timeS - this.#lastS;
    if (intervalS !== undefined && intervalS > DROP_OUT_S)
      this.#noteDropOut({ kind: 'no data', fromS: timeS - intervalS, toS: timeS });
    else if (intervalS !== undefined) this.#intervals.add(timeS, intervalS * 1000);
    this.#lastS = timeS;

    if (this.#loss) this.#loss.toS = timeS;
    if (quality !== 0) this.#loss = undefined;
    else this.#loss ??= this.#noteDropOut({ kind: 'lost', fromS: timeS, toS: timeS });
    if (position && euler && quality !== 0) this.#poses.add(timeS, position, euler);

    const angles = euler && this.#unwrapper.next(euler);
    const column = Math.min(COLUMNS - 1, Math.floor((COLUMNS * (timeS - this.fromS)) / (this.toS - this.fromS || 1)));
    if (Number.isNaN(this.#firstTimes[column])) this.#firstTimes[column] = timeS;
    const values = [
      position?.[0],
      position?.[1],
      position?.[2],
      angles?.[0],
      angles?.[1],
      angles?.[2],
      quality && qualityPercent(quality),
      record.integrityPercent,
      record.measurementPercent,
      intervalS && intervalS * 1000,
      record.buttons,
      joystick?.[0],
      joystick?.[1],
      ...(aux ?? []),
    ];
    values.forEach((value, line) => {
      const at = column * LINES.length + line;
      if (value === undefined) return;
      this.#least[at] = Math.min(this.#least[at] ?? value, value);
      this.#greatest[at] = Math.max(this.#greatest[at] ?? value, value);
    });
  }

  result(): Analysis {
    const gapS = Math.max(DROP_OUT_S, (2.5 * (this.toS - this.fromS)) / COLUMNS);
    const filled = [...this.#firstTimes.entries()].filter(([, timeS]) => !Number.isNaN(timeS));
    // A column of -1 has no values, which breaks the line where data is missing.
    const points = filled.flatMap(([column, timeS], index) =>
      timeS - (filled[index - 1]?.[1] ?? timeS) > gapS
        ? [[-1, timeS - gapS / 2] as const, [column, timeS] as const]
        : [[column, timeS] as const],
    );
    const valuesOf = (line: number): (number | null)[] =>
      points.flatMap(([column]) =>
        [this.#least, this.#greatest]
          .map((values) => values[column * LINES.length + line])
          .map((value) => (value !== undefined && Number.isFinite(value) ? value : null)),
      );
    const { count, mean, rms, max } = this.#intervals;
    return {
      times: points.flatMap(([, timeS]) => [timeS, timeS]),
      lines: Object.fromEntries(LINES.map((name, line) => [name, valuesOf(line)])) as Analysis['lines'],
      summary: this.#poses.summary(),
      interval: count > 0 ? { meanMs: mean, spreadMs: rms, longestMs: max } : undefined,
      dropOutCount: this.#dropOutCount,
      dropOuts: this.#dropOuts,
    };
  }

  #noteDropOut(dropOut: DropOut): DropOut {
    if (++this.#dropOutCount <= MAX_DROP_OUTS_LISTED) this.#dropOuts.push(dropOut);
    return dropOut;
  }
}

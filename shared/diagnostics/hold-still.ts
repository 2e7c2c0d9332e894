import { wrapDegrees, type Euler } from '../common/rotation';
import { distance, type Vec3 } from '../common/vector';
import { orientationOf, type DataRecord } from '../protocol/data-record';
import { PoseStatistics, type PoseSummary, type Wiring } from './pose-statistics';

export interface StillnessMeasurement {
  station: number;
  wiring: Wiring;
  time: string;
  summary: PoseSummary;
}

// Well above any jitter or drift that is worth measuring, and well below what a hand can hold.
const MOVED_M = 0.015;
const MOVED_DEG = 3;
const SETTLE_S = 1.5;
const LONGEST_PAUSE_S = 1;

/** Waits for a station to be put down, then measures it. It starts again if the station moves or is lost. */
export class HoldStill {
  #anchor: { timeS: number; position: Vec3; euler: Euler } | undefined;
  #statistics = new PoseStatistics();
  #lastS = 0;

  constructor(private readonly durationS: number) {}

  /** 0 while it waits. */
  get fraction(): number {
    return Math.min(1, this.#statistics.durationS / this.durationS);
  }

  get result(): PoseSummary | undefined {
    return this.fraction === 1 ? this.#statistics.summary() : undefined;
  }

  add(timeS: number, record: DataRecord): void {
    const { position } = record;
    const euler = orientationOf(record);
    if (this.fraction === 1 || !position || !euler) return;
    const anchor = this.#anchor;
    const hasMoved =
      !anchor ||
      distance(position, anchor.position) > MOVED_M ||
      euler.some((angle, axis) => Math.abs(wrapDegrees(angle - (anchor.euler[axis] ?? 0))) > MOVED_DEG);
    // A lost station repeats its last position, which would pass for perfect stillness.
    const isFrozen =
      record.quality === 0 || (record.quality === undefined && !!anchor && distance(position, anchor.position) === 0);
    if (hasMoved || record.quality === 0 || timeS - this.#lastS > LONGEST_PAUSE_S) {
      this.#anchor = { timeS, position, euler };
      this.#statistics = new PoseStatistics();
    } else if (!isFrozen && timeS - anchor.timeS >= SETTLE_S) this.#statistics.add(timeS, position, euler);
    this.#lastS = timeS;
  }
}

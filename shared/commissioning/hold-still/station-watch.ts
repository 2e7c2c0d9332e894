import { matrixFromEuler, type Euler } from '../../common/rotation';
import { distance, type Vec3 } from '../../common/vector';
import { PoseStatistics, type Wiring } from '../../diagnostics/pose-statistics';
import { orientationOf, type DataRecord } from '../../protocol/data-record';
import { JumpDetector, RestDetector, type Pose, type Shift } from './motion';
import { NO_INCIDENTS, type StationStillness } from './result';

export interface WatchedStation {
  station: number;
  wiring: Wiring;
}

export interface StationProgress {
  station: number;
  /** `done` is any end, also one without a measurement. */
  state: 'waiting' | 'measuring' | 'done';
  fraction: number;
}

/** How long a station may take to start tracking. */
export const PATIENCE_S = 15;
const LONGEST_PAUSE_S = 1;

/** Waits for one station to rest, then measures it once. Whatever happens after that is reported, never tried again. */
export class StationWatch {
  readonly #found: StationStillness;
  readonly #statistics = new PoseStatistics();
  readonly #jumps = new JumpDetector();
  #rest = new RestDetector();
  #state: StationProgress['state'] = 'waiting';
  #waitingSinceS: number | undefined;
  #measuringSinceS = 0;
  #lastHeardS = 0;
  #lastChange: { timeS: number; position: Vec3 } | undefined;
  #isLost = false;
  #hasTracked = false;

  constructor(
    { station, wiring }: WatchedStation,
    private readonly durationS: number,
    private readonly restWithinS: number,
  ) {
    this.#found = { station, wiring, outcome: 'silent', ...NO_INCIDENTS };
  }

  /** Any station's record tells the time, so one that falls silent does not keep the others waiting. */
  noteTime(timeS: number): void {
    this.#waitingSinceS ??= timeS;
    const patienceS = this.#hasTracked ? this.restWithinS : PATIENCE_S;
    if (this.#state === 'waiting' && timeS - this.#waitingSinceS > patienceS) this.#state = 'done';
    if (this.#state === 'measuring' && Math.abs(timeS - this.#lastHeardS) > LONGEST_PAUSE_S) this.noteGap();
  }

  noteGap(): void {
    if (this.#state === 'done') return;
    this.#found.gaps++;
    this.#state = 'done';
  }

  addRecord(timeS: number, record: DataRecord): void {
    if (this.#state === 'waiting') this.#wait(timeS, record);
    else if (this.#state === 'measuring') this.#measure(timeS, record);
  }

  progress(): StationProgress {
    const share = (this.#lastHeardS - this.#measuringSinceS) / this.durationS;
    const fraction = { waiting: 0, measuring: share, done: 1 }[this.#state];
    return { station: this.#found.station, state: this.#state, fraction };
  }

  result(): StationStillness {
    const summary = this.#statistics.summary();
    return { ...this.#found, ...(summary && { summary }) };
  }

  #wait(timeS: number, record: DataRecord): void {
    if (record.quality === 0) {
      this.#found.outcome = 'lost';
      return;
    }
    const reading = readPose(record);
    if (!reading) return;
    this.#hasTracked = true;
    this.#found.outcome = 'restless';
    this.#jumps.add(reading);
    if (this.#rest.add(timeS, reading) !== 'resting') return;
    this.#found.outcome = 'unfinished';
    this.#state = 'measuring';
    this.#measuringSinceS = timeS;
    this.#lastHeardS = timeS;
  }

  #measure(timeS: number, record: DataRecord): void {
    const reading = readPose(record);
    const wasLost = this.#isLost;
    this.#isLost = record.quality === 0;
    if (this.#isLost) {
      if (!wasLost) this.#found.losses++;
      this.#lastChange = undefined;
    } else if (reading) {
      const jump = this.#jumps.add(reading);
      if (jump) this.#noteJump(jump);
      if (this.#rest.add(timeS, reading) === 'moving') return this.#end('moved');
      this.#noteFreeze(timeS, reading.position);
      this.#statistics.add(timeS, reading.position, reading.euler);
    } else return;

    this.#lastHeardS = timeS;
    if (timeS - this.#measuringSinceS >= this.durationS) this.#end('measured');
  }

  #noteJump({ mm, deg }: Shift): void {
    const found = this.#found;
    found.jumps++;
    found.largestJumpMm = Math.max(found.largestJumpMm, mm);
    found.largestJumpDeg = Math.max(found.largestJumpDeg, deg);
    // The same step must not also count as a move.
    this.#rest = new RestDetector();
  }

  #noteFreeze(timeS: number, position: Vec3): void {
    if (!this.#lastChange || distance(position, this.#lastChange.position) > 0) this.#lastChange = { timeS, position };
    this.#found.frozenS = Math.max(this.#found.frozenS, timeS - this.#lastChange.timeS);
  }

  #end(outcome: 'moved' | 'measured'): void {
    this.#found.outcome = outcome;
    this.#state = 'done';
  }
}

function readPose(record: DataRecord): (Pose & { euler: Euler }) | undefined {
  const { position } = record;
  const euler = orientationOf(record);
  if (!position || !euler || ![...position, ...euler].every(Number.isFinite)) return undefined;
  return { position, euler, rotation: matrixFromEuler(euler) };
}

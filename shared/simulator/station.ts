import { gaussian, type Random } from '../common/random';
import {
  axesFromPoints,
  eulerFromMatrix,
  matrixFromEuler,
  multiply,
  rotate,
  transpose,
  type Matrix3,
} from '../common/rotation';
import { add, ORIGIN, subtract, type Box, type Vec3 } from '../common/vector';
import type { StationSettings } from '../config/settings';
import type { DataRecord } from '../protocol/data-record';
import type { TrackingState } from '../protocol/replies';
import { isWand, wandControls, type Motion, type Pose } from './motion';
import { SILENCE, type Acoustics, type Ranging } from './ranging';

/** Noise of the output, by enhancement level. */
const JITTER = [
  { positionM: 0.0003, angleDeg: 0.02 },
  { positionM: 0.00015, angleDeg: 0.01 },
  { positionM: 0.00008, angleDeg: 0.005 },
] as const;
const RANGING_INTERVAL_S = 0.02;
/** Below this the tracker takes the link to be down (guide p92). */
const LINK_DOWN_PERCENT = 30;

export interface Surroundings {
  acoustics: Acoustics;
  deadDiscIds: readonly number[];
  integrityPercent: number;
  /** Something is covering the microphones. */
  covered: boolean;
}

export interface StationReading {
  state: TrackingState;
  ranging: Ranging;
  record: DataRecord;
}

/** One tracked device: from where it really is to what the tracker reports. */
export class SimulatedStation {
  #boresight: Matrix3 | undefined;
  #heard = { timeS: -Infinity, ranging: SILENCE };
  /** Output stays at its last value while the station is lost or unplugged (guide p61). */
  #last: Pose = { position: ORIGIN, euler: ORIGIN };
  #lastAttitude = matrixFromEuler(ORIGIN);

  constructor(
    readonly number: number,
    private readonly random: Random,
  ) {}

  /** Takes the reference angles as zero or, with none set, the latest attitude. */
  boresight({ boresightReferenceDeg }: StationSettings): void {
    this.#boresight = boresightReferenceDeg.some((angle) => angle !== 0)
      ? matrixFromEuler(boresightReferenceDeg)
      : this.#lastAttitude;
  }

  unboresight(): void {
    this.#boresight = undefined;
  }

  read(timeS: number, motion: Motion, settings: StationSettings, around: Surroundings): StationReading {
    const station = this.number;
    if (around.integrityPercent < LINK_DOWN_PERCENT)
      return { state: 'X', ranging: SILENCE, record: { station, ...this.#last } };

    const real = motion(timeS + settings.predictionMs / 1000);
    const { position, attitude } = this.#applySettings(
      this.#addJitter(around.acoustics.locate(real), settings),
      settings,
    );
    if (Math.abs(timeS - this.#heard.timeS) >= RANGING_INTERVAL_S) {
      this.#heard = { timeS, ranging: around.acoustics.listen(real.position, around.deadDiscIds, this.random) };
    }
    const ranging = around.covered ? SILENCE : this.#heard.ranging;
    const tracking = ranging.tracking && isInside(position, settings.envelopeM);

    this.#lastAttitude = attitude;
    const euler = eulerFromMatrix(this.#boresight ? multiply(attitude, transpose(this.#boresight)) : attitude);
    this.#last = { position: tracking ? position : this.#last.position, euler };
    const record: DataRecord = {
      station,
      ...this.#last,
      ...(isWand(station) ? wandControls(timeS) : {}),
      quality: tracking ? Math.ceil((2.55 * ranging.trackingPercent * around.integrityPercent) / 100) : 0,
      integrityPercent: Math.round(around.integrityPercent),
      measurementPercent: Math.round(ranging.measurementPercent),
    };
    return { state: tracking ? 'T' : 'L', ranging, record };
  }

  #addJitter({ position, euler }: Pose, { enhancement }: StationSettings): Pose {
    const { positionM, angleDeg } = JITTER[enhancement] ?? JITTER[0];
    const noise = (size: number): Vec3 => [
      gaussian(this.random) * size,
      gaussian(this.random) * size,
      gaussian(this.random) * size,
    ];
    return { position: add(position, noise(positionM)), euler: add(euler, noise(angleDeg)) };
  }

  #applySettings(
    { position, euler }: Pose,
    { tipOffsetM, alignment }: StationSettings,
  ): { position: Vec3; attitude: Matrix3 } {
    const attitude = matrixFromEuler(euler);
    const tip = add(position, rotate(attitude, tipOffsetM));
    const axes = axesFromPoints(alignment.origin, alignment.onX, alignment.onY) ?? matrixFromEuler(ORIGIN);
    return { position: rotate(axes, subtract(tip, alignment.origin)), attitude: multiply(axes, attitude) };
  }
}

function isInside(point: Vec3, { min, max }: Box): boolean {
  return point.every((value, axis) => value >= (min[axis] ?? 0) && value <= (max[axis] ?? 0));
}

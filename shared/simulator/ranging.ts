import { clamp } from '../common/numbers';
import type { Random } from '../common/random';
import { degrees, matrixFromEuler, radians, rotate } from '../common/rotation';
import { add, centroid, distance, ORIGIN, subtract, type Vec3 } from '../common/vector';
import { BEAM_HALF_ANGLE_DEG, beamCosine, MIN_DISCS_TO_TRACK } from '../constellation/acoustics';
import type { Disc } from '../protocol/disc';
import type { Pose } from './motion';

/** What a station hears in one cycle. */
export interface Ranging {
  tracking: boolean;
  ranges: number;
  rejects: number;
  trackingPercent: number;
  measurementPercent: number;
}

export const SILENCE: Ranging = { tracking: false, ranges: 0, rejects: 0, trackingPercent: 0, measurementPercent: 0 };

// A real beam has no hard edge: here it fades out over the 25 degrees beyond the nominal cone.
const FULL_COSINE = Math.cos(radians(BEAM_HALF_ANGLE_DEG));
const SILENT_COSINE = Math.cos(radians(BEAM_HALF_ANGLE_DEG + 25));
const MICROPHONES = 2;
const MAX_RANGES = 14;
// Guide p93: quality is full below 1 mm of range error and gone at 2 cm.
const PERFECT_ERROR_M = 0.001;
const REJECTED_ERROR_M = 0.02;

interface DiscPair {
  real: Disc;
  configured: Vec3;
}

/**
 * The real discs against the configured ones. A constellation that is only shifted or turned about Z is a valid choice
 * of frame, so that part of the difference moves the poses and only the rest counts as error.
 */
export class Acoustics {
  readonly #pairs: DiscPair[];
  #frame = { yawDeg: 0, offset: ORIGIN };

  constructor(
    real: readonly Disc[],
    configured: readonly Disc[],
    private readonly rangeM: number,
  ) {
    const positions = new Map(configured.map(({ id, position }) => [id, position]));
    this.#pairs = real.flatMap((disc) => {
      const position = positions.get(disc.id);
      return position ? [{ real: disc, configured: position }] : [];
    });
    this.#fitFrame(this.#pairs);
    // Fit again without the worst quarter, so that one bad disc does not spread its error over the others.
    const misfit = ({ real: disc, configured: position }: DiscPair): number =>
      distance(this.#place(disc.position), position);
    this.#fitFrame(
      [...this.#pairs].sort((a, b) => misfit(a) - misfit(b)).slice(0, Math.ceil(this.#pairs.length * 0.75)),
    );
  }

  /** A real pose in the configured frame. */
  locate({ position, euler: [yaw, pitch, roll] }: Pose): Pose {
    return { position: this.#place(position), euler: [yaw + this.#frame.yawDeg, pitch, roll] };
  }

  listen(realPosition: Vec3, deadDiscIds: readonly number[], random: Random): Ranging {
    const believed = this.#place(realPosition);
    let inView = 0;
    let heard = 0;
    let rejected = 0;
    let errorSumM = 0;
    const noiseM = PERFECT_ERROR_M * (0.9 + 0.5 * random());
    for (const { real, configured } of this.#pairs) {
      const strength = clamp(
        (beamCosine(real, realPosition, this.rangeM) - SILENT_COSINE) / (FULL_COSINE - SILENT_COSINE),
        0,
        1,
      );
      inView += strength;
      if (strength === 0 || deadDiscIds.includes(real.id)) continue;
      const errorM = Math.abs(distance(real.position, realPosition) - distance(configured, believed));
      heard += strength;
      errorSumM += strength * Math.min(Math.hypot(errorM, noiseM), 1.5 * REJECTED_ERROR_M);
      if (errorM > REJECTED_ERROR_M) rejected += strength;
    }
    if (heard === 0) return SILENCE;

    // The scheduler fires only some of the discs in view, so counts saturate, and a dead disc wastes its turns.
    const rangesPerDisc = Math.min(MICROPHONES, MAX_RANGES / inView);
    const ranges = Math.min(MAX_RANGES, Math.floor(heard * rangesPerDisc + random()));
    const rejects = Math.min(ranges, Math.floor(rejected * rangesPerDisc + random()));
    const tracking = heard - rejected >= MIN_DISCS_TO_TRACK - 0.5;
    const meanErrorM = errorSumM / heard;
    const measurement = tracking
      ? clamp(1 - (meanErrorM - PERFECT_ERROR_M) / (REJECTED_ERROR_M - PERFECT_ERROR_M), 0.01, 1)
      : 0;
    const plenty = Math.min(1, 0.6 + 0.1 * (heard - rejected));
    return {
      tracking,
      ranges,
      rejects,
      trackingPercent: 100 * measurement * plenty,
      measurementPercent: 100 * measurement,
    };
  }

  #place(position: Vec3): Vec3 {
    return add(rotate(matrixFromEuler([this.#frame.yawDeg, 0, 0]), position), this.#frame.offset);
  }

  /** The least-squares turn about Z and shift from the real discs to the configured ones. */
  #fitFrame(pairs: readonly DiscPair[]): void {
    const realCentre = centroid(pairs.map(({ real }) => real.position));
    const configuredCentre = centroid(pairs.map(({ configured }) => configured));
    let sine = 0;
    let cosine = 0;
    for (const { real, configured } of pairs) {
      const [ax, ay] = subtract(real.position, realCentre);
      const [bx, by] = subtract(configured, configuredCentre);
      sine += ax * by - ay * bx;
      cosine += ax * bx + ay * by;
    }
    const yawDeg = degrees(Math.atan2(sine, cosine));
    this.#frame = { yawDeg, offset: subtract(configuredCentre, rotate(matrixFromEuler([yawDeg, 0, 0]), realCentre)) };
  }
}

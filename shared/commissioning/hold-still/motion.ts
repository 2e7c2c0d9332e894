import { clamp } from '../../common/numbers';
import { degrees, type Matrix3 } from '../../common/rotation';
import { centroid, distance, type Vec3 } from '../../common/vector';

export interface Pose {
  position: Vec3;
  rotation: Matrix3;
}

export interface Shift {
  mm: number;
  deg: number;
}

/** The chord between two rotation matrices gives the angle without the rounding trouble of an arc cosine. */
export function shiftBetween(from: Pose, to: Pose): Shift {
  const chord = Math.hypot(...([0, 1, 2] as const).map((row) => distance(from.rotation[row], to.rotation[row])));
  return {
    mm: distance(from.position, to.position) * 1000,
    deg: degrees(2 * Math.asin(clamp(chord / Math.sqrt(8), 0, 1))),
  };
}

function meanOf(poses: readonly Pose[]): Pose {
  const row = (index: 0 | 1 | 2): Vec3 => centroid(poses.map(({ rotation }) => rotation[index]));
  return { position: centroid(poses.map(({ position }) => position)), rotation: [row(0), row(1), row(2)] };
}

const BLOCK_S = 0.25;
const BLOCKS_COMPARED = 4;
/** Within a second. Far more than any drift that is worth measuring, and less than a carried station moves. */
const MOVED: Shift = { mm: 10, deg: 2 };

/** Tells rest from motion by the mean pose of each quarter second, so that heavy jitter still counts as rest. */
export class RestDetector {
  #block: Pose[] = [];
  #blockStartS = 0;
  #means: Pose[] = [];

  add(timeS: number, pose: Pose): 'resting' | 'moving' | 'undecided' {
    if (this.#block.length === 0) this.#blockStartS = timeS;
    this.#block.push(pose);
    if (timeS - this.#blockStartS < BLOCK_S) return 'undecided';

    const latest = meanOf(this.#block);
    const shifts = this.#means.map((earlier) => shiftBetween(earlier, latest));
    const hasMoved = shifts.some(({ mm, deg }) => mm > MOVED.mm || deg > MOVED.deg);
    this.#block = [];
    this.#means = hasMoved ? [latest] : [...this.#means, latest].slice(-BLOCKS_COMPARED);
    if (hasMoved) return 'moving';
    return shifts.length === BLOCKS_COMPARED ? 'resting' : 'undecided';
  }
}

/** Twice the static accuracy of a wireless station in position, and all of it in yaw (guide p32). */
const LEAST_JUMP: Shift = { mm: 10, deg: 1 };
const TIMES_USUAL_STEP = 4;
const USUAL_STEP_WEIGHT = 0.05;

/** A jump is one step that dwarfs those before it. Jitter makes all steps large, and a hand gathers speed. */
export class JumpDetector {
  #last: Pose | undefined;
  #lastStep: Shift = { mm: 0, deg: 0 };
  readonly #usualStep: Shift = { mm: 0, deg: 0 };

  add(pose: Pose): Shift | undefined {
    const step = shiftBetween(this.#last ?? pose, pose);
    const standsOut = (unit: keyof Shift): boolean =>
      step[unit] > Math.max(LEAST_JUMP[unit], TIMES_USUAL_STEP * Math.max(this.#lastStep[unit], this.#usualStep[unit]));
    const isJump = standsOut('mm') || standsOut('deg');
    this.#last = pose;
    this.#lastStep = step;
    if (isJump) return step;
    this.#usualStep.mm += USUAL_STEP_WEIGHT * (step.mm - this.#usualStep.mm);
    this.#usualStep.deg += USUAL_STEP_WEIGHT * (step.deg - this.#usualStep.deg);
    return undefined;
  }
}

import type { Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';

/** How far a disc is heard, without and with power boosters (guide p129). */
export const RANGE_M = { plain: 3, boosted: 4 } as const;
/** Half of the 70-degree cone of guide p39. */
export const BEAM_HALF_ANGLE_DEG = 35;
/** The fewest discs that fix a position (guide p127). */
export const MIN_DISCS_TO_TRACK = 3;

/** The cosine of the angle between a disc's axis and the way to `point`. It is -1 beyond `rangeM`. */
export function beamCosine({ position, normal }: Disc, point: Vec3, rangeM: number): number {
  const dx = point[0] - position[0];
  const dy = point[1] - position[1];
  const dz = point[2] - position[2];
  const squared = dx * dx + dy * dy + dz * dz;
  if (squared > rangeM * rangeM) return -1;
  const along = dx * normal[0] + dy * normal[1] + dz * normal[2];
  return along / Math.sqrt(squared * (normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)) || 0;
}

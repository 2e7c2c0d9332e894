import { mean, sum } from '../common/numbers';
import { add, boxAround, centroid, dot, length, normalize, scale, subtract, type Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';

/** How far in front of the discs the tracked space is taken to be. */
const WORKING_DISTANCE_M = 1.5;
/** The sine of 24 degrees. A smaller part of a normal says nothing about the way that it was meant to face. */
const MIN_TILT = 0.4;
/** A disc is at an edge when the others reach this far behind it, and no more than a quarter as far ahead. */
const MIN_BEHIND_M = 0.7;
const MAX_WALL_DEPTH_M = 0.3;
const MIN_WALL_HEIGHT_M = 0.9;

/** Discs round a screen point up and sideways too, so each is judged against where the others are and point. */
export function facingAway(discs: readonly Disc[]): Disc[] {
  const focus = centroid(discs.map(({ position, normal }) => add(position, scale(normal, WORKING_DISTANCE_M))));
  const intoRoom = frontOfWall(discs);
  // Where all are tilted alike, as over a bench, the last row looks outward by design.
  const areAlike = length(centroid(discs.map(({ normal }) => normalize(normal)))) > 0.98;
  return discs.filter((disc) => {
    const normal = normalize(disc.normal);
    const facesCeiling = disc.position[2] < -2 && disc.normal[2] < -0.9;
    const facesWall = !!intoRoom && dot(normal, intoRoom) < -MIN_TILT;
    const missesFocus = dot(normal, subtract(focus, disc.position)) < -0.3;
    return facesCeiling || facesWall || missesFocus || (!areAlike && tiltsOutward(disc, discs, !!intoRoom));
  });
}

/** A strip at 45 degrees that has its back to all the others. It still points down, and so partly at the focus. */
function tiltsOutward({ position, normal }: Disc, discs: readonly Disc[], isOnWall: boolean): boolean {
  const level: Vec3 = [normal[0], normal[1], 0];
  if (length(level) < MIN_TILT || !isAtEdge(position, normalize(normal), discs)) return false;
  // A ceiling strip that hangs low has the others behind it even when it is tilted inward.
  return isOnWall || normal[2] < -MIN_TILT || isAtEdge(position, normalize(level), discs);
}

function isAtEdge(position: Vec3, direction: Vec3, discs: readonly Disc[]): boolean {
  const own = dot(position, direction);
  let aheadM = 0;
  let behindM = 0;
  for (const other of discs) {
    const offsetM = dot(other.position, direction) - own;
    aheadM = Math.max(aheadM, offsetM);
    behindM = Math.max(behindM, -offsetM);
  }
  return behindM > MIN_BEHIND_M && aheadM < behindM / 4;
}

/** Where all discs are on one upright wall, the side of it that most of them face. */
function frontOfWall(discs: readonly Disc[]): Vec3 | undefined {
  const positions = discs.map(({ position }) => position);
  const { min, max } = boxAround(positions);
  if (max[2] - min[2] < MIN_WALL_HEIGHT_M) return undefined;
  const centre = centroid(positions);
  const offsets = positions.map((position) => subtract(position, centre));
  // The long axis of the plan, by least squares.
  const alongRad = Math.atan2(sum(offsets.map(([x, y]) => 2 * x * y)), sum(offsets.map(([x, y]) => x * x - y * y))) / 2;
  const across: Vec3 = [-Math.sin(alongRad), Math.cos(alongRad), 0];
  if (offsets.some((offset) => Math.abs(dot(offset, across)) > MAX_WALL_DEPTH_M / 2)) return undefined;
  const lean = mean(discs.map(({ normal }) => dot(normal, across))) ?? 0;
  return Math.abs(lean) > 0.1 ? scale(across, Math.sign(lean)) : undefined;
}

import { sum } from '../common/numbers';
import { add, cross, distance, dot, length, normalize, scale, squareTo, subtract, type Vec3 } from '../common/vector';

/** A distance from a point that has been placed. */
export interface Sphere {
  centre: Vec3;
  radiusM: number;
}

/** Where three spheres meet: at `heightM` to either side of the plane of their centres. */
export interface Meeting {
  foot: Vec3;
  /** Never points down. */
  normal: Vec3;
  heightM: number;
}

/** Three centres are in a line if the triangle between them is lower than this. */
export const IN_LINE_M = 0.03;
/** A sphere that misses by more counts no more, so that a wild reading cannot choose the place. */
const WILD_M = 0.2;
const MOST_SPHERES_TRIED = 7;

export function sidesOf({ foot, normal, heightM }: Meeting): [upper: Vec3, lower: Vec3] {
  return [add(foot, scale(normal, heightM)), add(foot, scale(normal, -heightM))];
}

/** In metres, summed over the spheres. */
export function missAt(position: Vec3, spheres: readonly Sphere[]): number {
  return sum(spheres.map(({ centre, radiusM }) => Math.min(WILD_M, Math.abs(distance(position, centre) - radiusM))));
}

/** The meeting of three that suits all the spheres best. Undefined if all are within `inLineM` of a line. */
export function trilaterate(spheres: readonly Sphere[], inLineM: number): Meeting | undefined {
  const tried = spreadOut(spheres);
  let best: Meeting | undefined;
  let leastMissM = Infinity;
  for (const [first, a] of tried.entries())
    for (const [offset, b] of tried.slice(first + 1).entries())
      for (const c of tried.slice(first + offset + 2)) {
        const meeting = meet(a, b, c, inLineM);
        const missM = meeting ? Math.min(...sidesOf(meeting).map((side) => missAt(side, spheres))) : Infinity;
        if (missM >= leastMissM) continue;
        best = meeting;
        leastMissM = missM;
      }
  return best;
}

/** A few spheres whose centres are far from each other. */
function spreadOut(spheres: readonly Sphere[]): readonly Sphere[] {
  if (spheres.length <= MOST_SPHERES_TRIED) return spheres;
  const chosen = spheres.slice(0, 1);
  const gapM = ({ centre }: Sphere): number => Math.min(...chosen.map((other) => distance(centre, other.centre)));
  while (chosen.length < MOST_SPHERES_TRIED) chosen.push(spheres.reduce((a, b) => (gapM(b) > gapM(a) ? b : a)));
  return chosen;
}

function meet(a: Sphere, b: Sphere, c: Sphere, inLineM: number): Meeting | undefined {
  const [toB, toC] = [subtract(b.centre, a.centre), subtract(c.centre, a.centre)];
  const longestM = Math.max(length(toB), length(toC), distance(b.centre, c.centre));
  if (length(cross(toB, toC)) <= inLineM * longestM) return undefined;
  const along = normalize(toB);
  const across = normalize(squareTo(toC, along));
  const x = (a.radiusM ** 2 - b.radiusM ** 2 + dot(toB, toB)) / (2 * length(toB));
  const y = (a.radiusM ** 2 - c.radiusM ** 2 + dot(toC, toC) - 2 * x * dot(toC, along)) / (2 * dot(toC, across));
  const normal = cross(along, across);
  return {
    foot: add(a.centre, add(scale(along, x), scale(across, y))),
    normal: normal[2] > 0 ? scale(normal, -1) : normal,
    heightM: Math.sqrt(Math.max(0, a.radiusM ** 2 - x ** 2 - y ** 2)),
  };
}

import { median, range } from '../common/numbers';
import { add, centroid, distance, normalize, ORIGIN, scale, subtract, type Vec3 } from '../common/vector';
import { WorkingArea } from '../constellation/working-area';
import type { Disc } from '../protocol/disc';

/** A closed path through evenly spaced points. */
export interface Route {
  points: readonly Vec3[];
  stepM: number;
}

/** How far in front of the discs people stand, where there is no area to tour. */
const STANDING_DISTANCE_M = 1.9;
const SMALL_LOOP: readonly Vec3[] = [
  [0.2, 0, 0],
  [0, 0.2, 0],
  [-0.2, 0, 0],
  [0, -0.2, 0],
];

/** A tour of every square of the working area: back and forth up one half of the room, and down the other. */
export function routeUnder(discs: readonly Disc[], rangeM: number): Route {
  const { centres, cellM } = new WorkingArea({ discs, rangeM });
  if (centres.length < SMALL_LOOP.length) {
    const middle = centroid(
      discs.map(({ position, normal }) => add(position, scale(normalize(normal), STANDING_DISTANCE_M))),
    );
    return { points: SMALL_LOOP.map((offset) => add(middle, offset)), stepM: 0.3 };
  }
  const middleY = median(centres.map(([, y]) => y)) ?? 0;
  const left = backAndForth(
    centres.filter(([, y]) => y < middleY),
    -1,
  );
  const right = backAndForth(
    centres.filter(([, y]) => y >= middleY),
    1,
  );
  return { points: evenlySpaced([...left, ...right.reverse()], cellM), stepM: cellM };
}

/** Row after row along X, with the first row taken in the direction `wayY`. */
function backAndForth(points: readonly Vec3[], wayY: number): Vec3[] {
  const rowXs = [...new Set(points.map(([x]) => x))].sort((a, b) => a - b);
  return rowXs.flatMap((rowX, row) => {
    const way = row % 2 === 0 ? wayY : -wayY;
    return points.filter(([x]) => x === rowX).sort((a, b) => way * (a[1] - b[1]));
  });
}

function evenlySpaced(loop: readonly Vec3[], stepM: number): Vec3[] {
  return loop.flatMap((from, index) => {
    const to = loop[(index + 1) % loop.length] ?? from;
    const steps = Math.max(1, Math.round(distance(from, to) / stepM));
    return range(0, steps - 1).map((step) => add(from, scale(subtract(to, from), step / steps)));
  });
}

/** The place after so many steps. A cubic B-spline rounds the corners, so that speed and direction never jump. */
export function pointAlong({ points }: Route, steps: number): Vec3 {
  const whole = Math.floor(steps);
  const t = steps - whole;
  const weights = [(1 - t) ** 3, 3 * t ** 3 - 6 * t ** 2 + 4, -3 * t ** 3 + 3 * t ** 2 + 3 * t + 1, t ** 3];
  return weights
    .map((weight, offset) => scale(points.at((whole + offset) % points.length) ?? ORIGIN, weight / 6))
    .reduce(add);
}

import { add, centroid, distance, dot, subtract, type Vec3 } from '../common/vector';
import { isDisc, isMark, otherEnd, readingsByPoint, type Network, type Point, type Positions } from './network';
import { missAt, sidesOf, trilaterate, type Meeting, type Sphere } from './trilaterate';

/** Points that are this near to one plane cannot be trusted to tell its two sides apart. */
const FLAT_M = 0.15;
/** The cosine of 70 degrees. A steeper plane has no upper side to speak of. */
const LEAST_LEVEL = 0.34;
/** One side fits plainly better if the other misses by this much more. */
const PLAIN_M = 0.1;
const CLOSE_M = 0.02;

/** Rough positions, from which least squares can start. A point that its distances leave open gets none. */
export function firstGuess(network: Network): Positions {
  const { points, controls, rails, frame } = network;
  const placed = new Map(frame?.start);
  for (const point of points) if (point.fixedAt) placed.set(point, point.fixedAt);
  for (const { disc, position } of controls) placed.set(disc, position);
  const open = points.filter((point) => !placed.has(point));
  const readingsAt = readingsByPoint(network);

  const spheresAbout = (point: Point): Sphere[] =>
    (readingsAt.get(point) ?? []).flatMap((reading) => {
      const centre = placed.get(otherEnd(reading, point));
      return centre ? { centre, radiusM: reading.metres } : [];
    });
  const onFloor = (point: Point): Vec3 | undefined => (isMark(point) ? inPlane(spheresAbout(point)) : undefined);
  const inSpace = (point: Point): Vec3 | undefined => {
    const spheres = spheresAbout(point);
    const meeting = trilaterate(spheres);
    const seesDiscs = readingsAt.get(point)?.some((reading) => isPlacedDisc(otherEnd(reading, point)));
    return meeting && chooseSide(meeting, spheres, point, isMark(point) && seesDiscs === true);
  };
  const isPlacedDisc = (point: Point): boolean => isDisc(point) && placed.has(point);
  const onRail = (point: Point): Vec3 | undefined => {
    const discs = rails.find((rail) => rail.discs.includes(point))?.discs ?? [];
    const [first, middle, last] = discs.map((disc) => placed.get(disc));
    if (first && last) return centroid([first, last]);
    const end = first ?? last;
    return end && middle && add(middle, subtract(middle, end));
  };
  const place = (among: readonly Point[], find: (point: Point) => Vec3 | undefined): boolean => {
    const before = placed.size;
    for (const point of among) {
      const position = placed.has(point) ? undefined : find(point);
      if (position) placed.set(point, position);
    }
    return placed.size > before;
  };

  // The surest way that still places anything goes first.
  const [marks, discs] = [open.filter(isMark), open.filter(isDisc)];
  let isGrowing = true;
  while (isGrowing)
    isGrowing = place(marks, onFloor) || place(discs, inSpace) || place(marks, inSpace) || place(discs, onRail);

  // Those that were placed early had few neighbours to outvote a misread distance.
  for (const point of marks.length > 0 ? [...discs, ...marks] : []) {
    const [early, late] = [placed.get(point), inSpace(point)];
    const spheres = spheresAbout(point);
    if (early && late && missAt(late, spheres) < missAt(early, spheres)) placed.set(point, late);
  }
  return placed;
}

/** Distances along a floor say next to nothing about height, so a mark that may be on it starts there. */
function inPlane(spheres: readonly Sphere[]): Vec3 | undefined {
  const meeting = trilaterate(spheres);
  const fits = meeting && meeting.heightM < FLAT_M && missAt(meeting.foot, spheres) < CLOSE_M * spheres.length;
  return fits ? meeting.foot : undefined;
}

/** Discs are above the marks. Where the plane is a wall, only the site's drawing can tell the side. */
function chooseSide(meeting: Meeting, spheres: readonly Sphere[], point: Point, isBelow: boolean): Vec3 | undefined {
  const [upper, lower] = sidesOf(meeting);
  const isFlat = spheres.every(({ centre }) => Math.abs(dot(subtract(centre, meeting.foot), meeting.normal)) < FLAT_M);
  const upperLeadM = missAt(lower, spheres) - missAt(upper, spheres);
  if (!isFlat && Math.abs(upperLeadM) > PLAIN_M) return upperLeadM > 0 ? upper : lower;
  if (-meeting.normal[2] > LEAST_LEVEL) return isBelow ? lower : upper;
  const { drawnAt } = point;
  return drawnAt && (distance(upper, drawnAt) < distance(lower, drawnAt) ? upper : lower);
}

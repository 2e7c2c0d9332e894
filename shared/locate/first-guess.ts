import { add, centroid, distance, dot, subtract, type Vec3 } from '../common/vector';
import { isDisc, isMark, otherEnd, readingsByPoint, type Network, type Point, type Positions } from './network';
import { IN_LINE_M, missAt, sidesOf, trilaterate, type Meeting, type Sphere } from './trilaterate';

/** Points that are this near to one plane cannot be trusted to tell its two sides apart. */
const FLAT_M = 0.15;
/** One side fits plainly better if the other misses by this much more. */
const PLAIN_M = 0.1;
const CLOSE_M = 0.02;

/** What a point's neighbours must be like to place it. */
interface Demands {
  inLineM: number;
  /** The cosine of the steepest plane that is taken to have an upper side. */
  leastLevel: number;
}

/** An error in a rough position grows in all that is placed from it, so poor neighbours are the last resort. */
const STRICT: Demands = { inLineM: 1, leastLevel: 0.95 };
const LENIENT: Demands = { inLineM: IN_LINE_M, leastLevel: 0.34 };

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
  const inSpace = (point: Point, demands: Demands): Vec3 | undefined => {
    const spheres = spheresAbout(point);
    const meeting = trilaterate(spheres, demands.inLineM);
    const seesDiscs = readingsAt.get(point)?.some((reading) => isPlacedDisc(otherEnd(reading, point)));
    return meeting && chooseSide(meeting, spheres, point, isMark(point) && seesDiscs === true, demands);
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
  const placeInSpace = (demands: Demands): boolean =>
    [discs, marks].some((among) => place(among, (point) => inSpace(point, demands)));
  let isGrowing = true;
  while (isGrowing)
    isGrowing = place(marks, onFloor) || placeInSpace(STRICT) || placeInSpace(LENIENT) || place(discs, onRail);

  // Those that were placed early had few neighbours to outvote a misread distance.
  for (const point of marks.length > 0 ? [...discs, ...marks] : []) {
    const [early, late] = [placed.get(point), inSpace(point, LENIENT)];
    const spheres = spheresAbout(point);
    if (early && late && missAt(late, spheres) < missAt(early, spheres)) placed.set(point, late);
  }
  return placed;
}

/** Distances along a floor say next to nothing about height, so a mark that may be on it starts there. */
function inPlane(spheres: readonly Sphere[]): Vec3 | undefined {
  const meeting = trilaterate(spheres, STRICT.inLineM);
  const fits = meeting && meeting.heightM < FLAT_M && missAt(meeting.foot, spheres) < CLOSE_M * spheres.length;
  return fits ? meeting.foot : undefined;
}

/** Discs are above the marks. Where the plane is a wall, only the site's drawing can tell the side. */
function chooseSide(
  meeting: Meeting,
  spheres: readonly Sphere[],
  point: Point,
  isBelow: boolean,
  demands: Demands,
): Vec3 | undefined {
  const [upper, lower] = sidesOf(meeting);
  const isFlat = spheres.every(({ centre }) => Math.abs(dot(subtract(centre, meeting.foot), meeting.normal)) < FLAT_M);
  const upperLeadM = missAt(lower, spheres) - missAt(upper, spheres);
  if (!isFlat && Math.abs(upperLeadM) > PLAIN_M) return upperLeadM > 0 ? upper : lower;
  if (-meeting.normal[2] > demands.leastLevel) return isBelow ? lower : upper;
  if (demands === STRICT) return undefined;
  const { drawnAt } = point;
  return drawnAt && (distance(upper, drawnAt) < distance(lower, drawnAt) ? upper : lower);
}

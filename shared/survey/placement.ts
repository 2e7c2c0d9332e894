import { badInput } from '../common/errors';
import { fixed, round } from '../common/numbers';
import { countOf } from '../common/text';
import { length, normalize, subtract, vec3At, type Vec3 } from '../common/vector';
import { DOWN } from '../constellation/strips';
import { MAX_DISCS, type Disc } from '../protocol/disc';
import { AT_ZERO, radians } from './polar';
import { quote, type Coordinates, type SurveyPoint } from './survey';

export const FIRST_ID = 5001;
const MAX_ID = 99_999;
const MAX_COORDINATE_M = 999;
/** Known sites start at 200, 1001 or 5001. Smaller numbers are an instrument's count of its shots. */
const LOWEST_LIKELY_ID = 200;
const MIN_BASELINE_M = 0.05;

export interface Placement {
  origin?: Coordinates;
  /** A point ahead of the origin, or an azimuth in degrees clockwise from north. */
  forward?: Coordinates | number;
  /** In the tracker's frame. Without it, a point keeps its own normal or faces down. */
  aimAt?: Vec3;
}

/** A disc of a constellation, as a survey would list it. */
export function pointOfDisc({ id, position: [north, east, down], normal }: Disc): SurveyPoint {
  return { name: String(id), north, east, height: 0 - down, normal };
}

export function swapNorthAndEast(point: SurveyPoint): SurveyPoint {
  const { north, east, normal } = point;
  return { ...point, north: east, east: north, normal: normal && [normal[1], normal[0], normal[2]] };
}

export function repeatedIn<T>(values: readonly T[]): T[] {
  const seen = new Set<T>();
  return [...new Set(values.filter((value) => seen.has(value) || !seen.add(value)))];
}

/** The points that can be discs. A name shot again replaces its earlier shot; a constellation is left as it is. */
export function proposePoints(points: readonly SurveyPoint[]): SurveyPoint[] {
  const complete = points.filter(({ height }) => height !== null);
  return [...new Map(complete.map((point) => [point.normal ? point : point.name, point])).values()];
}

export function idOf({ name, normal }: SurveyPoint): number | undefined {
  const id = /^\d+(\.0+)?$/.test(name) ? Number(name) : NaN;
  return id <= MAX_ID && (normal !== undefined || id >= LOWEST_LIKELY_ID) ? id : undefined;
}

/** Names that are IDs are kept and the others counted from 5001. With `firstId`, all are counted from it. */
export function proposeIds(points: readonly SurveyPoint[], firstId?: number): number[] {
  if (firstId !== undefined) return points.map((_, index) => firstId + index);
  const own = points.map(idOf);
  const taken = new Set(own);
  let next = FIRST_ID;
  return own.map((id) => {
    while (taken.has(next)) next++;
    return id ?? next++;
  });
}

export function placeDiscs(points: readonly SurveyPoint[], ids: readonly number[], placement: Placement = {}): Disc[] {
  const { origin = AT_ZERO, forward = 0, aimAt } = placement;
  if (points.length > MAX_DISCS) throw badInput(`At most ${countOf(MAX_DISCS, 'disc')} can be imported.`);
  const originHeight = origin.height;
  if (originHeight === null) throw badInput('The origin has no height.', 'Choose another point.');
  const azimuth = typeof forward === 'number' ? radians(forward) : azimuthBetween(origin, forward);
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const turn = ([north, east, down]: Vec3): Vec3 => [north * cos + east * sin, east * cos - north * sin, down];

  return points.map(({ name, north, east, height, normal }, index) => {
    const id = ids[index] ?? NaN;
    if (!Number.isInteger(id) || id < 0 || id > MAX_ID)
      throw badInput(`Point ${quote(name)} needs an ID from 0 to ${MAX_ID}.`);
    if (height === null) throw badInput(`Point ${quote(name)} has no height.`, 'Leave it out.');
    const position = turn([north - origin.north, east - origin.east, originHeight - height]);
    if (!position.every((value) => Math.abs(value) <= MAX_COORDINATE_M))
      throw badInput(
        `Point ${quote(name)} is ${fixed(length(position), 0)} m from the origin, and the tracker holds at most ${MAX_COORDINATE_M} m.`,
        'Choose an origin in the room, and check the unit.',
      );
    if (normal?.some((value) => Math.abs(value) > 70))
      throw badInput(`The normal of point ${quote(name)} is not a direction.`);
    const facing = aimAt ? normalize(subtract(aimAt, position)) : turn(normal ?? DOWN);
    return { id, position: asStored(position), normal: asStored(facing) };
  });
}

/** The tracker keeps four decimals. */
export function asStored(vector: Vec3): Vec3 {
  return vec3At(vector.map((value) => round(value, 4)));
}

function azimuthBetween(from: Coordinates, to: Coordinates): number {
  const [north, east] = [to.north - from.north, to.east - from.east];
  if (Math.hypot(north, east) < MIN_BASELINE_M)
    throw badInput(
      'The forward point is at or straight above the origin, so it gives no direction.',
      'Choose another.',
    );
  return Math.atan2(east, north);
}

/** A mirror image keeps every distance, so only someone who knows the room can tell. This gives them a fact to check. */
export function describeHandedness(points: readonly SurveyPoint[], discs: readonly Disc[]): string | undefined {
  const offsetsM = discs.map(({ position }) => Math.abs(position[1]));
  const index = offsetsM.indexOf(Math.max(...offsetsM));
  const [point, rightM] = [points[index], discs[index]?.position[1]];
  if (!point || !rightM) return undefined;
  return `Standing at the origin facing forward, point ${point.name} is ${fixed(Math.abs(rightM), 2)} m to your ${rightM > 0 ? 'right' : 'left'}.`;
}

import { mean } from '../common/numbers';
import { add, boxAround, centroid, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../common/vector';
import { DOWN } from '../constellation/strips';
import { positionsOf, stripsOf } from './layout';
import { isFloorKnown, roomOf, type Site } from './site';

/** An upright rectangle between two points of the plan. Seen from the side that it faces, `from` is on the left. */
export interface Upright {
  from: Vec3;
  to: Vec3;
  topZ: number;
  bottomZ: number;
}

/** What the 3D view draws round the discs. Only a room's walls and a floor that was set are known. */
export interface Scenery {
  /** Its corners, clockwise from above. */
  floor: readonly Vec3[];
  isFloorAssumed: boolean;
  walls: readonly Upright[];
  /** Always a guess from the way that the strips are mounted. */
  screens: readonly Upright[];
  /** Where a figure for scale stands, and the level direction that it looks in. */
  person: { at: Vec3; facing: Vec3 };
}

const FORWARD: Vec3 = [1, 0, 0];
const FLOOR_MARGIN_M = 0.5;
/** The sine of 24 degrees. The guide tilts the strips at a screen by 45 (p42-43). */
const MIN_TILT = 0.4;
const MAX_SLOPE = 0.1;
const ON_WALL_WITHIN_M = 0.3;
const MIN_SCREEN_M = 0.9;
const MAX_CAVE_SIDE_M = 6;
/** The figure stands this share of the way to the back left corner, so as not to be taken for a station's wearer. */
const PERSON_OFF_CENTRE = { inCave: 0.45, elsewhere: 0.75 };

const level = ([x, y]: Vec3): Vec3 => [x, y, 0];
const rightOf = (facing: Vec3): Vec3 => cross(DOWN, facing);

export function facingOf({ from, to }: Upright): Vec3 {
  return rightOf(normalize(subtract(to, from)));
}

/** Undefined for a site with neither discs nor a room. */
export function sceneryOf(site: Site): Scenery | undefined {
  if (!site.room && site.discs.length === 0) return undefined;
  const { min, max, outline } = roomOf(site);
  const floorZ = max[2];
  const marginM = site.room ? 0 : FLOOR_MARGIN_M;
  const back = min[0] - marginM;
  const front = max[0] + marginM;
  const left = min[1] - marginM;
  const right = max[1] + marginM;
  const corners: readonly Vec3[] = outline ?? [
    [back, left, 0],
    [front, left, 0],
    [front, right, 0],
    [back, right, 0],
  ];
  const floor = clockwise(corners).map(([x, y]): Vec3 => [x, y, floorZ]);
  const walls = floor.map((from, index) => ({
    from,
    to: floor[index + 1] ?? floor[0] ?? from,
    topZ: min[2],
    bottomZ: floorZ,
  }));
  const screens = powerWall(site) ?? caveScreens(site, floorZ) ?? [];
  const ahead = screens[Math.floor(screens.length / 2)];
  const facing = ahead ? scale(facingOf(ahead), -1) : FORWARD;
  const offCentre = screens.length > 1 ? PERSON_OFF_CENTRE.inCave : PERSON_OFF_CENTRE.elsewhere;
  return {
    floor,
    isFloorAssumed: !isFloorKnown(site),
    walls: site.room ? walls : [],
    screens,
    person: { at: standingPlace(floor, facing, offCentre), facing },
  };
}

function clockwise(corners: readonly Vec3[]): readonly Vec3[] {
  const [a, b, c] = corners;
  return a && b && c && cross(subtract(b, a), subtract(c, b))[2] < 0 ? [...corners].reverse() : corners;
}

function standingPlace(floor: readonly Vec3[], facing: Vec3, offCentre: number): Vec3 {
  const middle = centroid(floor);
  const forwardAndRight = add(facing, rightOf(facing));
  const corner = floor.reduce((a, b) => (dot(b, forwardAndRight) < dot(a, forwardAndRight) ? b : a));
  return add(middle, scale(subtract(corner, middle), offCentre));
}

/** Each level strip that is tilted sideways, with the level direction, square to it, in which it looks. */
function tiltedStrips(site: Site): { at: Vec3; facing: Vec3 }[] {
  return stripsOf(site).flatMap(({ discs: [first, middle, last] }) => {
    const along = normalize(subtract(last.position, first.position));
    if (Math.abs(along[2]) > MAX_SLOPE) return [];
    const across = rightOf(normalize(level(along)));
    const tilt = dot(normalize(middle.normal), across);
    return Math.abs(tilt) >= MIN_TILT ? [{ at: middle.position, facing: scale(across, Math.sign(tilt)) }] : [];
  });
}

function extentAlong({ discs }: Site, way: Vec3): { least: number; most: number; spanM: number } {
  const reaches = discs.map(({ position }) => dot(position, way));
  const [least, most] = [Math.min(...reaches), Math.max(...reaches)];
  return { least, most, spanM: most - least };
}

/** As wide as the discs, and behind them all. */
function screenFacing(site: Site, facing: Vec3, topZ: number, bottomZ: number): Upright {
  const along = cross(facing, DOWN);
  const behind = scale(facing, extentAlong(site, facing).least);
  const { least, most } = extentAlong(site, along);
  return { from: add(behind, scale(along, least)), to: add(behind, scale(along, most)), topZ, bottomZ };
}

/** All the discs in one upright plane, and looking out of it (guide p42). */
function powerWall(site: Site): Upright[] | undefined {
  const facing = tiltedStrips(site)[0]?.facing;
  if (!facing || extentAlong(site, facing).spanM > ON_WALL_WITHIN_M) return undefined;
  const { least: topZ, most: bottomZ, spanM } = extentAlong(site, DOWN);
  const lean = mean(site.discs.map(({ normal }) => dot(normal, facing))) ?? 0;
  return spanM >= MIN_SCREEN_M && lean >= MIN_TILT ? [screenFacing(site, facing, topZ, bottomZ)] : undefined;
}

/** Strips tilted inward along three sides of a small room, with the fourth side open (guide p43). Left to right. */
function caveScreens(site: Site, floorZ: number): Upright[] | undefined {
  const atEdges = tiltedStrips(site).filter(
    ({ at, facing }) => dot(at, facing) - extentAlong(site, facing).least < ON_WALL_WITHIN_M,
  );
  const hasSide = (way: Vec3): boolean => atEdges.some(({ facing }) => length(subtract(facing, way)) < MAX_SLOPE);
  const sidesRound = (way: Vec3): Vec3[] => [cross(way, DOWN), way, rightOf(way)];
  const front = atEdges.find(({ facing }) => sidesRound(facing).every(hasSide) && !hasSide(scale(facing, -1)));
  if (!front) return undefined;
  const sides = sidesRound(front.facing);
  if (sides.some((way) => extentAlong(site, way).spanM > MAX_CAVE_SIDE_M)) return undefined;
  const topZ = boxAround(positionsOf(site.discs)).min[2];
  return sides.map((way) => screenFacing(site, way, topZ, floorZ));
}

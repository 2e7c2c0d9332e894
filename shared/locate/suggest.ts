import { fixed, range, sum } from '../common/numbers';
import { add, distance, dot, length, ORIGIN, squareTo, subtract, unitAlong, type Vec3 } from '../common/vector';
import { sigmaOf, type Adjustment } from './adjust';
import { spanGradient } from './equations';
import { listOf } from './id-list';
import { ALLOWED_MM } from './limits';
import { isMark, otherEnd, touches, type Network, type Point, type Positions } from './network';
import { IN_LINE_M } from './trilaterate';

/** A new mark is more work than another distance, so it must leave no more than this share of the uncertainty. */
const NEW_MARK_SHARE = 0.75;
const NEW_MARK_RADIUS_M = 2;
/** A distance is taken to be measurable up to this many times the longest one in the table. */
const REACH = 1.25;

/** The one further distance that would shrink this disc's uncertainty most. */
export function suggestFor(disc: Point, network: Network, adjustment: Adjustment, noiseFactor: number): string {
  const { positions, normals } = adjustment;
  const at = (point: Point): Vec3 => positions.get(point) ?? point.fixedAt ?? ORIGIN;
  const columns = [0, 1, 2].map((axis) => normals.covarianceWith([[disc, unitAlong(axis)]]));
  const sigmaM = sigmaOf(disc, adjustment);
  const withOutcome = (from: Point, to: Point): { from: Point; to: Point; afterMm: number } => {
    const gradient = spanGradient(from, to, subtract(at(to), at(from)));
    const shared = columns.map((column) => sum(gradient.map(([end, slope]) => dot(slope, column.get(end) ?? ORIGIN))));
    const gain = sum(shared.map((value) => value ** 2)) / (network.noiseM ** 2 + normals.varianceOf(gradient));
    return { from, to, afterMm: Math.sqrt(Math.max(0, sigmaM ** 2 - gain)) * 1000 * noiseFactor };
  };
  const bestOf = (pairs: readonly (readonly [Point, Point])[]): ReturnType<typeof withOutcome> | undefined =>
    pairs.map(([from, to]) => withOutcome(from, to)).sort((a, b) => a.afterMm - b.afterMm)[0];

  const marks = [...positions.keys()].filter(isMark);
  const reachM = REACH * Math.max(...network.readings.map(({ metres }) => metres));
  const pairs = marks.flatMap((from, place) => [disc, ...marks.slice(place + 1)].map((to) => [from, to] as const));
  const existing = bestOf(pairs.filter(([from, to]) => distance(at(from), at(to)) <= reachM));
  const floorZ = Math.max(...marks.map((mark) => at(mark)[2]));
  const added = bestOf(spotsAround([at(disc)[0], at(disc)[1], floorZ]).map((spot) => [spot, disc] as const));
  const wantsMark =
    added && (!existing || (existing.afterMm > ALLOWED_MM && added.afterMm < NEW_MARK_SHARE * existing.afterMm));
  const best = wantsMark ? added : existing;
  if (!best) return '';
  const beforeMm = sigmaM * 1000 * noiseFactor;
  const outcome = `That would take ${disc.name} from ${fixed(beforeMm, 1)} to about ${fixed(best.afterMm, 1)} mm.`;
  if (wantsMark) return `Add a mark near ${best.from.name}, fix its position, and measure to ${disc.name}. ${outcome}`;
  const isRepeat = network.readings.some((reading) => touches(reading, best.from) && touches(reading, best.to));
  return `Measure from ${best.from.name} to ${best.to.name}${isRepeat ? ' again' : ''}. ${outcome}`;
}

function spotsAround(centre: Vec3): Point[] {
  const ring = range(0, 7).map((eighth) => (eighth * Math.PI) / 4);
  const offsets = ring.map((angle): Vec3 => [
    NEW_MARK_RADIUS_M * Math.cos(angle),
    NEW_MARK_RADIUS_M * Math.sin(angle),
    0,
  ]);
  return [ORIGIN, ...offsets].map((offset) => {
    const fixedAt = add(centre, offset);
    return { name: `X ${fixed(fixedAt[0], 1)} m, Y ${fixed(fixedAt[1], 1)} m`, fixedAt };
  });
}

/** Why a point got no position at all, and what would give it one. */
export function explainOpen(point: Point, network: Network, positions: Positions): { reason: string; remedy: string } {
  const ends = network.readings.filter((reading) => touches(reading, point)).map((each) => otherEnd(each, point));
  const anchors = [...new Set(ends)].filter((end) => positions.has(end));
  const at = (each: Point): Vec3 => positions.get(each) ?? ORIGIN;
  const [start = ORIGIN, ...rest] = anchors.map(at);
  const along = rest.map((end) => subtract(end, start)).reduce((a, b) => (length(b) > length(a) ? b : a), ORIGIN);
  const offLineM = (each: Point): number => length(squareTo(subtract(at(each), start), along));
  const [spare] = [...positions.keys()]
    .filter((other) => isMark(other) && !anchors.includes(other) && offLineM(other) > 2 * IN_LINE_M)
    .sort((a, b) => offLineM(b) - offLineM(a));
  const remedy = spare
    ? `Measure from ${spare.name} to ${point.name}.`
    : 'Add a mark on the floor, a metre or more to one side of the others, and measure from it too.';
  const names = listOf(anchors.map(({ name }) => name));
  if (anchors.length === 0) return { reason: 'no usable distance leads to a known point', remedy };
  if (anchors.length < 3) return { reason: `usable distances come only from ${names}, and it takes three`, remedy };
  if (anchors.every((anchor) => offLineM(anchor) <= 2 * IN_LINE_M)) return { reason: `${names} are in a line`, remedy };
  return { reason: `${names} are in one upright plane, which leaves two mirror images`, remedy };
}

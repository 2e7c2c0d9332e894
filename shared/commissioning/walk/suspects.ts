import { range } from '../../common/numbers';
import type { Pausable } from '../../common/pausable';
import { dot, type Vec3 } from '../../common/vector';
import type { Disc } from '../../protocol/disc';
import type { Place } from './places';
import { Regression, type Cause, type Fit } from './regression';
import type { Suspect } from './result';
import { sight, type Beam, type Sighting } from './sightings';

/** Guide p129. */
const SURVEY_TOLERANCE_MM = 3;
/** The estimate is rough, and neighbours that are each within tolerance add up. */
const MIN_OFFSET_MM = 3 * SURVEY_TOLERANCE_MM;
/** Of its own ranges, the share that a disc must seem to lose. */
const MIN_DEAD_SHARE = 0.5;
/** Thousands of causes are tried and neighbouring places are alike, so one fits fairly well by chance. */
const MIN_SIGNIFICANCE = { misplaced: 7, dead: 4 } as const;
/** Where it is heard best, a misplaced disc must add this much to the mean range error. */
const MIN_HARM_MM = 1;
/** The discs of a strip are heard together, so one of them is singled out only if it fits this much better. */
const SINGLE_DISC_HANDICAP = 1.15;
const MIN_PLACES = 12;
/** No real figures are public, so several are tried. */
const BEAMS: readonly Beam[] = [
  [35, 60],
  [45, 75],
];
const NOISE = { errorMm: 0.1, rangeShare: 0.02 } as const;
/** Guide p106. */
const FULL_RANGES = 14;
const DISCS_FOR_FULL_RANGES = FULL_RANGES / 2;
/** Echoes fade over about this distance from a wall. */
const WALL_REACH_M = 0.4;

/** Ways in which a disc might be displaced, spread evenly over half a sphere. The other half looks the same. */
const WAY_COUNT = 40;
const WAYS = range(0, WAY_COUNT - 1).map((index): Vec3 => {
  const z = (index + 0.5) / WAY_COUNT;
  const turnRad = index * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - z * z) * Math.cos(turnRad), Math.sqrt(1 - z * z) * Math.sin(turnRad), z];
});

export interface Surroundings {
  discs: readonly Disc[];
  rangeM: number;
  /** How far a point is inside the outline of the discs, which is where walls usually are. */
  depthM: (point: Vec3) => number;
}

interface Explanation extends Fit {
  ids: number[];
  /** The largest effect that it accounts for at any place. */
  harm: number;
  /** Of a strip: one disc that fits a little better still, so that the walk cannot tell which is at fault. */
  rival?: Explanation;
}

/** What one kind of fault in a disc would do at a place where it is heard. */
type Harm = (sighting: Sighting) => number;

const shareHeard: Harm = ({ share }) => share;

const merit = ({ ids, significance }: Explanation): number =>
  ids.length === 1 ? significance / SINGLE_DISC_HANDICAP : significance;

/**
 * The tracker reports nothing for single discs, so this is inference. It names the disc or strip that best explains the
 * range errors, and the one that best explains missing ranges, once speed and the edge of the room are allowed for.
 */
export function* findSuspects(places: readonly Place[], around: Surroundings): Pausable<Suspect[]> {
  const dead = yield* explainShortfall(places, around);
  const misplaced = yield* explainErrors(places, around);
  const suspects: Suspect[] = [];
  if (dead && dead.significance >= MIN_SIGNIFICANCE.dead && dead.slope >= MIN_DEAD_SHARE)
    suspects.push(...dead.ids.map((id): Suspect => ({ id, kind: 'dead', offsetMm: null })));
  if (misplaced && isBeyondTolerance(misplaced)) {
    const { rival } = misplaced;
    for (const { ids, slope } of rival && isBeyondTolerance(rival) ? [rival, misplaced] : [misplaced]) {
      const unnamed = ids.filter((id) => !suspects.some((suspect) => suspect.id === id));
      suspects.push(...unnamed.map((id): Suspect => ({ id, kind: 'misplaced', offsetMm: Math.round(slope) })));
    }
  }
  return suspects;
}

function isBeyondTolerance({ significance, slope, harm }: Explanation): boolean {
  return significance >= MIN_SIGNIFICANCE.misplaced && slope >= MIN_OFFSET_MM && harm >= MIN_HARM_MM;
}

/** Quality is full at 1 mm of mean range error and gone at 20 mm (guide p93). A straight line between is assumed. */
const rangeErrorMm = (qualityPercent: number): number => 20 - 0.19 * qualityPercent;

/** A misplaced disc adds its share of what is heard, times the part of its offset that lies along the line of sight. */
function explainErrors(all: readonly Place[], around: Surroundings): Pausable<Explanation | undefined> {
  const places = all.filter(({ tq, mq }) => (mq ?? tq) !== null);
  const errorsMm = places.map(({ tq, mq }) => rangeErrorMm(mq ?? tq ?? 0));
  const harms = WAYS.map(
    (way): Harm =>
      ({ share, line }) =>
        share * Math.abs(dot(line, way)),
  );
  return explain(places, errorsMm, NOISE.errorMm, around, harms);
}

/** A dead disc wastes its turns, and so costs its share of the ranges. */
function explainShortfall(all: readonly Place[], around: Surroundings): Pausable<Explanation | undefined> {
  const places = all.filter(({ ranges }) => ranges !== null);
  const shortfalls = places.map(({ ranges }) => 1 - (ranges ?? 0) / FULL_RANGES);
  return explain(places, shortfalls, NOISE.rangeShare, around, [shareHeard]);
}

function* explain(
  places: readonly Place[],
  effects: readonly number[],
  noise: number,
  { discs, rangeM, depthM }: Surroundings,
  harms: readonly Harm[],
): Pausable<Explanation | undefined> {
  if (places.length < MIN_PLACES) return undefined;
  const points = places.map(({ position }) => position);
  const speeds = places.map(({ speed }) => speed ?? 0);
  const nearWalls = points.map((point) => Math.exp(-Math.max(0, depthM(point)) / WALL_REACH_M));
  let best: Explanation | undefined;
  let closest: Explanation | undefined;
  for (const beam of BEAMS) {
    const { groups, heard } = yield* sight(points, discs, rangeM, beam);
    const scarcities = heard.map((count) => Math.max(0, 1 - count / DISCS_FOR_FULL_RANGES));
    const regression = new Regression(effects, [speeds, nearWalls, scarcities], noise);
    for (const { ids, sightings } of groups) {
      yield;
      const byPlace = summingByPlace(sightings);
      // Most discs are heard where things are better than usual, and need no closer look.
      if (regression.fit(byPlace(shareHeard)).slope <= 0) continue;
      for (const harm of harms) {
        const cause = byPlace(harm);
        const fit = regression.fit(cause);
        const explanation = { ids, ...fit, harm: fit.slope * Math.max(...cause.values) };
        if (merit(explanation) > (best ? merit(best) : 0)) best = explanation;
        if (fit.significance > (closest?.significance ?? 0)) closest = explanation;
      }
    }
  }
  return best && closest && closest !== best ? { ...best, rival: closest } : best;
}

/** The discs of a strip are sighted from the same places, where their effects add up. */
function summingByPlace(sightings: readonly Sighting[]): (harm: Harm) => Cause {
  const indexes = [...new Set(sightings.map(({ index }) => index))];
  const slotOf = new Map(indexes.map((index, slot) => [index, slot]));
  const slots = sightings.map(({ index }) => slotOf.get(index) ?? 0);
  return (harm) => {
    const totals = indexes.map(() => 0);
    sightings.forEach((sighting, at) => {
      const slot = slots[at] ?? 0;
      totals[slot] = (totals[slot] ?? 0) + harm(sighting);
    });
    return { indexes, values: totals };
  };
}

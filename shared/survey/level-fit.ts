import { mean, sum } from '../common/numbers';
import { AT_ZERO, levelDistanceM, radians } from './polar';
import type { Coordinates, SurveyPoint } from './survey';

/** A point further off than this is a mistake, such as one name on two marks, and no longer noise. */
export const BLUNDER_M = 0.025;
/** Points closer together than this, seen from above, do not fix a direction. */
export const MIN_BASELINE_M = 0.25;
const MAX_BLUNDERS = 3;

/** One point as two frames have it. */
export interface Pair {
  moving: SurveyPoint;
  fixed: SurveyPoint;
}

/** A clockwise turn about the vertical through `from`, which then goes to `to`. Levelled instruments need no tilt. */
export interface Motion {
  from: Coordinates;
  to: Coordinates;
  turnDeg: number;
}

export interface Fit {
  motion: Motion;
  used: readonly Pair[];
  worstM: number;
}

export function moved({ north, east, height }: Coordinates, { from, to, turnDeg }: Motion): Coordinates {
  const cos = Math.cos(radians(turnDeg));
  const sin = Math.sin(radians(turnDeg));
  return {
    north: to.north + (north - from.north) * cos - (east - from.east) * sin,
    east: to.east + (north - from.north) * sin + (east - from.east) * cos,
    height: height === null ? null : height + (to.height ?? 0) - (from.height ?? 0),
  };
}

export function gapM(a: Coordinates, b: Coordinates): number {
  return Math.hypot(levelDistanceM(a, b), a.height === null || b.height === null ? 0 : a.height - b.height);
}

/** How much higher the fixed points are, if any pair has both heights. */
export function meanRiseM(pairs: readonly Pair[]): number | undefined {
  return mean(
    pairs.flatMap(({ moving, fixed }) =>
      moving.height === null || fixed.height === null ? [] : [fixed.height - moving.height],
    ),
  );
}

/** The greatest level distance from the first point, which is at least half that between any two. */
export function baselineM(pairs: readonly Pair[]): number {
  return Math.max(0, ...pairs.map(({ moving }) => levelDistanceM(moving, pairs[0]?.moving ?? moving)));
}

/** Least squares. Undefined if the pairs do not fix both the turn and the height. */
export function fitAll(pairs: readonly Pair[]): Fit | undefined {
  const riseM = meanRiseM(pairs);
  if (riseM === undefined || baselineM(pairs) < MIN_BASELINE_M) return undefined;
  const from = centreOf(pairs.map(({ moving }) => moving));
  const to = { ...centreOf(pairs.map(({ fixed }) => fixed)), height: riseM };
  const arms = pairs.map(({ moving, fixed }) => ({
    a: { north: moving.north - from.north, east: moving.east - from.east },
    b: { north: fixed.north - to.north, east: fixed.east - to.east },
  }));
  const across = sum(arms.map(({ a, b }) => a.north * b.east - a.east * b.north));
  const along = sum(arms.map(({ a, b }) => a.north * b.north + a.east * b.east));
  const motion = { from, to, turnDeg: Math.atan2(across, along) / radians(1) };
  return { motion, used: pairs, worstM: Math.max(...pairs.map((pair) => residualM(pair, motion))) };
}

/** A fit on which most of the pairs agree, with a few blunders left out. */
export function fitAgreeing(pairs: readonly Pair[]): Fit | undefined {
  const fewest = Math.max(pairs.length - MAX_BLUNDERS, Math.floor(pairs.length / 2) + 1);
  let fit = fitAll(pairs);
  while (fit && fit.worstM > BLUNDER_M) fit = fit.used.length > fewest ? withoutWorst(fit) : undefined;
  return fit;
}

function withoutWorst({ used, motion }: Fit): Fit | undefined {
  // A blunder drags the fit towards itself, so the largest residual may belong to a good point.
  const suspects = used
    .map((pair) => ({ pair, missM: residualM(pair, motion) }))
    .sort((a, b) => b.missM - a.missM)
    .slice(0, 4);
  const [best, second] = suspects
    .flatMap((suspect) => fitAll(used.filter((pair) => pair !== suspect.pair)) ?? [])
    .sort((a, b) => a.worstM - b.worstM);
  const isAmbiguous = best?.used.length === 2 && second !== undefined && second.worstM <= BLUNDER_M;
  return isAmbiguous ? undefined : best;
}

function residualM({ moving, fixed }: Pair, motion: Motion): number {
  return gapM(moved(moving, motion), fixed);
}

function centreOf(points: readonly Coordinates[]): Coordinates {
  const north = mean(points.map((point) => point.north)) ?? 0;
  const east = mean(points.map((point) => point.east)) ?? 0;
  return { ...AT_ZERO, north, east };
}

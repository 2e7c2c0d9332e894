import { centroid, distance, type Vec3 } from '../common/vector';
import { STRIP_SPACING_M } from '../constellation/strips';
import { idOf, proposePoints } from './placement';
import type { SetUp, SurveyPoint } from './survey';

const CONTROL_ABBREVIATION = 'g?cp|t?bm|bs|ro|tp|st[an]?|ctrl|fwd';
const CONTROL_WORD = 'station|set-?up|ref(erence)?|control|(bench|floor)? ?mark|backsight|nail|datum|origin|forward';
const POINT_SUFFIX = '[ _.-]?(point|pt)';
const NUMBER_OR_LETTER = String.raw`[ _.-]?\d+|[ _.-][a-z]`;
/** What surveyors call the marks that they set up on and sight to: `CP1`, `BM-2`, `Stn A`, `Origin`. */
const CONTROL_NAME = new RegExp(
  `^(${CONTROL_ABBREVIATION}|${CONTROL_WORD})(${POINT_SUFFIX})?(${NUMBER_OR_LETTER})?$`,
  'i',
);

/** Wider than any survey error, and too narrow to be met by chance. */
const STRIP_WITHIN_M = 0.015;

/** Such a point stays a disc when it also serves as the origin, or gives the forward direction. */
export function isPlainlyDisc(point: SurveyPoint): boolean {
  return point.normal !== undefined || idOf(point) !== undefined || /^(soni)?disc/i.test(point.name);
}

/** Whether it makes a strip with the points that were shot just before or after it. */
export function liesOnStrip(point: SurveyPoint, points: readonly SurveyPoint[]): boolean {
  if (CONTROL_NAME.test(point.name)) return false;
  const place = points.indexOf(point);
  return [place - 2, place - 1, place].some((start) => start >= 0 && isStrip(points.slice(start, start + 3)));
}

function isStrip(points: readonly SurveyPoint[]): boolean {
  const [first, middle, last] = points.map(({ north, east, height }): Vec3 => [north, east, height ?? NaN]);
  if (!first || !middle || !last) return false;
  const isEven = distance(middle, centroid([first, last])) < STRIP_WITHIN_M;
  const spacingM = distance(first, last) / 2;
  return isEven && Object.values(STRIP_SPACING_M).some((nominalM) => Math.abs(spacingM - nominalM) < STRIP_WITHIN_M);
}

/** Those named like a control mark, or after a set-up. None if that would leave no disc. */
export function controlMarksIn(points: readonly SurveyPoint[], setUps: readonly SetUp[] = []): SurveyPoint[] {
  const stations = new Set(setUps.map(({ name }) => name));
  const usable = proposePoints(points);
  const marks = usable.filter(
    (point) => !isPlainlyDisc(point) && (CONTROL_NAME.test(point.name) || stations.has(point.name)),
  );
  return marks.length < usable.length ? marks : [];
}

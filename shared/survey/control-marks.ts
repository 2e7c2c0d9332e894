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

/** Such a point stays a disc when it also serves as the origin, or gives the forward direction. */
export function isPlainlyDisc(point: SurveyPoint): boolean {
  return point.normal !== undefined || idOf(point) !== undefined || /^(soni)?disc/i.test(point.name);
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

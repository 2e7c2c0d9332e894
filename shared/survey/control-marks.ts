import { idOf, proposePoints } from './placement';
import type { SetUp, SurveyPoint } from './survey';

/** What surveyors call the marks that they set up on and sight to: `CP1`, `BM-2`, `Stn A`, `Origin`. */
const CONTROL_NAME =
  /^(g?cp|t?bm|bs|ro|tp|st[an]?|station|set-?up|ref(erence)?|ctrl|control|(bench|floor)? ?mark|backsight|nail|datum|origin|forward|fwd)([ _.-]?(point|pt))?([ _.-]?\d+|[ _.-][a-z])?$/i;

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

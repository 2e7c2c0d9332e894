import type { Row } from '../cells';
import type { SurveyPoint } from '../survey';
import { statesYRight, statesZUp } from './notes';
import type { Header } from './sections';

const HEIGHT_LABEL = /^(height|elev|h[oö]e?he)/i;

/** A measurement sheet has Z down, like the tracker. This turns over the points of one that says otherwise. */
export function turnIfZUp(
  points: readonly SurveyPoint[],
  header: Header | undefined,
  layout: string,
  notes: readonly Row[],
  warnings: string[],
): readonly SurveyPoint[] {
  const lines = header ? [{ line: header.line, cells: header.labels }, ...notes] : notes;
  const isHeight = HEIGHT_LABEL.test(header?.labels[layout.indexOf('z')] ?? '');
  const statement = isHeight ? lines[0] : lines.find(statesZUp);
  if (!statement) return points;
  const opening = `Line ${statement.line}: Z is said to point up`;
  if (points.every(({ height }) => (height ?? 0) >= 0)) {
    warnings.push(`${opening}, but no Z is positive. It is read as the tracker's Z, which points down.`);
    return points;
  }
  // Reversing Z alone would mirror a right-handed frame.
  const keepsY = lines.some(statesYRight);
  warnings.push(
    keepsY
      ? `${opening}, so it is reversed: the tracker's Z points down.`
      : `${opening}, so Y is taken to point left, and both are reversed. If Y points right, add the title "Y right".`,
  );
  const withY = (y: number): number => (keepsY ? y : 0 - y);
  return points.map(({ east, height, normal, ...rest }) => ({
    ...rest,
    east: withY(east),
    height: 0 - (height ?? 0),
    normal: normal && [normal[0], withY(normal[1]), 0 - normal[2]],
  }));
}

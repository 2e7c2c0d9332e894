import { badInput } from '../common/errors';
import { fixed } from '../common/numbers';
import { countOf } from '../common/text';
import { quote, type SetUp, type Survey, type SurveyPoint } from './survey';

const NO_SET_UP = 'No set-up';

const frameOf = ({ frame }: SurveyPoint): string => frame ?? NO_SET_UP;

/** Several only where set-ups could not be tied together. */
export function framesOf(points: readonly SurveyPoint[]): string[] {
  return [...new Set(points.map(frameOf))];
}

/** The part of a survey that is in one frame, named by itself or by any set-up in it. */
export function partOf(survey: Survey, name: string): Survey {
  const frames = framesOf(survey.points);
  const frame = frames.includes(name) ? name : survey.setUps?.find((setUp) => setUp.name === name)?.frame;
  if (frame === undefined)
    throw badInput(`There is no set-up named ${quote(name)}.`, '"sextant survey" lists the set-ups.');
  if (frames.length === 1) return survey;
  return {
    ...survey,
    points: survey.points.filter((point) => frameOf(point) === frame),
    setUps: survey.setUps?.filter((setUp) => setUp.frame === frame),
  };
}

/** Such as `Set-up S2: 9 points, in the frame of S1. Residuals: CP1 1.2 mm, CP2 0.8 mm.` */
export function describeSetUp({ name, frame, pointCount, residuals }: SetUp): string {
  const tie = frame === name ? '' : `, in the frame of ${frame}`;
  const misfits = residuals.map(({ point, mm }) => `${point} ${fixed(mm, 1)} mm`).join(', ');
  return `Set-up ${name}: ${countOf(pointCount, 'point')}${tie}.${misfits && ` Residuals: ${misfits}.`}`;
}

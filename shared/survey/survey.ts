import { badInput, SextantError } from '../common/errors';
import { METRES_PER_CENTIMETRE, METRES_PER_INCH, parseDecimal } from '../common/numbers';
import { countOf, printable } from '../common/text';
import type { Vec3 } from '../common/vector';
import { MAX_DISCS } from '../protocol/disc';

export const METRES_PER_UNIT = { m: 1, cm: METRES_PER_CENTIMETRE, mm: 0.001, in: METRES_PER_INCH, ft: 0.3048 } as const;
export type Unit = keyof typeof METRES_PER_UNIT;

/** In metres, with height up. */
export interface Coordinates {
  north: number;
  east: number;
  height: number | null;
}

export interface SurveyPoint extends Coordinates {
  name: string;
  /** Only constellations have one. */
  normal?: Vec3;
  /** Set only where a file has set-ups that could not be tied. Points in different frames cannot be compared. */
  frame?: string;
}

/** One placing of the instrument. */
export interface SetUp {
  name: string;
  /** Set-ups that are tied together share a frame. */
  frame: string;
  pointCount: number;
  /** How far each shared point is from where the earlier set-ups put it. */
  residuals: { point: string; mm: number }[];
}

export interface Survey {
  format: string;
  points: SurveyPoint[];
  warnings: string[];
  setUps?: SetUp[];
}

/** What the user says where the file is silent. */
export interface Answers {
  /** A letter a column, such as "pnezd". */
  columns?: string;
  units?: Unit;
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** One of several constellations in Vrui's configuration. */
  constellation?: string;
}

export type Topic = keyof Answers;

/** What there is to choose from, for the topics whose answers depend on the file. */
export type Choices = Partial<Record<'sheet' | 'constellation', readonly string[]>>;

const UNSTATED: Record<Topic, string> = {
  columns: 'the order of its coordinates',
  units: 'its unit',
  sheet: 'which sheet to read',
  constellation: 'which constellation to read',
};

/** The file cannot be read until the user answers. */
export class OpenQuestions extends SextantError {
  constructor(
    readonly topics: readonly Topic[],
    readonly choices: Choices = {},
  ) {
    const missing = topics.map((topic) => UNSTATED[topic]).join(' or ');
    const offered = Object.values(choices).flat();
    const offer = offered.length > 0 ? ` It has ${offered.map(quote).join(', ')}.` : '';
    super('bad-input', `The file does not state ${missing}.${offer}`, 'Import it as a survey, which asks.');
  }
}

export function badLine(line: number, message: string, remedy?: string): SextantError {
  return badInput(`Line ${line}: ${message}`, remedy);
}

export function quote(text: string): string {
  return `"${printable(text.trim(), 40)}"`;
}

export function numberOn(line: number, what: string, text = ''): number {
  const value = parseDecimal(text);
  if (value !== undefined) return value;
  throw badLine(line, text.trim() ? `the ${what} ${quote(text)} is not a number.` : `the ${what} is missing.`);
}

export function optionalNumberOn(line: number, what: string, text = ''): number | undefined {
  return text.trim() ? numberOn(line, what, text) : undefined;
}

export function addPoint({ points, warnings }: Survey, line: number, point: SurveyPoint): void {
  if (points.length === MAX_DISCS)
    throw badInput(`The file holds more than ${countOf(MAX_DISCS, 'point')}, which is the limit.`);
  if (![point.north, point.east, point.height ?? 0].every((value) => Math.abs(value) < 1e9))
    throw badLine(line, `point ${quote(point.name)} is too far away to be a measurement.`);
  if (point.height === null) warnings.push(`Line ${line}: point ${quote(point.name)} has no height.`);
  points.push(point);
}

/** Instruments pad names with zeros. */
export function unpadded(name: string): string {
  return name.trim().replace(/^0+(?=.)/, '');
}

/** The unit that a label such as "Metres" or "North (mm)" names. */
export function unitIn(label: string): Unit | undefined {
  const words = label.toLowerCase().split(/[^a-z]+/);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (has(/^(mm|millimet(re|er)s?)$/)) return 'mm';
  if (has(/^(cm|centimet(re|er)s?)$/)) return 'cm';
  if (has(/^(m|met(re|er)s?)$/)) return 'm';
  if (has(/^((us|i)?ft|feet|foot)$/)) return 'ft';
  return has(/^inch(es)?$/) || words.filter(Boolean).at(-1) === 'in' ? 'in' : undefined;
}

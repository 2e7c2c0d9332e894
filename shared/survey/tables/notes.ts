import type { Row } from '../cells';
import { quote, type Unit } from '../survey';
import { letterOf } from './labels';
import { unitNamed } from './units';

/* What the lines around the points state: titles, remarks and footers. */

/** Lines about these give the unit of something else than the coordinates. */
const OTHER_QUANTITY =
  /\b(prism|constant|pressure|hg|tolerance|accura|precision|error|residual|rms|sigma|offset|spacing|ppm|[ih]{2}\b|(target|instrument) h)/i;
/** "Units: m", "(in)" or "in m", where a short word is a unit only because of its place. */
const SHORT_UNIT = /(?:\bunits?\b\W{0,5}(?:(?:are|is|in) )*|[([] ?|\b(?:in|en) )(m|in|ft)\b(?! ?[-\p{L}\d])/giu;
/** A word that may be a unit wherever it stands: "mm", "inches" or "Zoll", but not in "6 feet" or "dd/mm/yyyy". */
const LONG_UNIT = /(?<!\d[ -]?|hh:|[\p{L}/])(?!(?:ins?|foot)\b)(\p{L}{2,})(?![/:.-]?[\p{L}\d])/giu;
/** "PENZD" or "NEZ". */
const ORDER_CODE = /\b(p?(?:ne|en)[zh]d?)\b/i;
/** "X = east" or "Y is northing". */
const AXIS_MEANING = /\b([xy]) ?(?:=|:|is) ?(north|east)/i;
/** "Z up", "+Z is up" or "Z (positive upwards)", but not "-Z up" or "Z up is negative". */
const Z_UP =
  /(?<!(?:^|\W)[-−]|negative |minus |not )\bz(?:[ =:([+-]|axis|is|points|positive|nach){1,20}(?:up(?:wards?)?|oben)\b(?!\W*(?:is )?(?:negative|minus|to\b))/i;
/** "Y right" or "Y is to the right". */
const Y_RIGHT = /\by(?:[ =:([+-]|axis|is|points|positive|to the|nach){1,20}(?:right|rechts)\b/i;
const MAX_NOTE_LENGTH = 500;
const MAX_LINES_NAMED = 20;

export interface Statement<Value> {
  line: number;
  value: Value;
}

const textOf = ({ cells }: Row): string => cells.filter(Boolean).join(' ').slice(0, MAX_NOTE_LENGTH);

/** `Units: m` or `unit=in`, but not the "in" of `Units: in mm`. */
const LABELLED_UNIT = /\bunits? ?[:=] ?(m|in)\b(?! (m|cm|mm|ft|feet|inch))/i;

export function unitsStated(notes: readonly Row[]): Statement<Unit>[] {
  return notes.flatMap((note) => {
    const clauses = textOf(note).split(/[,;]|\. /);
    const text = clauses.filter((clause) => !OTHER_QUANTITY.test(clause)).join(';');
    const filled = note.cells.filter(Boolean);
    const words = [...text.matchAll(SHORT_UNIT), ...text.matchAll(LONG_UNIT)].map((match) => match[1] ?? '');
    const afterLabel = LABELLED_UNIT.exec(text)?.[1] ?? '';
    const units = [...words, afterLabel, ...(filled.every(unitNamed) ? filled : [])].map(unitNamed);
    return [...new Set(units)].flatMap((value) => (value ? [{ line: note.line, value }] : []));
  });
}

/** Each is a layout, such as "penzd", or the coordinates alone, such as "enz". */
export function ordersStated(notes: readonly Row[]): Statement<string>[] {
  return notes.flatMap((note) => {
    const text = textOf(note);
    const code = ORDER_CODE.exec(text)?.[1]?.toLowerCase().replace('h', 'z');
    const words = text.match(/\p{L}+/gu)?.filter((word) => !unitNamed(word) && word !== 'and') ?? [];
    const listed = /(ne|en)z/.exec(words.map(letterOf).join(''))?.[0];
    const plane = /order\W+(north|east|n\b|e\b)/i.exec(text)?.[1]?.toLowerCase();
    const value = code ?? listed ?? (plane && (plane.startsWith('n') ? 'nez' : 'enz'));
    return value ? [{ line: note.line, value }] : [];
  });
}

/** What X means, "n" or "e". */
export function meaningOfX(notes: readonly Row[]): Statement<string> | undefined {
  for (const note of notes) {
    const [, axis, meaning] = AXIS_MEANING.exec(textOf(note).toLowerCase()) ?? [];
    if (axis) return { line: note.line, value: (axis === 'x') === (meaning === 'north') ? 'n' : 'e' };
  }
  return undefined;
}

export const statesZUp = (note: Row): boolean => Z_UP.test(textOf(note));
export const statesYRight = (note: Row): boolean => Y_RIGHT.test(textOf(note));

/** A warning for each line that is left out. */
export function describeNotes(notes: readonly Row[], firstPointLine: number): string[] {
  const named = notes.slice(0, MAX_LINES_NAMED).map((note) => {
    const fate = note.line < firstPointLine ? 'is taken as a title' : 'is not a point, so it is left out';
    return `Line ${note.line}: ${quote(textOf(note))} ${fate}.`;
  });
  const next = notes[MAX_LINES_NAMED];
  if (!next) return named;
  return [...named, `From line ${next.line} on, ${notes.length - MAX_LINES_NAMED} more lines are left out.`];
}

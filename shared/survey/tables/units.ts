import type { Unit } from '../survey';

const SPELLINGS: readonly (readonly [Unit, RegExp])[] = [
  ['mm', /^(mm|millimet(re|er)s?)$/],
  ['cm', /^(cm|centimet(re|er)s?)$/],
  ['m', /^(m|m[eè]t(re|er)s?|metros|metri)$/],
  ['ft', /^((us|i|s)?ft|ftus|(us)?(survey)?f(ee|oo)t|['′’])$/],
  ['in', /^(ins?|inch(es)?|["″”]|'')$/],
];
const MAX_LABEL_LENGTH = 24;

/** Lengths that Sextant has no factor for. */
export const FOREIGN_UNIT = /(?<!\d[ -]?)\b(km|dm|yds?|yards|(kilo|deci|micro)met(re|er)s)\b/i;

/** The unit of a text that is nothing else, such as "mm", "[m]" or "(in feet)". */
export function unitNamed(text: string): Unit | undefined {
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const word = text
    .toLowerCase()
    .replace(/[()[\].]/g, '')
    .replace(/^in (?=\S)|\s/g, '');
  return SPELLINGS.find(([, pattern]) => pattern.test(word))?.[0];
}

export function isUnitLabel(text: string): boolean {
  return unitNamed(text) !== undefined;
}

/** The unit in a column's label, such as "North (mm)", "x_in" or `Z (")`. */
export function unitOfLabel(label: string): Unit | undefined {
  const words = label.match(/\p{L}+|["'″′]/gu) ?? [];
  // "in" is inches only where no other unit follows it.
  return words.map(unitNamed).filter(Boolean).at(-1);
}

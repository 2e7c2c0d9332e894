import type { Unit } from '../survey';

const SPELLINGS: readonly (readonly [Unit, RegExp])[] = [
  ['mm', /^(mm|mill?[ií]m[eè]t(res?|er[sn]?|ros|ri))$/],
  ['cm', /^(cm|[cz]ent[ií]m[eè]t(res?|er[sn]?|ros|ri))$/],
  ['m', /^(m|m[eè]t(res?|er[sn]?|ros|ri))$/],
  ['ft', /^((us|i|s)?ft|ftus|(us)?(survey)?f(ee|oo)t|fuß|pieds|['′’])$/],
  ['in', /^(ins?|inch(es)?|zoll|pouces|pulgadas|pollici|["″”]|'')$/],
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

/** The words of a label. An axis may be written against its unit, as in "Xmm" or "xInches". */
export function wordsOf(label: string): string[] {
  const words = label.match(/\p{L}+|["'″′]/gu) ?? [];
  return words.flatMap((word) => {
    const rest = word.slice(1);
    return /^[xyz]/i.test(word) && isUnitLabel(rest) ? [word.charAt(0), rest] : word;
  });
}

/** The unit that ends a group's label, such as "Position (mm)". "Discs in lab" and "Spacing 2 ft" have none. */
export function unitOfGroup(label: string): Unit | undefined {
  const bracketed = /[([](.*?)[)\]]/.exec(label)?.[1] ?? '';
  const isLength = /\d[ -]?\p{L}+\W*$/u.test(label);
  return unitNamed(bracketed) ?? (isLength ? undefined : unitNamed(wordsOf(label).at(-1) ?? ''));
}

/** The unit in a column's label, such as "North (mm)", "x_in" or `Z (")`. */
export function unitOfLabel(label: string): Unit | undefined {
  // "in" is inches only where no other unit follows it.
  return wordsOf(label).map(unitNamed).filter(Boolean).at(-1);
}

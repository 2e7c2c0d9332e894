import { isUnitLabel } from './tables/units';
import { isFractional, looksNumeric } from './tables/values';

export { looksNumeric };

/** A line of text or a row of a sheet that is not empty. */
export interface Row {
  line: number;
  cells: string[];
  /** The line as it was written. A workbook has none. */
  text?: string;
  /** Spaces part the cells, so a name may have been cut in two and an empty cell leaves no trace. */
  isSpaced?: boolean;
  /** The name of the tab that a workbook's row is on. */
  sheetName?: string;
}

/** Of two that do equally well, the earlier is less likely to be part of a cell. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 200;

/** ASCII as East Asian keyboards write it, such as `１２．５`. */
const FULL_WIDTH_CHARACTERS = /[\uFF01-\uFF5E]/g;
/** Zero-width characters and marks of writing direction. */
const INVISIBLE_MARKS = /[\u200B-\u200F\u202A-\u202E\u2060\uFEFF]/g;
/** The minus sign, and the hyphens and dashes that stand in for it. */
const TYPESET_MINUS = /[\u2212\u2010-\u2013]/g;

export function tidyCell(text: string): string {
  return text
    .replace(FULL_WIDTH_CHARACTERS, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(INVISIBLE_MARKS, '')
    .replace(TYPESET_MINUS, '-')
    .trim();
}

export const countNumbers = (cells: readonly string[]): number => cells.filter(looksNumeric).length;
export const holdsData = ({ cells }: Row): boolean => countNumbers(cells) >= 2;
export const widthOf = ({ cells }: Pick<Row, 'cells'>): number => cells.map(Boolean).lastIndexOf(true) + 1;

export function hasThreeNumbersInARow(cells: readonly string[]): boolean {
  const numbers = cells.map(looksNumeric);
  return numbers.some((isNumber, at) => isNumber && numbers[at + 1] && numbers[at + 2]);
}

/** Splits on whichever delimiter uncovers three numbers in the most lines. */
export function splitRows(lines: readonly string[]): Row[] {
  const sample = lines.filter((text) => /\d\D+\d/.test(text)).slice(0, SAMPLE_LINES);
  const scores = DELIMITERS.map((delimiter) =>
    sample.reduce((total, text) => total + scoreOf(splitCells(text, delimiter)), 0),
  );
  // Spaces also uncover the numbers in dates and remarks, so they have to win clearly.
  const weighed = scores.map((score, at) => (DELIMITERS[at] === ' ' ? score / 2 : score));
  const best = DELIMITERS.find((_, at) => weighed[at] && weighed[at] === Math.max(...weighed)) ?? ',';
  const delimiter = best === '\t' && alignsWithTabs(sample) ? ' ' : best;
  const hasGaps = delimiter === ' ' && alignsWithGaps(sample);
  return lines
    .map((text, index) => {
      const isGapped = hasGaps && hasThreeNumbersInARow(splitAtGaps(text));
      const cells = isGapped ? splitAtGaps(text) : splitCells(text, delimiter);
      return { line: index + 1, cells, text, isSpaced: delimiter === ' ' && !isGapped };
    })
    .filter(({ cells }) => cells.some(Boolean));
}

function scoreOf(cells: readonly string[]): number {
  // A cell such as "5001 1.204" shows that the delimiter misses a border.
  const missesBorder = cells.some((cell) => {
    const words = cell.split(/[ \t]+/);
    return !looksNumeric(cell) && words.every(looksNumeric) && words.some(isFractional);
  });
  return hasThreeNumbersInARow(cells) && !missesBorder ? SAMPLE_LINES * 2 : Math.min(countNumbers(cells), 2);
}

function splitAtGaps(text: string): string[] {
  return splitCells(text.trim().replace(/\s{2,}/g, '\t'), '\t');
}

/** Wide gaps part the same columns in every row, and single spaces stand only within names. */
function alignsWithGaps(sample: readonly string[]): boolean {
  const rows = sample.map(splitAtGaps).filter((cells) => cells.length > 1 && countNumbers(cells) >= 2);
  const phrases = rows.flat().filter((cell) => cell.includes(' '));
  const areNames = phrases.every((phrase) => /^\p{L}/u.test(phrase) && !/ [-+]?(\d{3}|\d*[.,]\d)/.test(phrase));
  return phrases.length > 0 && areNames && new Set(rows.map(({ length }) => length)).size === 1;
}

/** Typists press Tab as often as it takes, so the same values stand behind more tabs in one row than in the next. */
function alignsWithTabs(sample: readonly string[]): boolean {
  const rows = sample.map((text) => splitCells(text, '\t')).filter((cells) => countNumbers(cells) >= 3);
  const shapes = rows.map((cells) => cells.filter(Boolean).map(isFractional).join());
  const starts = rows.map((cells) => cells.findIndex(isFractional));
  const ends = rows.map((cells) => cells.map(isFractional).lastIndexOf(true));
  const haveThree = rows.every((cells) => cells.filter(isFractional).length === 3);
  return haveThree && new Set(shapes).size === 1 && new Set(starts).size > 1 && new Set(ends).size > 1;
}

/** A quote counts only when it encloses a whole cell, so a stray one (an inch mark) cannot swallow the rows below. */
export function splitCells(text: string, delimiter: string): string[] {
  const content = delimiter === ' ' ? text.trim().replace(/[ \t\u3000]+/g, ' ') : text;
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *?|([^${delimiter}]*))([${delimiter}]|$)`, 'y');
  const cells: string[] = [];
  for (let match = cell.exec(content); match; match = match[3] ? cell.exec(content) : null)
    cells.push(tidyCell(match[1]?.replaceAll('""', '"') ?? match[2] ?? ''));
  return delimiter === ' ' ? joinUnits(cells) : cells;
}

/** "1.2 m 0.6 m 2.7 m" is three cells. One pair alone may be a height and the start of a remark. */
function joinUnits(words: string[]): string[] {
  const followsNumber = words.map((word, at) => isUnitLabel(word) && looksNumeric(words[at - 1] ?? ''));
  if (followsNumber.filter(Boolean).length < 2) return words;
  return words.flatMap((word, at) => {
    if (followsNumber[at]) return [];
    return followsNumber[at + 1] ? `${word} ${words[at + 1] ?? ''}` : word;
  });
}

import { parseDecimal } from '../common/numbers';

/** A line of text or a row of a sheet that is not empty. */
export interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const SAMPLE_LINES = 200;

export function tidyCell(text: string): string {
  return text
    .replace(/[\uFF01-\uFF5E]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[\u200B-\u200D\u2060\uFEFF]/g, '')
    .replace(/[\u2212\u2013]/g, '-')
    .trim();
}

/** The number with a decimal point, whichever mark it was written with. Other text stays as it is. */
export function withDecimalPoint(cell: string): string {
  if (/^[-+]?\d{1,3}([,'\u00A0\u202F]\d{3})+\.\d+$/.test(cell)) return cell.replace(/[^-\d.]/g, '');
  if (/^[-+]?\d{1,3}([.'\u00A0\u202F]\d{3})+,\d+$/.test(cell)) return cell.replace(/[^-\d,]/g, '').replace(',', '.');
  return /^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(cell) ? cell.replace(',', '.') : cell;
}

export function looksNumeric(cell: string): boolean {
  return parseDecimal(withDecimalPoint(cell)) !== undefined;
}

/** Splits on whichever delimiter uncovers the most numbers. */
export function splitRows(lines: readonly string[]): Row[] {
  const sample = lines.filter((text) => /\d/.test(text)).slice(0, SAMPLE_LINES);
  const scores = DELIMITERS.map(
    (delimiter) => sample.flatMap((text) => splitCells(text, delimiter)).filter(looksNumeric).length,
  );
  const delimiter = DELIMITERS.find((_, at) => scores[at] && scores[at] === Math.max(...scores)) ?? ',';
  return lines
    .map((text, index) => ({ line: index + 1, cells: splitCells(text, delimiter) }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** A quote counts only when it encloses a whole cell, so a stray one (an inch mark) cannot swallow the rows below. */
function splitCells(text: string, delimiter: string): string[] {
  const content = delimiter === ' ' ? text.trim().replace(/[ \t]+/g, ' ') : text;
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *?|([^${delimiter}]*))([${delimiter}]|$)`, 'y');
  const cells: string[] = [];
  for (let match = cell.exec(content); match; match = match[3] ? cell.exec(content) : null)
    cells.push(tidyCell(match[1]?.replaceAll('""', '"') ?? match[2] ?? ''));
  return cells;
}

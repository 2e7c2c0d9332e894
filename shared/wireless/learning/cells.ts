import { range } from '../../common/numbers';
import { placeholderFor, readNumber, type NumberField } from '../template';
import { fullWidthOf } from './fields';
import { isConstant } from './lists';

/** One separated part of every row. It may hold several values in fixed columns. */
export interface Cell {
  texts: string[];
  /** How many characters at its start are a header or a label, such as the `31WP` of `31WP1`. */
  labelLength: number;
  separator: string;
}

/** A place in the rows where a value could stand. */
export interface Spot {
  cell: number;
  start: number;
  /** 0 where it runs to the end of the cell. */
  width: number;
  texts: string[];
}

/** What a pattern has at a spot. */
export interface Claim {
  spot: Spot;
  pattern: string;
}

/** A minus sign, a point and a question mark may be part of a value. */
const SEPARATOR = /([^A-Za-z\d .?-])/;
const MAX_CELL_LENGTH = 99;

export const punctuationOf = (row: string): string =>
  row
    .split(SEPARATOR)
    .filter((_, index) => index % 2)
    .join('');

/** Cuts rows that have the same punctuation. With `hasHeader`, they start with a record type and a station. */
export function cellsOf(rows: readonly string[], hasHeader: boolean): Cell[] {
  const pieces = rows.map((row) => row.split(SEPARATOR));
  const cells = range(0, Math.floor((pieces[0]?.length ?? 0) / 2)).flatMap((place) =>
    wordsOf(
      pieces.map((each) => each[2 * place] ?? ''),
      pieces[0]?.[2 * place + 1] ?? '',
    ),
  );
  return cells.map((cell, place) => ({
    ...cell,
    labelLength: labelLengthOf(cell.texts, hasHeader && place === 0 ? 2 : 0),
  }));
}

/** Blanks separate values, unless they are the padding of fixed columns. */
function wordsOf(texts: string[], separator: string): Omit<Cell, 'labelLength'>[] {
  const words = texts.map((text) => text.match(/ *[^ ]+/g) ?? []);
  const count = words.reduce((least, { length }) => Math.min(least, length), Infinity);
  const hasSingleBlanks = isConstant(words.map(({ length }) => length)) && !texts.some((text) => text.includes('  '));
  if (count < 2 || (hasOneWidth(texts) && !hasSingleBlanks)) return [{ texts, separator }];
  return range(0, count - 1).map((place) => {
    const isLast = place === count - 1;
    const wordIn = (each: string[], row: number): string =>
      isLast ? (texts[row] ?? '').slice(each.slice(0, place).join('').length) : (each[place] ?? '');
    return {
      texts: words.map((each, row) => wordIn(each, row).slice(place > 0 ? 1 : 0)),
      separator: isLast ? separator : ' ',
    };
  });
}

const hasOneWidth = (texts: readonly string[]): boolean => isConstant(texts.map(({ length }) => length));
const shortestOf = (texts: readonly string[]): number =>
  texts.reduce((least, { length }) => Math.min(least, length), Infinity);

function labelLengthOf(texts: readonly string[], start: number): number {
  let end = start;
  while (/[A-Za-z]/.test(texts[0]?.charAt(end) ?? '') && isConstant(texts.map((text) => text[end]))) end++;
  return end;
}

function spotAt(cells: readonly Cell[], cell: number, start: number, width: number): Spot {
  const texts = cells[cell]?.texts.map((text) =>
    width ? text.slice(start, start + width) : text.slice(start).trimEnd(),
  );
  return { cell, start, width, texts: texts ?? [] };
}

/** Each cell after its label, and every run of columns of one of these widths. */
export function spotsIn(cells: readonly Cell[], widths: readonly number[]): Spot[] {
  return cells.flatMap(({ texts, labelLength }, cell) => {
    const length = Math.min(shortestOf(texts), MAX_CELL_LENGTH);
    const columns = widths.flatMap((width) =>
      range(0, length - width).map((start) => spotAt(cells, cell, start, width)),
    );
    return [spotAt(cells, cell, labelLength, 0), ...columns];
  });
}

/** The spots at which each of the `wanted` rows, by its index, gives its value. */
export function spotsFollowing(
  cells: readonly Cell[],
  field: NumberField,
  wanted: ReadonlyMap<number, number>,
): Spot[] {
  const fullWidth = fullWidthOf(field);
  const follows = ({ texts }: Spot): boolean =>
    [...wanted].every(([row, value]) => readNumber(field, texts[row] ?? '') === value);
  // A channel of one hexadecimal digit is often given two.
  const spots = spotsIn(cells, field.name === 'channel' && fullWidth === 1 ? [2, 1] : [fullWidth]).filter(follows);
  const isWhole = (cell: number): boolean => spots.some((spot) => spot.cell === cell && spot.width === 0);
  return spots.filter(
    ({ cell, start, width }) => width === 0 || !isWhole(cell) || start < (cells[cell]?.labelLength ?? 0) - 1,
  );
}

export function overlap(a: Spot, b: Spot): boolean {
  const endOf = ({ start, width }: Spot): number => (width ? start + width : Infinity);
  return a.cell === b.cell && a.start < endOf(b) && b.start < endOf(a);
}

export const claimFor = (spot: Spot, field: NumberField): Claim => ({
  spot,
  pattern: placeholderFor({ ...field, width: spot.width, padding: spot.width > 1 ? ' ' : '0' }),
});

/** Keeps the labels and separators, and passes over all else that is not claimed: what was constant may yet vary. */
export function patternOf(cells: readonly Cell[], claims: readonly Claim[], hasHeader: boolean): string {
  const patterns = cells.map((cell, place) => {
    const own = claims.filter(({ spot }) => spot.cell === place).sort((a, b) => a.spot.start - b.spot.start);
    const isLabelled = own.length > 0 || cell.separator === '=' || (hasHeader && place === 0);
    return cellPattern(isLabelled ? cell : { ...cell, labelLength: 0 }, own) + cell.separator;
  });
  return patterns.join('');
}

function cellPattern({ texts, labelLength }: Cell, claims: readonly Claim[]): string {
  const fixed = (from: number, to: number): string => {
    const isLabel = (column: number): boolean => column < labelLength && isConstant(texts.map((text) => text[column]));
    const columns = range(from, to - 1).map((column) => (isLabel(column) ? texts[0]?.charAt(column) : '*'));
    return columns.join('').replace(/\*+/g, (run) => `{*:${run.length}}`);
  };
  let pattern = '';
  let end = 0;
  for (const { spot, pattern: claimed } of claims) {
    pattern += fixed(end, spot.start) + claimed;
    if (spot.width === 0) return pattern + (texts.some((text) => text.endsWith(' ')) ? '{*}' : '');
    end = spot.start + spot.width;
  }
  const restStart = Math.max(end, labelLength);
  return pattern + fixed(end, restStart) + (texts.some(({ length }) => length > restStart) ? '{*}' : '');
}

import { countNumbers, type Row } from '../cells';
import { coordinateColumns } from '../columns';
import { badLine, quote } from '../survey';
import { decimalsOf, isFractional, looksNumeric, withoutSuffix } from './values';

const CHECK_COLUMNS = 'Check the row against the columns, and write decimals with a point.';

const show = ({ cells, isSpaced }: Row): string => quote(cells.join(isSpaced ? ' ' : ','));

/** A row with a number more or less than its neighbours may have its values under the wrong columns. */
export function checkNeighbours(rows: readonly Row[], layout: string, warnings: string[]): void {
  const columns = coordinateColumns(layout);
  const nameAt = layout.indexOf('p');
  const numbersIn = ({ cells }: Row): string[] => cells.filter((cell, at) => at !== nameAt && looksNumeric(cell));
  const complete = rows.filter(({ cells }) => columns.every((column) => looksNumeric(cells[column] ?? '')));
  const usualCount = commonest(complete.map((row) => numbersIn(row).length));
  const usual = complete.filter((row) => numbersIn(row).length === usualCount);
  const [model] = usual;
  if (!model) return;
  const decimalsIn = (column: number): number[] => usual.map(({ cells }) => decimalsOf(cells[column] ?? ''));
  // Where a program wrote every value of a column alike, a whole number there came from another column.
  const fixedColumns = columns.filter((column) => new Set(decimalsIn(column)).size === 1 && decimalsIn(column)[0]);
  const hasPlainNames = decimalsIn(nameAt).every((decimals) => decimals === 0);
  const usualFractions = numbersIn(model).filter(isFractional).length;

  for (const row of complete) {
    const { line, cells, isSpaced } = row;
    const numbers = numbersIn(row);
    const keepsItsPlaces = !isSpaced && cells.length === model.cells.length;
    if (numbers.length === usualCount) continue;
    const lostName = hasPlainNames && isFractional(cells[nameAt] ?? '') && numbers.length < usualCount;
    const fractions = numbers.filter(isFractional).length;
    const areFractional = columns.every((column) => isFractional(cells[column] ?? ''));
    const wholeInFixed = fixedColumns.some((column) => !isFractional(cells[column] ?? ''));
    if (!lostName && (keepsItsPlaces ? !wholeInFixed : areFractional && fractions === usualFractions)) continue;

    const misfit = `${show(row)} has ${numbers.length} numbers where its neighbours have ${usualCount}.`;
    const spills = numbers.length > usualCount && fractions >= usualFractions - 1 && isFractional(numbers.at(-1) ?? '');
    const isShort = numbers.length < usualCount && !keepsItsPlaces;
    if (lostName || (wholeInFixed && spills) || (isShort && row.text !== undefined && (wholeInFixed || isSpaced)))
      throw badLine(line, misfit, CHECK_COLUMNS);
    warnings.push(`Line ${line}: ${misfit} Check its coordinates.`);
  }
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Decimal commas in a comma-separated file cut each number in two, and so does a comma in an ID. */
export function refuseSurplus(row: Row, layout: string, headerWidth: number | undefined): void {
  const surplus = row.cells.slice(Math.max(headerWidth ?? 0, layout.length)).filter(looksNumeric);
  if (surplus.length === 0) return;
  const columns = coordinateColumns(layout);
  const areWhole = row.cells.slice(1, (columns.at(-1) ?? 0) + 1).every((cell) => /^[-+]?\d+$/.test(cell));
  const isOpenEnded = layout.endsWith('d');
  const isCut = areWhole && !row.isSpaced && row.text?.includes(',') === true;
  const isUnlabelled =
    headerWidth === undefined ? !isOpenEnded : startsEarly(row, layout) || (areWhole && !isOpenEnded);
  if (isCut || isUnlabelled)
    throw badLine(row.line, `${show(row)} holds more numbers than there are columns.`, CHECK_COLUMNS);
}

/** A whole number, then three with decimals: the coordinates may begin a column later than the layout has it. */
export function startsEarly({ cells }: Row, layout: string): boolean {
  const start = coordinateColumns(layout)[0] ?? 0;
  const following = cells.slice(start + 1, start + 4);
  return /^\d+$/.test(cells[start] ?? '') && countNumbers(following) === 3 && following.every(isFractional);
}

/** "1,234" could be a thousand times more than it seems. Returns whether the commas mark decimals. */
export function checkCommas(rows: readonly Row[], layout: string, isInMillimetres: boolean): boolean {
  const columns = coordinateColumns(layout);
  const values = rows.flatMap(({ line, cells }) =>
    columns.map((column) => ({ line, text: withoutSuffix(cells[column] ?? '') })),
  );
  const withComma = values.filter(({ text }) => /^[-+]?\d*,\d+$/.test(text));
  const [first] = withComma;
  if (!first) return false;
  const couldBeThousands = isInMillimetres && withComma.every(({ text }) => /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text));
  if (couldBeThousands || values.some(({ text }) => /\.\d+$/.test(text)))
    throw badLine(
      first.line,
      `the comma in ${quote(first.text)} could mark decimals or thousands.`,
      'Write every number with a decimal point.',
    );
  return true;
}

import { range } from '../../common/numbers';
import type { Row } from '../cells';
import { coordinateColumns } from '../columns';
import { badLine, quote } from '../survey';
import { decimalsOf, isFractional, looksNumeric } from './values';

/*
 * Where spaces part the cells, "Disc 1 1.2 0.6 2.7" is either "Disc 1" and three coordinates, or "Disc", three
 * coordinates and a code. Each way to read a row is a list of cells.
 */

const MAX_EXTRA_WORDS = 6;

type Reading = string[];

/** Of the readings with a number under each coordinate, one that fills the layout, or else has the shortest name. */
export function likeliestReading(row: Row, layout: string): Reading {
  const readings = readingsOf(row, layout);
  return readings.find(({ length }) => length === layout.length) ?? readings[0] ?? row.cells;
}

/** Joins the words of each name. `isClosed` says that the layout has a letter for every column. */
export function joinNames(rows: readonly Row[], layout: string, isClosed: boolean, warnings: string[]): Row[] {
  const start = coordinateColumns(layout)[0] ?? 0;
  const possible = rows.map((row) => {
    const readings = readingsOf(row, layout);
    const within = readings.filter((cells) => shapeOf(cells, start).length <= layout.length - start);
    return isClosed && within.length > 0 ? within : readings;
  });
  const sureShapes = new Set(possible.flatMap(([only, other]) => (only && !other ? [shapeOf(only, start)] : [])));
  const numbered = numberedNames(possible, start);
  // Where values lose their trailing zeros, only the count of a row's numbers can be compared.
  const dropsZeros = [...sureShapes].some((shape) => /wf|fw/.test(shape.slice(0, 3)));
  const sureCounts = new Set([...sureShapes].map(({ length }) => length));
  const fitsSureRows = (shape: string): boolean => (dropsZeros ? sureCounts.has(shape.length) : sureShapes.has(shape));

  return rows.map((row, index) => {
    const [short, ...longer] = possible[index] ?? [];
    if (!short || longer.length === 0) return { ...row, cells: short ?? row.cells };
    const fitting = [short, ...longer].filter((cells) => fitsSureRows(shapeOf(cells, start)));
    const fractionsIn = (cells: Reading): number =>
      coordinateColumns(layout).filter((column) => isFractional(cells[column] ?? '')).length;
    const better = longer.find((cells) => fractionsIn(cells) === 3 && fractionsIn(short) < 3);
    const isNumbered = numbered.has(leadOf(short, start));
    const [fit] = fitting;

    if (fit && fitting.length === 1 && (fit !== short || !isNumbered)) return { ...row, cells: fit };
    if (better && !fit && standsApart(row, better)) return { ...row, cells: better };
    if (isNumbered && !fit && longer[0] && longer.length === 1) return { ...row, cells: longer[0] };
    const doubt = `${quote(short[start] ?? '')} could be the end of the name or the first coordinate.`;
    if (better || isNumbered || fit)
      throw badLine(row.line, doubt, 'Put the name in quotes, or part the columns with commas or tabs.');
    if (!/\d/.test(leadOf(short, start))) warnings.push(`Line ${row.line}: ${doubt} It is read as a coordinate.`);
    return { ...row, cells: short };
  });
}

function readingsOf({ cells, isSpaced }: Row, layout: string): Reading[] {
  if (!isSpaced) return [cells];
  const columns = coordinateColumns(layout);
  const start = columns[0] ?? 0;
  if (layout.endsWith('p') && !layout.includes('i'))
    return [[...cells.slice(0, layout.length - 1), cells.slice(layout.length - 1).join(' ')]];
  if (start === 0) return [cells];

  // A name that is a number has one word, so further words belong to the column before the coordinates.
  const nameAt = layout.slice(0, start).indexOf('p');
  const growing = nameAt < 0 || looksNumeric(cells[nameAt] ?? '') ? start - 1 : nameAt;
  const readings: Reading[] = [];
  for (const extra of range(0, MAX_EXTRA_WORDS)) {
    const words = cells.slice(growing, growing + extra + 1);
    const lastTaken = words.at(-1) ?? '';
    const takesNumber = extra > 0 && looksNumeric(lastTaken);
    if (takesNumber && (words.every(looksNumeric) || !couldEndName(lastTaken, cells.slice(start + extra)))) break;
    if (columns.every((column) => looksNumeric(cells[column + extra] ?? '')))
      readings.push([...cells.slice(0, growing), words.join(' '), ...cells.slice(growing + extra + 1)]);
  }
  return readings;
}

/** "1" or "1.2", where the coordinates after it all have the same, greater number of decimals. */
function couldEndName(word: string, following: readonly string[]): boolean {
  if (/^\d+$/.test(word)) return true;
  const decimals = new Set(following.slice(0, 3).map(decimalsOf));
  return /^\d+\.\d$/.test(word) && decimals.size === 1 && Math.min(...decimals) > 2;
}

/** A letter for each number in the run that starts at the first coordinate: w whole, f fractional. */
function shapeOf(cells: Reading, start: number): string {
  const rest = cells.slice(start);
  const end = rest.findIndex((cell) => !looksNumeric(cell));
  return (end < 0 ? rest : rest.slice(0, end)).map((cell) => (isFractional(cell) ? 'f' : 'w')).join('');
}

function leadOf(cells: Reading, start: number): string {
  return cells.slice(0, start).join(' ');
}

/** The names, such as "Disc", that several doubtful rows would share, each before another number. */
function numberedNames(possible: readonly Reading[][], start: number): Set<string> {
  const firstNumbers = new Map<string, string | undefined>();
  const numbered = new Set<string>();
  for (const [short, longer] of possible) {
    if (!short || !longer) continue;
    const lead = leadOf(short, start);
    if (!firstNumbers.has(lead)) firstNumbers.set(lead, short[start]);
    else if (firstNumbers.get(lead) !== short[start]) numbered.add(lead);
  }
  return numbered;
}

/** Wider gaps part the columns than the words of the name. */
function standsApart({ text = '' }: Row, [name]: Reading): boolean {
  return text.trim().split(/\s{2,}|\t/)[0] === name && name?.includes(' ') === true;
}

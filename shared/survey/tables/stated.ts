import { badInput } from '../../common/errors';
import { length, vec3At } from '../../common/vector';
import { countNumbers, widthOf, type Row } from '../cells';
import { coordinateColumns, isSheetLayout, orderOf, parseLayout, relabel } from '../columns';
import { badLine, quote, type Answers, type Unit } from '../survey';
import { layoutUnder } from './header-layout';
import { isAxis } from './labels';
import { meaningOfX, ordersStated, unitsStated, type Statement } from './notes';
import type { Header } from './sections';
import { FOREIGN_UNIT, unitNamed, unitOfLabel } from './units';
import { isFractional, looksNumeric, quantityIn } from './values';

/* What the file states wins. The user's answer fills its silences, and is refused where it says otherwise. */

const SHEET_LAYOUTS = ['xyzijkp', 'pxyzijk'];
const AXIS_NAMES: Partial<Record<string, string>> = { n: 'north', e: 'east', z: 'height' };
const UNIT_LABEL = /^(units?|uom|einheit|unit[eé]|unidad)$/i;
const DROP_THE_OPTION = 'Leave the option out, or correct the file.';

/** Undefined if the user has to be asked. */
export function chooseLayout(
  header: Header | undefined,
  rows: readonly Row[],
  notes: readonly Row[],
  answers: Answers,
): string | undefined {
  const answer = answers.columns === undefined ? undefined : parseLayout(answers.columns);
  const full = rows.filter(({ cells }) => countNumbers(cells) >= 3);
  if (header) {
    const stated = withMeanings({ line: header.line, value: layoutUnder(header, full) }, notes);
    // X and Y alone settle nothing: CAD calls easting X.
    if (stated.value.includes('x') && !isSheetLayout(stated.value)) return answer && relabel(stated.value, answer);
    refuseOtherOrder(stated, answer);
    return stated.value;
  }
  const [stated, ...later] = ordersStated(notes);
  if (!stated) return answer ?? SHEET_LAYOUTS.find((layout) => full.some((row) => isSheetRow(row, layout)));
  const other = later.find(({ value }) => orderOf(value) !== orderOf(stated.value));
  if (other) throw badLine(other.line, `it states another order than line ${stated.line}.`, 'Correct one of them.');
  refuseOtherOrder(stated, answer);
  return answer ?? (stated.value.startsWith('p') ? `${stated.value}d` : layoutAround(orderOf(stated.value), full));
}

/** X and Y become north and east where a note says which is which. */
function withMeanings(stated: Statement<string>, notes: readonly Row[]): Statement<string> {
  if (!stated.value.includes('x') || isSheetLayout(stated.value)) return stated;
  const ofX = meaningOfX(notes);
  if (ofX) return { ...ofX, value: stated.value.replace('x', ofX.value).replace('y', ofX.value === 'n' ? 'e' : 'n') };
  const [order] = ordersStated(notes);
  return order ? { ...order, value: relabel(stated.value, order.value) } : stated;
}

function refuseOtherOrder({ line, value }: Statement<string>, answer: string | undefined): void {
  if (answer === undefined || orderOf(answer) === orderOf(value)) return;
  const nameOf = (letter: string): string => (value.includes('x') ? letter.toUpperCase() : (AXIS_NAMES[letter] ?? ''));
  const order = orderOf(value).split('').map(nameOf).join(', ');
  throw badLine(line, `the file states the order ${order}, which ${quote(answer)} contradicts.`, DROP_THE_OPTION);
}

/** Where a note gives the order and the rows leave no doubt which columns it is about. */
function layoutAround(order: string, rows: readonly Row[]): string | undefined {
  if (rows.every(({ cells }) => countNumbers(cells) === 3 && countNumbers(cells.slice(0, 3)) === 3)) return `${order}d`;
  const followsName = ({ cells, isSpaced }: Row): boolean => {
    const [name = '', ...rest] = cells;
    if (isFractional(name)) return false;
    if (isSpaced && !looksNumeric(name)) return countNumbers(rest) === 3 || rest.filter(isFractional).length === 3;
    const areAlone = countNumbers(rest) === 3 || (rest.slice(0, 3).some(isFractional) && !isFractional(rest[3] ?? ''));
    return countNumbers(rest.slice(0, 3)) === 3 && areAlone;
  };
  return rows.every(followsName) ? `p${order}d` : undefined;
}

/** Seven numbers: a position, a direction, and a whole one for the ID. */
function isSheetRow(row: Row, layout: string): boolean {
  const values = row.cells.slice(0, layout.length).map((cell) => quantityIn(cell)?.value ?? NaN);
  const id = row.cells[layout.indexOf('p')] ?? '';
  return (
    widthOf(row) === layout.length &&
    values.every(Number.isFinite) &&
    /^\d+([.,]0+)?$|^\d+,\d{3}$/.test(id) &&
    Math.abs(length(vec3At(values, layout.indexOf('i'))) - 1) < 0.1
  );
}

/** One for each coordinate column, for the cells that have no suffix. Undefined if the user has to be asked. */
export function chooseUnits(
  header: Header | undefined,
  layout: string | undefined,
  rows: readonly Row[],
  notes: readonly Row[],
  answer: Unit | undefined,
  warnings: string[],
): Unit[] | undefined {
  const labels = header?.labels.filter(isAxis) ?? [];
  refuseForeignUnit([
    { line: header?.line ?? 0, cells: labels },
    ...notes.filter(({ cells }) => /unit/i.test(cells.join())),
  ]);
  const inHeader = labels.map((label) => stating(header?.line ?? 0, unitOfLabel(label)));
  const inCells = suffixesIn(rows, layout);
  const inNotes = unitsStated(notes);
  const overall = soleUnit(inNotes) ?? soleUnit(inHeader.flat()) ?? soleUnit(inCells.flat());
  const stated = [0, 1, 2].map((axis) => inHeader[axis]?.[0] ?? soleUnit(inCells[axis] ?? []) ?? overall);

  const binding = [...stated.flatMap((statement) => statement ?? []), ...inCells.flat()];
  const [first] = binding;
  if (answer && first && !binding.some(({ value }) => value === answer))
    throw badLine(
      first.line,
      `the file states the unit ${first.value}, which "${answer}" contradicts.`,
      DROP_THE_OPTION,
    );
  if (!inHeader.flat().length && !soleUnit(inNotes)) refuseChangeOfUnit(inNotes, rows);

  const isSilent = inNotes.length === 0 && first === undefined;
  const ofTab = isSilent ? unitOfTab(rows[0]?.sheetName ?? '', answer, warnings) : undefined;
  const fallback = answer ?? ofTab ?? (isSilent && layout && isSheetLayout(layout) ? 'm' : undefined);
  const allHaveSuffix = inCells.flat().length === rows.length * 3 ? first?.value : undefined;
  const units = stated.flatMap((statement) => statement?.value ?? fallback ?? allHaveSuffix ?? []);
  return units.length === stated.length ? units : undefined;
}

/** For a sheet whose cells state no unit. */
function unitOfTab(sheetName: string, answer: Unit | undefined, warnings: string[]): Unit | undefined {
  const unit = soleUnit(unitsStated([{ line: 0, cells: [sheetName.replaceAll('_', ' ')] }]))?.value;
  if (!unit || unit === answer) return unit;
  const statement = `The name of the sheet ${quote(sheetName)} states the unit ${unit}`;
  if (answer) throw badInput(`${statement}, which "${answer}" contradicts.`, DROP_THE_OPTION);
  warnings.push(`${statement}, so that is used.`);
  return unit;
}

/** Gives the coordinates of each row the unit in its "Unit" column, as a suffix. */
export function withUnitColumn(rows: Row[], header: Header | undefined, layout: string): Row[] {
  const unitColumn = header?.labels.findIndex((label) => UNIT_LABEL.test(label)) ?? -1;
  if (unitColumn < 0) return rows;
  const columns = coordinateColumns(layout);
  return rows.map((row) => {
    const written = row.cells[unitColumn] ?? '';
    refuseForeignUnit([{ line: row.line, cells: [written] }]);
    const unit = unitNamed(written);
    if (!unit) return row;
    const isBare = (cell: string): boolean => looksNumeric(cell) && !quantityIn(cell)?.unit;
    return {
      ...row,
      cells: row.cells.map((cell, at) => (columns.includes(at) && isBare(cell) ? `${cell} ${unit}` : cell)),
    };
  });
}

function stating(line: number, value: Unit | undefined): Statement<Unit>[] {
  return value ? [{ line, value }] : [];
}

function soleUnit(statements: readonly Statement<Unit>[]): Statement<Unit> | undefined {
  return new Set(statements.map(({ value }) => value)).size === 1 ? statements[0] : undefined;
}

/** By axis. Until the columns are known, a row that has three suffixes tells. */
function suffixesIn(rows: readonly Row[], layout: string | undefined): Statement<Unit>[][] {
  const columns = coordinateColumns(layout ?? '');
  const unitsIn = ({ cells }: Row): (Unit | undefined)[] => {
    if (layout) return columns.map((column) => quantityIn(cells[column] ?? '')?.unit);
    const units = cells.flatMap((cell) => quantityIn(cell)?.unit ?? []);
    return units.length >= 3 ? units : [];
  };
  const found = rows.map((row) => ({ line: row.line, units: unitsIn(row) }));
  return [0, 1, 2].map((axis) => found.flatMap(({ line, units }) => stating(line, units[axis])));
}

function refuseForeignUnit(rows: readonly Row[]): void {
  for (const { line, cells } of rows) {
    const unit = FOREIGN_UNIT.exec(cells.join(' '))?.[0];
    if (unit) throw badLine(line, `the unit ${quote(unit)} cannot be read.`, 'Export in m, cm, mm, ft or in.');
  }
}

/** No one answer is right for a file whose unit changes among its points. */
function refuseChangeOfUnit(statements: readonly Statement<Unit>[], rows: readonly Row[]): void {
  const firstLine = rows[0]?.line ?? 0;
  const lastLine = rows.at(-1)?.line ?? 0;
  const change = statements.find(({ line }) => line > firstLine && line < lastLine);
  if (change)
    throw badLine(change.line, `the unit changes to ${change.value}.`, 'Give each part a header with its unit.');
}

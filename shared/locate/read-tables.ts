import { badInput, hasCode } from '../common/errors';
import { round } from '../common/numbers';
import { countOf } from '../common/text';
import type { Vec3 } from '../common/vector';
import { looksNumeric, splitRows, type Row } from '../survey/cells';
import { onSheet, type Source } from '../survey/source-text';
import { badLine, METRES_PER_UNIT, quote, type Unit } from '../survey/survey';
import { unitNamed, unitOfLabel } from '../survey/tables/units';
import { plainName, quantityIn } from '../survey/tables/values';
import { DISTANCE_M, MAX_DISTANCES } from './limits';

export interface Distance {
  from: string;
  to: string;
  metres: number;
  line: number;
}

export interface Mark {
  name: string;
  position: Vec3;
}

/** A column, and the labels that a header may give it. */
type Column = readonly [name: string, label: RegExp];

const DISTANCE_COLUMNS: readonly Column[] = [
  ['first point', /^(from|mark|start|von)\b/i],
  ['second point', /^(to|disc|target|end|nach)\b/i],
  ['distance', /^(dist|length|range|reading|measured|abstand|strecke)/i],
];
const MARK_COLUMNS: readonly Column[] = [
  ['name', /^(name|mark|point|id|label)/i],
  ['X', /^x(?![a-z])/i],
  ['Y', /^y(?![a-z])/i],
  ['Z', /^z(?![a-z])/i],
];
/** A title such as "Units: mm" or "All distances in feet". */
const STATED_UNIT = /\b(?:units?\W+|in\s+)(\p{L}+)\W*$/iu;
const COMMENT = /^(#|\/\/)/;

/** One row, by the places of the columns that were asked for. */
interface Entry {
  line: number;
  name(column: number): string;
  metres(column: number): number;
}

export function readDistances(source: Source, units: Unit = 'm'): Distance[] {
  return naming(source, () => {
    const entries = entriesIn(source, DISTANCE_COLUMNS, units);
    if (entries.length === 0) throw badInput('It holds no distances.', 'It needs rows such as M1,5001,3.204.');
    if (entries.length > MAX_DISTANCES)
      throw badInput(`It holds more than ${countOf(MAX_DISTANCES, 'distance')}, which is the limit.`);
    return entries.map(toDistance);
  });
}

function toDistance(entry: Entry): Distance {
  const distance = { from: entry.name(0), to: entry.name(1), metres: entry.metres(2), line: entry.line };
  const { from, to, metres, line } = distance;
  if (nameKey(from) === nameKey(to)) throw badLine(line, `the distance goes from ${quote(from)} to itself.`);
  if (metres < DISTANCE_M.min || metres > DISTANCE_M.max)
    throw badLine(
      line,
      `the distance is ${round(metres, 4)} m, and must be from ${DISTANCE_M.min} to ${DISTANCE_M.max} m.`,
      'Check the number and the unit.',
    );
  return distance;
}

export function readMarks(source: Source, units: Unit = 'm'): Mark[] {
  return naming(source, () => {
    const marks = new Map<string, Mark>();
    for (const entry of entriesIn(source, MARK_COLUMNS, units)) {
      const name = entry.name(0);
      const position: Vec3 = [entry.metres(1), entry.metres(2), entry.metres(3)];
      if (marks.has(nameKey(name))) throw badLine(entry.line, `the mark ${quote(name)} is given twice.`);
      if (position.some((metres) => Math.abs(metres) > DISTANCE_M.max))
        throw badLine(entry.line, `${quote(name)} is over ${DISTANCE_M.max} m from the origin.`, 'Check the unit.');
      marks.set(nameKey(name), { name, position });
    }
    if (marks.size === 0) throw badInput('It holds no marks.', 'It needs rows such as M1,1.500,-1.200,0.');
    return [...marks.values()];
  });
}

/** "m1" and "M1" are one mark. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}

/** There are two tables, so an error says which. */
function naming<Result>({ name }: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw hasCode(error, 'bad-input') ? badInput(`${name}: ${error.message}`, error.remedy) : error;
  }
}

/** Such as ",mm,mm,mm" under the header. A dash stands for no unit. */
function isUnitsRow({ cells }: Row): boolean {
  return cells.every((cell) => /^-?$/.test(cell) || unitNamed(cell) !== undefined);
}

function entriesIn(file: Source, columns: readonly Column[], units: Unit): Entry[] {
  const { source } = onSheet(file, {});
  const rows = (source.rows ?? splitRows(source.lines)).filter(({ cells }) => !COMMENT.test(cells[0] ?? ''));
  const placesIn = ({ cells }: Row): number[] =>
    columns.map(([, label]) => cells.findIndex((cell) => label.test(cell)));
  const isHeader = (row: Row): boolean => !placesIn(row).includes(-1) && !row.cells.some(looksNumeric);
  const header = rows.find(isHeader);
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const places = header ? placesIn(header) : columns.map((_, column) => margin + column);
  // A header that spaces have cut up, as in "X (m) Y (m)", has more cells than its rows.
  const isCutUp = header?.isSpaced === true && header.cells.some(unitNamed);
  const usedPlaces = isCutUp ? columns.map((_, column) => column) : places;

  const isData = ({ cells }: Row): boolean => looksNumeric(cells[usedPlaces.at(-1) ?? 0] ?? '');
  const startsTable = (row: Row): boolean => isData(row) || (!header && looksNumeric(row.cells[margin + 1] ?? ''));
  const below = rows.filter(({ line }) => line > (header?.line ?? 0));
  const unitsRow = header && below.slice(0, 1).find(isUnitsRow);
  const first = below.find((row) => row !== unitsRow && (header !== undefined || startsTable(row)));
  if (!first) return [];
  const above = source.lines.slice(0, first.line - 1);
  const labels = header ?? rows.filter(({ line }) => line < first.line).at(-1);
  const unitAt = (place: number): Unit =>
    (isCutUp ? labels?.cells.map(unitNamed).find(Boolean) : unitOfLabel(labels?.cells[place] ?? '')) ??
    unitNamed(unitsRow?.cells[place] ?? '') ??
    (unitsRow?.isSpaced ? unitsRow.cells.map(unitNamed).find(Boolean) : undefined) ??
    above.map((text) => unitNamed(STATED_UNIT.exec(text)?.[1] ?? '')).find(Boolean) ??
    units;
  const columnUnits = usedPlaces.map(unitAt);
  const width = Math.max(header && !isCutUp ? header.cells.length : 0, ...usedPlaces.map((place) => place + 1));

  return rows
    .filter((row) => row.line >= first.line && !isHeader(row))
    .map(({ line, cells }) => {
      if (looksNumeric(cells[width] ?? ''))
        throw badLine(line, 'it has a number too many.', 'With decimal commas, put semicolons between the cells.');
      const cellAt = (column: number): string => {
        const cell = cells[usedPlaces[column] ?? 0];
        if (!cell) throw badLine(line, `the ${columns[column]?.[0] ?? ''} is missing.`);
        return cell;
      };
      const metres = (column: number): number => {
        const quantity = quantityIn(cellAt(column));
        if (!quantity)
          throw badLine(line, `the ${columns[column]?.[0] ?? ''} ${quote(cellAt(column))} is not a number.`);
        const beside = unitNamed(cells[(usedPlaces[column] ?? 0) + 1] ?? '');
        return quantity.value * METRES_PER_UNIT[quantity.unit ?? beside ?? columnUnits[column] ?? units];
      };
      return { line, name: (column) => plainName(cellAt(column), false), metres };
    });
}

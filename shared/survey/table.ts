import { badInput } from '../common/errors';
import { countOf } from '../common/text';
import { MAX_DISCS } from '../protocol/disc';
import { holdsData, widthOf, type Row } from './cells';
import { coordinateColumns, hasNormals, isSheetLayout } from './columns';
import {
  addPoint,
  badLine,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  quote,
  type Answers,
  type Survey,
  type SurveyPoint,
  type Topic,
  type Unit,
} from './survey';
import { checkCommas, checkNeighbours, refuseSurplus, startsEarly } from './tables/fit';
import { describeNotes } from './tables/notes';
import { candidatesAmong, isBlank, isComment, isPointRow } from './tables/point-rows';
import { divide, type Header, type Section } from './tables/sections';
import { joinNames } from './tables/spaced-rows';
import { chooseLayout, chooseUnits, withUnitColumn } from './tables/stated';
import { plainName, quantityIn, withDecimalPoint } from './tables/values';
import { turnIfZUp } from './tables/z-up';

/** A section whose columns have been looked for. */
interface Table {
  header?: Header;
  layout?: string;
  rows: Row[];
}

/** Point lists and the measurement sheet of the guide (p45), from text or a workbook. */
export function readTable(rows: readonly Row[], answers: Answers): Survey {
  refuseLongTable(rows);
  const { titles, sections } = divide(rows);
  if (!sections.some((section) => section.header ?? section.rows.some(holdsData)))
    throw badInput('The file holds no points.', 'It needs a row for each point, with three coordinates.');

  const warnings: string[] = [];
  const tables = sections.map((section) => findTable(section, titles, answers, warnings));
  const pointLines = new Set(tables.flatMap((table) => table.rows.map(({ line }) => line)));
  const strays = sections.flatMap((section) => section.rows).filter(({ line }) => !pointLines.has(line));
  const notes = [...titles, ...strays].sort((a, b) => a.line - b.line);
  const [firstPointLine = Infinity] = pointLines;
  const [stray] = strays.filter((row) => !isComment(row));
  if (pointLines.size === 0 && stray)
    throw badLine(stray.line, `${quote(stray.cells.join(' '))} is not a point, and nor is any other line.`);

  const told = notes.filter((row) => row.line < firstPointLine || !isComment(row) || holdsData(row));
  const survey: Survey = {
    format: tables.every(({ layout = '' }) => isSheetLayout(layout)) ? 'Measurement sheet' : 'Point list',
    points: [],
    warnings: [...describeNotes(told, firstPointLine), ...warnings],
  };
  for (const { header, layout, rows: pointRows } of tables) {
    const units = chooseUnits(header, layout, pointRows, notes, answers.units, survey.warnings);
    const open: Topic[] = [...(layout ? [] : ['columns' as const]), ...(units ? [] : ['units' as const])];
    if (!layout || !units) throw new OpenQuestions(open);
    const start = survey.points.length;
    addPoints(survey, { header, layout, rows: pointRows }, units);
    if (isSheetLayout(layout))
      survey.points.push(...turnIfZUp(survey.points.splice(start), header, layout, notes, survey.warnings));
  }
  return survey;
}

/** Before the columns are looked for, which takes time. Half of the rows with numbers may be lines of a report. */
function refuseLongTable(rows: readonly Row[]): void {
  let count = 0;
  for (const row of rows) {
    if (holdsData(row)) count++;
    if (count > 2 * MAX_DISCS)
      throw badInput(`The file holds more than ${countOf(MAX_DISCS, 'point')}, which is the limit.`);
  }
}

function findTable({ header, rows }: Section, titles: readonly Row[], answers: Answers, warnings: string[]): Table {
  const candidates = candidatesAmong(rows);
  const taken = new Set(candidates);
  const layout = chooseLayout(header, candidates, [...titles, ...rows.filter((row) => !taken.has(row))], answers);
  if (!layout) return { header, rows: candidates };
  const joined = joinNames(candidates, layout, header !== undefined || !layout.endsWith('d'), warnings);
  const withDigits = joined.filter(({ cells }) => /\d/.test(cells[layout.indexOf('p')] ?? ''));
  const namesHaveDigits = withDigits.length >= joined.length / 2;
  const pointRows = joined.filter((row) => isPointRow(row, layout, namesHaveDigits));
  return { header, layout, rows: withUnitColumn(pointRows, header, layout) };
}

function addPoints(survey: Survey, { header, layout = '', rows }: Table, units: readonly Unit[]): void {
  const { points, warnings } = survey;
  if (hasNormals(layout) && !isSheetLayout(layout))
    warnings.push('Normals are read only beside X, Y and Z, so these are not used.');
  if (!layout.includes('p')) warnings.push('No column holds names, so the points are numbered.');
  for (const row of rows) refuseSurplus(row, layout, header && widthOf({ cells: header.labels }));
  const [first] = rows;
  if (first && !header && !hasNormals(layout) && rows.every((row) => startsEarly(row, layout)))
    warnings.push(`Line ${first.line}: the coordinates seem to start a column later than ${quote(layout)} has it.`);
  checkNeighbours(rows, layout, warnings);
  const hasDecimalCommas = checkCommas(rows, layout, units.includes('mm'));
  for (const row of rows) {
    const name = plainName(row.cells[layout.indexOf('p')] ?? '', hasDecimalCommas);
    const position = positionIn(row, layout, units);
    if (!name && isSheetLayout(layout) && layout.includes('p')) throw badLine(row.line, 'the ID is missing.');
    addPoint(survey, row.line, { name: name || `#${points.length + 1}`, ...position });
  }
}

function positionIn({ line, cells }: Row, layout: string, units: readonly Unit[]): Omit<SurveyPoint, 'name'> {
  const cell = (letter: string): string => cells[layout.indexOf(letter)] ?? '';
  const number = (letter: string, what: string): number => numberOn(line, what, withDecimalPoint(cell(letter)));
  const metres = (letter: string, what: string): number => {
    const { value, unit } = quantityIn(cell(letter)) ?? { value: number(letter, what) };
    const columnUnit = units[coordinateColumns(layout).indexOf(layout.indexOf(letter))] ?? 'm';
    return value * METRES_PER_UNIT[unit ?? columnUnit];
  };
  if (!layout.includes('x'))
    return {
      north: metres('n', 'northing'),
      east: metres('e', 'easting'),
      height: isBlank(cell('z')) ? null : metres('z', 'height'),
    };
  const position = { north: metres('x', 'X'), east: metres('y', 'Y'), height: 0 - metres('z', 'Z') };
  if (!isSheetLayout(layout)) return position;
  return { ...position, normal: [number('i', 'Nx'), number('j', 'Ny'), number('k', 'Nz')] };
}

import { badInput } from '../common/errors';
import { length, vec3At } from '../common/vector';
import { looksNumeric, withDecimalPoint, type Row } from './cells';
import { hasNormals, layoutOfHeader, parseLayout, relabel, SHEET_LAYOUT } from './columns';
import {
  addPoint,
  badLine,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  quote,
  unitIn,
  type Answers,
  type Survey,
  type Topic,
  type Unit,
} from './survey';

const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|average|mean):?$/i;

const holdsData = ({ cells }: Row): boolean => cells.filter(looksNumeric).length >= 2;
const widthOf = ({ cells }: Row): number => cells.map(Boolean).lastIndexOf(true) + 1;

/** Point lists and the measurement sheet of the guide (p45), from text or a workbook. */
export function readTable(rows: readonly Row[], answers: Answers): Survey {
  const { titles, header, body } = divide(rows);
  const stated = header
    ? layoutOfHeader(header.cells)
    : body.some(isSheetRow) && !answers.columns
      ? SHEET_LAYOUT
      : undefined;
  const layout = chooseLayout(stated, answers.columns);
  const isSheet = layout !== undefined && layout.includes('x') && hasNormals(layout);
  const units = statedUnits(titles, header).map((unit) => unit ?? answers.units ?? (isSheet ? 'm' : undefined));
  const open: Topic[] = [...(layout ? [] : ['columns' as const]), ...(units.every(Boolean) ? [] : ['units' as const])];
  if (!layout || open.length > 0) throw new OpenQuestions(open);

  const survey: Survey = {
    format: isSheet ? 'Measurement sheet' : 'Point list',
    points: [],
    warnings: titles.map(({ line, cells }) => `Line ${line}: ${quote(cells.join(' '))} is taken as a title.`),
  };
  if (hasNormals(layout) && !isSheet)
    survey.warnings.push('Normals are read only beside X, Y and Z, so these are not used.');
  if (!layout.includes('p')) survey.warnings.push('No column holds names, so the points are numbered.');
  const coordinateColumns = [...layout.matchAll(/[nezxy]/g)].map(({ index }) => index);
  refuseMixedMarks(body, coordinateColumns, units[0]);
  for (const row of body) {
    const { line, cells } = row;
    if (SUMMARY_LABEL.test(cells.find(Boolean) ?? '')) {
      survey.warnings.push(`Line ${line}: ${quote(cells.join(' '))} is taken as a summary and left out.`);
      continue;
    }
    refuseSplitNumbers(row, header, layout);
    const cell = (letter: string): string => cells[layout.indexOf(letter)] ?? '';
    const value = (letter: string, what: string): number => numberOn(line, what, withDecimalPoint(cell(letter)));
    const metres = (letter: string, what: string): number =>
      value(letter, what) * METRES_PER_UNIT[units[coordinateColumns.indexOf(layout.indexOf(letter))] ?? 'm'];
    if (isSheet && layout.includes('p') && !cell('p')) throw badLine(line, 'the ID is missing.');
    addPoint(survey, line, {
      name: cell('p') || `#${survey.points.length + 1}`,
      ...(layout.includes('x')
        ? { north: metres('x', 'X'), east: metres('y', 'Y'), height: 0 - metres('z', 'Z') }
        : {
            north: metres('n', 'northing'),
            east: metres('e', 'easting'),
            height: cell('z') ? metres('z', 'height') : null,
          }),
      ...(isSheet && { normal: [value('i', 'Nx'), value('j', 'Ny'), value('k', 'Nz')] as const }),
    });
  }
  return survey;
}

function divide(rows: readonly Row[]): { titles: Row[]; header?: Row; body: Row[] } {
  const firstData = rows.findIndex(holdsData);
  const headerAt = rows.slice(0, firstData < 0 ? 50 : firstData + 1).findIndex(({ cells }) => layoutOfHeader(cells));
  if (headerAt < 0 && firstData < 0)
    throw badInput('The file holds no points.', 'It needs a row for each point, with three coordinates.');
  const header = rows[headerAt];
  const isRemark = (row: Row): boolean => /^(#(?![A-Z#\d])|\/\/)/.test(row.cells[0] ?? '') && !holdsData(row);
  const body = rows
    .slice(header ? headerAt + 1 : firstData)
    .filter((row) => !isRemark(row) && row.cells.join() !== header?.cells.join());
  return { titles: rows.slice(0, header ? headerAt : firstData), header, body };
}

/** Seven numbers, of which the second three are a direction and the last is whole. */
function isSheetRow(row: Row): boolean {
  const values = row.cells.slice(0, 7).map((cell) => Number(withDecimalPoint(cell) || NaN));
  return (
    widthOf(row) === 7 &&
    values.every(Number.isFinite) &&
    Number.isInteger(values[6]) &&
    Math.abs(length(vec3At(values, 3)) - 1) < 0.1
  );
}

/** X and Y alone settle nothing: CAD calls easting X. Normals beside them mark the tracker's frame. */
function chooseLayout(stated: string | undefined, answer: string | undefined): string | undefined {
  if (stated && (stated.includes('n') || hasNormals(stated))) return stated;
  if (answer === undefined) return undefined;
  return stated ? relabel(stated, parseLayout(answer)) : parseLayout(answer);
}

/** One for each coordinate column, from its label or a title such as "Units: mm". */
function statedUnits(titles: readonly Row[], header: Row | undefined): (Unit | undefined)[] {
  const overall = titles.map(({ cells }) => unitIn(/\bunits?\b(.*)/i.exec(cells.join(' '))?.[1] ?? '')).find(Boolean);
  if (!header) return [overall, overall, overall];
  const columns = [...(layoutOfHeader(header.cells) ?? '').matchAll(/[nezxy]/g)];
  const own = columns.map(({ index }) => unitIn(header.cells[index] ?? ''));
  return own.map((unit) => unit ?? overall ?? own.find(Boolean));
}

/** "1,234" could be a thousand times more than it seems. */
function refuseMixedMarks(body: readonly Row[], columns: readonly number[], unit: Unit | undefined): void {
  const values = body.flatMap(({ line, cells }) => columns.map((column) => ({ line, text: cells[column] ?? '' })));
  const withComma = values.filter(({ text }) => /^[-+]?\d*,\d+$/.test(text));
  const [first] = withComma;
  const couldBeThousands = unit === 'mm' && withComma.every(({ text }) => /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text));
  if (first && (couldBeThousands || values.some(({ text }) => /\.\d+$/.test(text))))
    throw badLine(
      first.line,
      `the comma in ${quote(first.text)} could mark decimals or thousands.`,
      'Write every number with a decimal point.',
    );
}

/** Decimal commas in a comma-separated file cut each number in two. */
function refuseSplitNumbers(row: Row, header: Row | undefined, layout: string): void {
  const width = header ? widthOf(header) : layout.length;
  // Without the lookbehind, a long run of unused columns would be searched again from each of them.
  const usedWidth = layout.replace(/(?<!d)d+$/, '').length;
  const areWhole = row.cells.slice(1, usedWidth).every((cell) => /^[-+]?\d+$/.test(cell));
  if (row.cells.slice(width).some(looksNumeric) && (areWhole || (!header && !layout.endsWith('d'))))
    throw badLine(
      row.line,
      `${quote(row.cells.join(','))} holds more numbers than there are columns.`,
      'Check the order of the columns, and write decimals with a point.',
    );
}

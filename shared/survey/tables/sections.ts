import { countNumbers, holdsData, splitCells, widthOf, type Row } from '../cells';
import { coordinateColumns, hasCoordinates } from '../columns';
import { badLine } from '../survey';
import { joinQualifiers, joinRows, joinWords, letterOf } from './labels';
import { isUnitLabel } from './units';
import { looksNumeric } from './values';

/** Two axes as words of their own, or "north" or "east" in some language. Spares most lines a closer look. */
const MAY_BE_HEADER = /(?<![a-z])[nexy](?![a-z])|noo?r[dtr]|hoch|\bx(mm|cm|m|in|ft)/i;
const COORDINATES_GROUP = /^(position|[ck]oordinat\w+)\W+\w*\W*$/i;
const MAX_HEADER_LENGTH = 2000;
const MAX_HEADERS = 50;

export interface Header {
  line: number;
  /** With the rows above and below joined in. */
  labels: string[];
  /** Where only single spaces part the labels, the words that they were put together from. */
  words?: string[];
}

/** A header, if there is one, and the rows that it applies to. */
export interface Section {
  header?: Header;
  rows: Row[];
}

export const lettersOf = (labels: readonly string[]): string => labels.map(letterOf).join('');
const namesCoordinates = (labels: readonly string[]): boolean => hasCoordinates(lettersOf(labels));

/** Each header that differs from the one before starts a section. The rows above the first are titles. */
export function divide(rows: readonly Row[]): { titles: Row[]; sections: Section[] } {
  const above: Section = { rows: [] };
  const sections: Section[] = [];
  for (const row of rows) {
    const current = sections.at(-1) ?? above;
    const previous = current.rows.at(-1);
    if (current.header && !previous && takeUnits(current.header, row)) continue;
    const upper = previous && isUpperRow(previous, row) ? previous : undefined;
    const joined = upper && headerIn({ ...row, cells: joinRows(upper.cells, row.cells) });
    const header = joined ?? headerIn(row);
    if (joined) current.rows.pop();
    if (!header) current.rows.push(row);
    else if (header.labels.join() !== current.header?.labels.join()) sections.push({ header, rows: [] });
    if (sections.length > MAX_HEADERS) throw badLine(row.line, `the header changes more than ${MAX_HEADERS} times.`);
  }
  const filled = sections.filter((section) => section.rows.some(holdsData));
  const first = filled[0] ?? sections.at(-1);
  if (!first) return { titles: [], sections: [above] };

  const strays = sections.filter((section) => section !== first && !section.rows.some(holdsData));
  const model = first.rows.find(holdsData);
  const isPoint = (row: Row): boolean => countNumbers(row.cells) >= 3 && (!model || isLike(row, model));
  first.rows = [...above.rows.filter(isPoint), ...first.rows];
  // A title such as "North East Height survey" reads as a header with nothing under it.
  const titles = [...above.rows.filter((row) => !isPoint(row)), ...strays.flatMap(asRows)];
  return { titles, sections: filled.length > 0 ? filled : [first] };
}

function asRows({ header, rows }: Section): Row[] {
  return header ? [{ line: header.line, cells: header.labels }, ...rows] : rows;
}

/** Sorting a sheet can move its header below some of the points. */
function isLike(row: Row, model: Row): boolean {
  const shapeOf = ({ cells }: Row): string => cells.map((cell) => cell && looksNumeric(cell)).join();
  return shapeOf(row) === shapeOf(model) && /\d/.test(row.cells[0] ?? '');
}

function isUpperRow(upper: Row, lower: Row): boolean {
  const spansColumns = !upper.isSpaced && widthOf(upper) > 1 && !upper.cells.some(looksNumeric);
  return spansColumns && upper.line === lower.line - 1 && !holdsData(lower) && !isTitleOver(upper, lower);
}

/** A title with a comma in it has several cells too. It stops short of a header that needs no groups. */
function isTitleOver(upper: Row, lower: Row): boolean {
  if (upper.cells.some((cell) => COORDINATES_GROUP.test(cell))) return false;
  const hasNoGap = (row: Row): boolean => row.cells.slice(0, widthOf(row)).every(Boolean);
  return widthOf(upper) < widthOf(lower) && hasNoGap(upper) && hasNoGap(lower) && namesCoordinates(lower.cells);
}

function headerIn(row: Row): Header | undefined {
  const { line, cells, text = '', isSpaced } = row;
  const content = cells.join(' ');
  if (content.length > MAX_HEADER_LENGTH || !MAY_BE_HEADER.test(content) || holdsData(row)) return undefined;
  if (!isSpaced && namesCoordinates(cells)) return { line, labels: cells };
  // A header is often typed by hand, with other separators than the rows below it.
  for (const delimiter of [',', ';', '|']) {
    const labels = splitCells(text, delimiter);
    if (namesCoordinates(labels)) return { line, labels };
  }
  const words = splitCells(text.replace(/^\s*(#+|\/\/)(?=\p{L})/u, ''), ' ');
  // Before the label of the names, "#" marks a comment and is no column.
  if (words[0] === '#' && letterOf(words[1] ?? '') === 'p') words.shift();
  const joined = joinWords(words);
  const labels = [joined, joinQualifiers(joined)].find(namesCoordinates);
  const wide = text.trim().split(/\s{2,}|\t/);
  if (namesCoordinates(wide) && wide.length !== labels?.length) return { line, labels: wide, words };
  return labels && { line, labels, words };
}

/** Adds a row of units to the labels above it. False if the row is something else. */
function takeUnits(header: Header, row: Row): boolean {
  if (row.cells.some(looksNumeric)) return false;
  const columns = coordinateColumns(lettersOf(header.labels));
  const inPlace = columns.map((column) => row.cells[column] ?? '');
  const isInPlace = !row.isSpaced && inPlace.some(Boolean) && inPlace.every((cell) => !cell || isUnitLabel(cell));
  const units = isInPlace ? inPlace : row.cells.filter(isUnitLabel);
  if (units.length < columns.length) return false;
  header.labels = header.labels.map((label, column) => {
    const unit = units[columns.indexOf(column)];
    return unit ? `${label} (${unit})` : label;
  });
  return true;
}

import { badInput } from '../../common/errors';
import { countOf } from '../../common/text';
import { tidyCell, type Row } from '../cells';
import { attribute, contentOf, elements, unescape, type Element } from './sheet-xml';
import type { Sheet } from './sheets';

const MAX_COLUMNS = 100;
const MAX_CELL_LENGTH = 500;
const MAX_MERGED_CELLS = 100_000;
const MAX_ROWS_NAMED = 10;
/** A merge within one column, such as "D2:D7". */
const MERGE_DOWN = /^([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})$/;

/** What the sheets of a workbook share. */
export interface SharedParts {
  strings: readonly string[];
  /** By style: the unit that its number format shows after a number, or "". */
  suffixes: readonly string[];
}

export function readWorksheet(xml: string, shared: SharedParts): Pick<Sheet, 'rows' | 'warnings'> {
  const rows: Row[] = [];
  const hiddenLines = new Set<number>();
  let line = 0;
  for (const row of elements(xml, 'row')) {
    line = Number(/^\d{1,7}$/.exec(attribute(row, 'r') ?? '')?.[0] ?? line + 1);
    const cells = cellsOf(row, shared);
    if (!cells.some(Boolean)) continue;
    rows.push({ line, cells });
    if (isHidden(row)) hiddenLines.add(line);
  }
  fillMergedCells(xml, rows);
  return {
    rows: rows.filter((row) => !hiddenLines.has(row.line)),
    warnings: [...describeHiddenRows([...hiddenLines]), ...describeHiddenColumns(xml, rows)],
  };
}

/** The text of a string, without the phonetic runs that spell out how Japanese is read. */
export function textIn(xml: string): string {
  const written = xml.split(/<(?:\w{1,20}:)?rPh[\s>]/, 1)[0] ?? '';
  return asCell(Array.from(elements(written, 't'), ({ content }) => content).join(''));
}

function asCell(escaped: string): string {
  return tidyCell(unescape(escaped.slice(0, MAX_CELL_LENGTH)).replace(/[\r\n\t]+/g, ' '));
}

function isHidden(element: Element): boolean {
  return ['1', 'true'].includes(attribute(element, 'hidden') ?? '');
}

function cellsOf(row: Element, shared: SharedParts): string[] {
  const cells: (string | undefined)[] = [];
  let column = -1;
  for (const cell of elements(row.content, 'c')) {
    column = columnOf(attribute(cell, 'r')) ?? column + 1;
    if (column < MAX_COLUMNS && cell.content) cells[column] = valueOf(cell, shared);
  }
  return Array.from(cells, (cell) => cell ?? '');
}

function valueOf(cell: Element, { strings, suffixes }: SharedParts): string {
  const type = attribute(cell, 't') ?? 'n';
  if (type === 'inlineStr') return textIn(cell.content);
  const value = asCell(contentOf(cell.content, 'v') ?? '');
  // A formula that was never calculated must not pass for an empty cell.
  if (value === '') return type !== 'str' && contentOf(cell.content, 'f') !== undefined ? '=formula' : '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  return type === 'n' ? value + (suffixes[Number(attribute(cell, 's'))] ?? '') : value;
}

function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0].split('');
  return letters ? letters.reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

/** A value that is merged down a column belongs to each of its rows. Merges across are left to the header. */
function fillMergedCells(xml: string, rows: readonly Row[]): void {
  const cellsOn = new Map(rows.map(({ line, cells }) => [line, cells]));
  let mergedCount = 0;
  for (const merge of elements(xml, 'mergeCell')) {
    const [, letters, top, bottom] = MERGE_DOWN.exec(attribute(merge, 'ref') ?? '') ?? [];
    const column = columnOf(letters) ?? -1;
    const value = cellsOn.get(Number(top))?.[column];
    if (!value) continue;
    mergedCount += Math.abs(Number(bottom) - Number(top));
    if (mergedCount > MAX_MERGED_CELLS)
      throw badInput(`A sheet merges more than ${countOf(MAX_MERGED_CELLS, 'cell')}, which is the limit.`);
    for (let line = Number(top) + 1; line <= Number(bottom); line++) {
      const cells = cellsOn.get(line) ?? [];
      while (cells.length < column) cells.push('');
      cells[column] = value;
    }
  }
}

function describeHiddenRows(lines: readonly number[]): string[] {
  if (lines.length <= 1) return lines.map((line) => `Row ${line} is hidden, so it is left out.`);
  const more = lines.length > MAX_ROWS_NAMED ? ` and ${lines.length - MAX_ROWS_NAMED} more` : '';
  return [`Rows ${lines.slice(0, MAX_ROWS_NAMED).join(', ')}${more} are hidden, so they are left out.`];
}

/** Leaving out a column would shift the others, so it is read. */
function describeHiddenColumns(xml: string, rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const hidesOne = [...elements(xml, 'col')].some((col) => isHidden(col) && Number(attribute(col, 'min')) <= width);
  return hidesOne ? ['The sheet has hidden columns. They are read and counted like the others.'] : [];
}

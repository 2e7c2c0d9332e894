import { hasThreeNumbersInARow, holdsData, type Row } from '../cells';
import { coordinateColumns } from '../columns';
import { badLine, quote } from '../survey';
import { isFractional, looksNumeric } from './values';

/** The first cell of a line that has numbers and is still no point. */
const REPORT_LABEL =
  /^((grand |sub)?totals?|sum|average|mean|min(imum)?|max(imum)?|date|time|page|job|temp(erature)?|pressure|scale):?$/i;
const COMMENT = /^(#(?![A-Z#])|\/\/)/;
/** What people and programs write for a height that they do not have. */
const NO_VALUE = /^(-*|\?|n\/?a|nan|<?null>?|none)$/i;

export const isComment = ({ cells }: Row): boolean => COMMENT.test(cells[0] ?? '');
export const isBlank = (cell: string): boolean => NO_VALUE.test(cell);

/** The rows that may be points, before the columns are known. */
export function candidatesAmong(rows: readonly Row[]): Row[] {
  const candidates = rows.filter((row) => holdsData(row) && !REPORT_LABEL.test(row.cells.find(Boolean) ?? ''));
  // "#7" is a name where most points are named so, and a point that was struck out where they are not.
  const uncommented = candidates.filter((row) => !isComment(row));
  return uncommented.length >= candidates.length / 2 ? uncommented : candidates;
}

/** False for a line of a report. A damaged point counts as a point, so that reading it names the damage. */
export function isPointRow(row: Row, layout: string, namesHaveDigits: boolean): boolean {
  const { cells, isSpaced } = row;
  const coordinates = coordinateColumns(layout).map((column) => cells[column] ?? '');
  const others = coordinates.filter((cell) => !looksNumeric(cell));
  if (others.length === 0) return true;
  const isNamedOtherwise = namesHaveDigits && !/\d/.test(cells[layout.indexOf('p')] ?? '0');
  const isWordy = isSpaced === true && others.some((cell) => /^\D+$/.test(cell) && !isBlank(cell));
  const startsLikePoint = /\d/.test(cells[0] ?? '') && coordinates.slice(0, 2).every(isFractional);
  if (others.length === 1 && (!isSpaced || startsLikePoint || !(isWordy || isNamedOtherwise))) return true;
  if (hasThreeNumbersInARow(cells))
    throw badLine(
      row.line,
      `the numbers in ${quote(cells.join(' '))} do not stand under the coordinates.`,
      'Check the row against the columns.',
    );
  return others.every((cell) => /\d|^[#=]/.test(cell)) && !isSpaced && looksNumeric(cells[layout.indexOf('p')] ?? '');
}

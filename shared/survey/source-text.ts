import { badInput } from '../common/errors';
import { countOf, refuseIfLarger, splitLines } from '../common/text';
import type { Disc } from '../protocol/disc';
import type { Row } from './cells';
import { isLandXml } from './landxml';
import { badLine, type Answers } from './survey';
import { chooseSheet, type Sheet } from './tables/sheets';

export const MAX_SURVEY_BYTES = 5_000_000;
const MAX_LINES = 50_000;
const MAX_LINE_LENGTH = 20_000;

/** A decoded file, which can be read again and again as the user answers questions. */
export interface Source {
  name: string;
  /** Empty for a workbook, until a sheet is chosen. */
  lines: readonly string[];
  sheets?: readonly Sheet[];
  /** The chosen sheet's cells, which need no splitting. */
  rows?: readonly Row[];
  /** Those of a site file. */
  discs?: readonly Disc[];
}

export function textSource(text: string, name: string): Source {
  refuseIfLarger(text.length, MAX_SURVEY_BYTES, name);
  // Instruments end a download with Ctrl-Z, and may send a line end after it.
  const lines = splitLines(text).map((line) => (line.trim() === '\x1a' ? '' : line));
  if (lines.length > MAX_LINES)
    throw badInput(`${name} has more than ${countOf(MAX_LINES, 'line')}, which is the limit.`);
  const overlong = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  // Programs often write XML as one line.
  if (overlong >= 0 && !isLandXml(lines))
    throw badLine(overlong + 1, `it is longer than ${countOf(MAX_LINE_LENGTH, 'character')}.`);
  return { name, lines };
}

/** The sheet of a workbook that is to be read, and what was skipped to get it. Any other source stays as it is. */
export function onSheet(source: Source, answers: Answers): { source: Source; warnings: string[] } {
  if (!source.sheets) return { source, warnings: [] };
  const { name: sheetName, rows: shown, warnings } = chooseSheet(source.sheets, answers);
  const rows = shown.map((row) => ({ ...row, sheetName }));
  const text = rows.map(({ cells }) => cells.join('\t')).join('\n');
  return { source: { ...textSource(text, source.name), rows }, warnings };
}

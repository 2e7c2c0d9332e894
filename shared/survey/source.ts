import { badInput } from '../common/errors';
import { countOf, decodeTextFile, refuseIfLarger, splitLines } from '../common/text';
import { splitRows, type Row } from './cells';
import { isGsi, readGsi } from './gsi';
import { isNikon, readNikon } from './nikon';
import { isScript, readScriptDiscs } from './script-discs';
import { isSdr, readSdr } from './sdr';
import { badLine, type Answers, type Survey } from './survey';
import { readTable } from './table';
import { chooseSheet } from './tables/sheets';

export const MAX_SURVEY_BYTES = 5_000_000;
const MAX_LINES = 50_000;
const MAX_LINE_LENGTH = 20_000;

/** A decoded file, which can be read again and again as the user answers questions. */
export interface Source {
  name: string;
  lines: readonly string[];
  /** A workbook's cells, which need no splitting. */
  rows?: readonly Row[];
}

export async function openSource(bytes: Uint8Array, name: string): Promise<Source> {
  refuseIfLarger(bytes.length, MAX_SURVEY_BYTES, name);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  if (!isZip) return textSource(decodeTextFile(bytes, name), name);
  const sheets = (await import('./xlsx')).readWorkbook(bytes, name);
  const { rows } = chooseSheet(sheets, {});
  return { ...textSource(rows.map(({ cells }) => cells.join('\t')).join('\n'), name), rows };
}

export function textSource(text: string, name: string): Source {
  refuseIfLarger(text.length, MAX_SURVEY_BYTES, name);
  // Instruments end a download with Ctrl-Z, and may send a line end after it.
  const lines = splitLines(text).map((line) => (line.trim() === '\x1a' ? '' : line));
  if (lines.length > MAX_LINES)
    throw badInput(`${name} has more than ${countOf(MAX_LINES, 'line')}, which is the limit.`);
  const overlong = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (overlong >= 0) throw badLine(overlong + 1, `it is longer than ${countOf(MAX_LINE_LENGTH, 'character')}.`);
  return { name, lines };
}

/** Tells the format from the content. Throws `OpenQuestions` where the file is silent and so are the answers. */
export function readSurvey({ lines, rows }: Source, answers: Answers = {}): Survey {
  if (isSdr(lines)) return readSdr(lines);
  if (isGsi(lines)) return readGsi(lines);
  if (isNikon(lines)) return readNikon(rows ?? splitRows(lines), answers);
  if (!isScript(lines)) return readTable(rows ?? splitRows(lines), answers);
  const points = readScriptDiscs(lines).map(({ id, position: [north, east, down], normal }) => ({
    name: String(id),
    north,
    east,
    height: 0 - down,
    normal,
  }));
  return { format: 'Configuration script', points, warnings: [] };
}

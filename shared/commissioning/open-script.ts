import { badInput } from '../common/errors';
import { decodeTextFile, refuseIfLarger, splitLines } from '../common/text';
import { MAX_SCRIPT_BYTES, readScript } from '../config/script';
import { constellationCommands, writeScript } from '../config/script-writer';
import { looksNumeric, splitRows } from '../survey/cells';
import { discsIn, type ReadOptions } from '../survey/constellation-file';
import { formatOf, FORMATS, refuseUnreadFormat } from '../survey/formats';
import { isZip } from '../survey/source';
import { onSheet } from '../survey/source-text';
import { isSiteFile, openSourceOrSite } from './open-site';

/** A first cell such as `MF1` or `N2`. */
const COMMAND_CELL = /^(M[A-Z][A-Za-z]*|[A-Za-z])\d*$/;
const SAMPLE_LINES = 500;
const SAMPLE_LINE_LENGTH = 2000;

export interface OpenedScript {
  text: string;
  /** Made from another kind of file, which it must not be saved over. */
  isConverted: boolean;
}

/** A script as it stands, faults included, or the script for any other file that holds a constellation. */
export async function readAsScript(bytes: Uint8Array, name: string, options: ReadOptions = {}): Promise<OpenedScript> {
  refuseUnreadFormat(name, { bytes });
  if (!isSiteFile(bytes) && !isZip(bytes)) {
    const text = decodeTextFile(bytes, name);
    if (staysScript(splitLines(text), name)) {
      refuseIfLarger(bytes.length, MAX_SCRIPT_BYTES, name);
      return { text, isConverted: false };
    }
  }
  const opened = await openSourceOrSite(bytes, name);
  const { source: sheet, warnings } = onSheet(opened, options.answers ?? {});
  if (sheet.rows && staysScript(sheet.lines, name)) {
    for (const warning of warnings) options.onWarning?.(warning);
    return { text: sheet.lines.join('\n'), isConverted: true };
  }
  const discs = discsIn(opened, options);
  // The script for no discs would erase those of the tracker.
  if (discs.length === 0) throw badInput(`${name} holds no discs.`);
  return { text: writeScript(constellationCommands(discs)), isConverted: true };
}

/** A script of settings alone has no mark to know it by. It is what has more commands than rows of numbers. */
function staysScript(lines: readonly string[], name: string): boolean {
  const format = formatOf({ name, lines });
  if (format === FORMATS.script || format === FORMATS.vrui) return format === FORMATS.script;
  const sample = lines.slice(0, SAMPLE_LINES).map((line) => line.slice(0, SAMPLE_LINE_LENGTH));
  const { statements, diagnostics } = readScript(sample.join('\n'));
  if (statements.length > diagnostics.length) return true;
  if (format !== FORMATS.table) return false;
  refuseUnreadFormat(name, { lines });
  const dataRows = splitRows(sample).filter(
    ({ cells }) => cells.filter(looksNumeric).length >= 3 && !COMMAND_CELL.test(cells[0] ?? ''),
  );
  return dataRows.length <= statements.length;
}

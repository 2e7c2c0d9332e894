import { badInput } from '../common/errors';
import { parseDecimal } from '../common/numbers';
import { printable } from '../common/text';

/** How C libraries print what is not a number. `parseFloat` would read "-1.#J" as a strong signal. */
const GAP = /^([-+]?(nan(\(\w*\))?|inf(inity)?|1[.,]#\w+)|#NAME\?|)$/i;
const MAX_LEVEL_DB = 300;

/** `14:05`, `14:05:09,25` or `2:05:09 p.m.` */
const TIME_OF_DAY = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?$/i;

export function splitCells(line: string): string[] {
  const text = line.trim();
  const delimiter = ['\t', ';', '|'].find((mark) => text.includes(mark));
  const cells = delimiter ? text.split(delimiter) : splitAtCommas(text);
  const bare = cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  );
  while (bare.at(-1) === '') bare.pop();
  return bare;
}

/** A comma inside quotes is a decimal mark, and so is a bare one where the others have a space after them. */
function splitAtCommas(text: string): string[] {
  if (text.includes('"')) return text.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(',', '.')).split(',');
  if (text.includes(', ')) return text.replace(/,{1,999}$/, '').split(', ');
  return text.split(text.includes(',') ? ',' : /\s+/);
}

export function numberIn(cell = ''): number | undefined {
  return cell.length > 40 ? undefined : parseDecimal(cell.replace(',', '.').replace('\u2212', '-'));
}

/** "2,400,000" or "2 400,5". A single point or comma is a decimal mark, so those must come twice. */
const GROUPED = /^(\d{1,3}(?:\s\d{3})+|\d{1,3}(?:\.\d{3}){2,}|\d{1,3}(?:,\d{3}){2,})([.,]\d+)?$/;

/** A spreadsheet may have grouped the digits of so large a number. */
export function frequencyIn(cell = ''): number | undefined {
  const [, whole, decimals = ''] = GROUPED.exec(cell) ?? [];
  return numberIn(whole ? whole.replace(/\D/g, '') + decimals : cell);
}

/** NaN for a gap. */
export function levelIn(cell: string): number {
  if (GAP.test(cell)) return NaN;
  // Older tinySA firmware prints a leading digit of ten as a colon.
  const mended = cell.replace(/^(-?):/, (_, sign: string) => `${sign}10`);
  const levelDb = numberIn(mended.replace(/ ?dBm?$/i, ''));
  if (levelDb === undefined || Math.abs(levelDb) > MAX_LEVEL_DB)
    throw badInput(`"${printable(cell, 30)}" is not a level in dB.`);
  return levelDb;
}

/** Seconds since midnight. Dates are left alone, since their order follows the computer's locale. */
export function timeOfDayIn(cell = ''): number | undefined {
  const match = TIME_OF_DAY.exec(cell);
  if (!match) return undefined;
  const [, hours, minutes, seconds, half] = match;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + (numberIn(seconds) ?? 0);
}

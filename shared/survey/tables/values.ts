import { parseDecimal } from '../../common/numbers';
import type { Unit } from '../survey';
import { unitNamed } from './units';

/** "1,234.5", "1 234" or "1'234'567". */
const GROUPED_WITH_POINT = /^[-+]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,}|(['’ \u00A0\u2009\u202F]\d{3})+(\.\d+)?)$/;
/** "1.234,5" or "1 234,5". */
const GROUPED_WITH_COMMA = /^[-+]?[1-9]\d{0,2}([.'’ \u00A0\u2009\u202F]\d{3})+,\d+$/;
/** "1.204 m" or `24"`. */
const WITH_SUFFIX = /^(.*\d)\s?([a-z]+\.?|["'″′”’])$/i;
/** `9' 2"`, `-9'-2 1/2"` or `24 1/2"`. */
const FEET_AND_INCHES = /^(-?)(?:(\d+) ?(?:['′’]|ft)[ -]?)?(\d+(?:\.\d+)?)(?:[ -](\d+)\/([1-9]\d*))? ?(?:["″”]|in)$/;
/** "6,001", "6 001" or "6,001.00". */
const GROUPED_ID = /^([1-9]\d{0,2})[,'’ \u00A0\u2009\u202F](\d{3})(\.0+)?$/;
/** "(3.05)" or "3.05-". */
const ACCOUNTANTS_MINUS = /^\((\d[\d.,]*)\)$|^(\d[\d.,]*)-$/;
const INCHES_PER_FOOT = 12;
const MAX_NUMBER_LENGTH = 40;

export interface Quantity {
  value: number;
  /** Where the cell itself states one. */
  unit?: Unit;
}

/** The number with a decimal point, whichever mark it was written with. Other text stays as it is. */
export function withDecimalPoint(written: string): string {
  const cell = written.replace(ACCOUNTANTS_MINUS, '-$1$2');
  // Plain spaces group digits only before a decimal comma: "5 101.204" may be a name and a number.
  if (GROUPED_WITH_POINT.test(cell) && !/ .*\./.test(cell)) return cell.replace(/[^-\d.]/g, '');
  if (GROUPED_WITH_COMMA.test(cell)) return cell.replace(/[^-\d,]/g, '').replace(',', '.');
  return /^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(cell) ? cell.replace(',', '.') : cell;
}

export function withoutSuffix(cell: string): string {
  const [, number = '', suffix = ''] = WITH_SUFFIX.exec(cell) ?? [];
  return unitNamed(suffix) ? number : cell;
}

export function quantityIn(cell: string): Quantity | undefined {
  if (cell.length > MAX_NUMBER_LENGTH || !/^[-+.,(\d]/.test(cell)) return undefined;
  const plain = parseDecimal(cell);
  if (plain !== undefined) return { value: plain };
  const number = withoutSuffix(cell);
  const value = parseDecimal(withDecimalPoint(number));
  if (value !== undefined) return { value, unit: unitNamed(cell.slice(number.length)) };
  const [, sign, feet = 0, inches, numerator = 0, denominator = 1] = FEET_AND_INCHES.exec(cell) ?? [];
  if (inches === undefined) return undefined;
  const total = Number(feet) * INCHES_PER_FOOT + Number(inches) + Number(numerator) / Number(denominator);
  return { value: sign ? -total : total, unit: 'in' };
}

export function looksNumeric(cell: string): boolean {
  return quantityIn(cell) !== undefined;
}

/** Written with decimals, as coordinates mostly are and names and codes mostly are not. */
export function isFractional(cell: string): boolean {
  return decimalsOf(cell) > 0;
}

export function decimalsOf(cell: string): number {
  return looksNumeric(cell) ? (/\.(\d+)/.exec(withDecimalPoint(withoutSuffix(cell)))?.[1]?.length ?? 0) : 0;
}

/** An ID without the grouping or decimals that a spreadsheet gave it. Other names stay as they are. */
export function plainName(cell: string, hasDecimalCommas: boolean): string {
  if (hasDecimalCommas && /^[1-9]\d?\.\d{3}(,0+)?$/.test(cell)) return cell.replace(/\.|,0+/g, '');
  return cell.replace(/^(\d{4,})[.,]0+$/, '$1').replace(GROUPED_ID, '$1$2');
}

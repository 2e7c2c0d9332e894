import { toDegrees, type AngleUnit } from './polar';
import { badLine, METRES_PER_UNIT, quote } from './survey';

/** Index, three places of information, unit, sign and data: "81..00+00515836". */
const WORD = /^(\d\d)[\d.]{3}([\d.])([-+])(.*)$/;
const BEFORE_WORD = /\s\*?(?=\d\d[\d.]{4}[-+])/;
/** What is left of a word whose start is damaged, after the word before it: " 8?..10+0000". */
const BROKEN_WORD = /\s\S{0,8}(\.\.|[-+]\d{4})/;
const LENGTH_UNITS: Partial<Record<string, { metres: number; decimals: number }>> = {
  0: { metres: 1, decimals: 3 },
  1: { metres: METRES_PER_UNIT.ft, decimals: 3 },
  6: { metres: 1, decimals: 4 },
  7: { metres: METRES_PER_UNIT.ft, decimals: 4 },
  8: { metres: 1, decimals: 5 },
};
const ANGLE_UNITS: Partial<Record<string, AngleUnit>> = { 2: 'gon', 3: 'degrees', 4: 'dms', 5: 'mil' };

export interface Word {
  line: number;
  key: string;
  text: string;
  unit: string;
  sign: string;
  data: string;
}

/** The words by their index. None if the line does not start with one. */
export function wordsOn(line: number, content: string): Map<string, Word> {
  const words = new Map<string, Word>();
  for (const text of content.replace(/^\*\s*/, '').split(BEFORE_WORD)) {
    const [, key, unit = '', sign = '', data = ''] = WORD.exec(text.trim()) ?? [];
    if (!key) break;
    if (BROKEN_WORD.test(data)) throw badLine(line, `${quote(data.slice(data.search(/\s/)))} is not a GSI word.`);
    if (words.has(key) && ['11', '21', '31', '81'].includes(key)) throw badLine(line, 'two records are run together.');
    words.set(key, { line, key, text, unit, sign, data });
  }
  return words;
}

export function metresOf(word: Word | undefined): number | undefined {
  if (!word || isBlank(word)) return undefined;
  const unit = LENGTH_UNITS[word.unit];
  if (!unit) throw badLine(word.line, `${quote(word.text)} has no known unit of length.`);
  return valueOf(word, unit.decimals) * unit.metres;
}

export function degreesOf(word: Word | undefined): number | undefined {
  if (!word || isBlank(word)) return undefined;
  const unit = ANGLE_UNITS[word.unit];
  if (!unit) throw badLine(word.line, `${quote(word.text)} has no known unit of angle.`);
  return toDegrees(word.line, valueOf(word, unit === 'mil' ? 4 : 5), unit);
}

export function isNumeric({ data }: Word): boolean {
  return /^\s*\d+([.,]\d+)?$/.test(data);
}

/** Dashes stand for no value. */
function isBlank({ data }: Word): boolean {
  return /^(0*[-.]*-)?$/.test(data.trim().slice(0, 40));
}

/** A format file may write the decimal point that the standard leaves out. */
function valueOf(word: Word, decimals: number): number {
  if (!isNumeric(word)) throw badLine(word.line, `${quote(word.text)} holds no number.`);
  const value = Number(word.sign + word.data.trim().replace(',', '.'));
  return /[.,]/.test(word.data) ? value : value / 10 ** decimals;
}

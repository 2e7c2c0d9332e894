import { addShot, newSetup, radians, toDegrees, type AngleUnit } from './polar';
import { addPoint, badLine, quote, unpadded, type Survey } from './survey';

const WORD = /^(\d\d)[\d.]{3}([\d.])([-+])(\S{8}|\S{16})$/;
const METRES_PER_COUNT: Partial<Record<string, number>> = { 0: 1e-3, 1: 0.3048e-3, 6: 1e-4, 7: 0.3048e-4, 8: 1e-5 };
const ANGLE_UNITS: Partial<Record<string, AngleUnit>> = { 2: 'gon', 3: 'degrees', 4: 'dms', 5: 'mil' };

interface Word {
  text: string;
  unit: string;
  sign: string;
  data: string;
}

export function isGsi(lines: readonly string[]): boolean {
  return lines.some((text) => /^\s*\*?[14]1[\d.]{4}[-+]\S{8,16}\s+\d\d[\d.]{4}[-+]/.test(text));
}

export function readGsi(lines: readonly string[]): Survey {
  const survey: Survey = { format: 'Leica GSI', points: [], warnings: [] };
  const setup = newSetup();
  for (const [index, text] of lines.entries()) {
    if (!text.trim()) continue;
    const line = index + 1;
    const words = wordsOn(line, text);
    if (words.has('41')) continue;
    const metres = (key: string): number | undefined => metresOf(line, words.get(key));
    const name = unpadded(words.get('11')?.data ?? '');
    setup.targetHeightM = metres('87') ?? setup.targetHeightM;
    setup.instrumentHeightM = metres('88') ?? setup.instrumentHeightM;
    if (words.has('84') || words.has('85'))
      setup.station = { east: metres('84') ?? 0, north: metres('85') ?? 0, height: metres('86') ?? null };

    const [east, north] = [metres('81'), metres('82')];
    if (east !== undefined && north !== undefined)
      addPoint(survey, line, { name, north, east, height: metres('83') ?? null });
    else if (east !== undefined || north !== undefined) throw badLine(line, `point ${quote(name)} lacks a coordinate.`);
    else if (['21', '22', '31', '32', '81'].some((key) => words.has(key))) {
      const [horizontalDeg, zenithDeg] = [degreesOf(line, words.get('21')), degreesOf(line, words.get('22'))];
      const slopeM = metres('31') ?? (metres('32') ?? 0) / Math.abs(Math.sin(radians(zenithDeg ?? 90)));
      addShot(survey, line, setup, { name, slopeM, horizontalDeg, zenithDeg });
    } else if (!['84', '87', '88'].some((key) => words.has(key)))
      survey.warnings.push(`Line ${line}: ${quote(name)} has no measurement and is left out.`);
  }
  return survey;
}

function wordsOn(line: number, content: string): Map<string, Word> {
  const words = new Map<string, Word>();
  const texts = content.trim().replace(/^\*/, '').split(/\s+/);
  for (const text of texts) {
    const [, key, unit = '', sign = '', data = ''] = WORD.exec(text) ?? [];
    // Words of one line are equally long, which catches a GSI-16 word cut off at eight digits.
    if (!key || text.length !== texts[0]?.length) throw badLine(line, `${quote(text)} is not a GSI word.`);
    if (key === '11' && words.has(key)) throw badLine(line, 'two records are run together.');
    words.set(key, { text, unit, sign, data });
  }
  return words;
}

/** Dashes stand for no value. */
function countIn(line: number, { text, sign, data }: Word): number | undefined {
  if (/^0*-+$/.test(data)) return undefined;
  if (!/^\d+$/.test(data)) throw badLine(line, `${quote(text)} holds no number.`);
  return Number(sign + data);
}

function metresOf(line: number, word: Word | undefined): number | undefined {
  const count = word && countIn(line, word);
  if (!word || count === undefined) return undefined;
  const factor = METRES_PER_COUNT[word.unit];
  if (!factor) throw badLine(line, `${quote(word.text)} has no known unit of length.`);
  return count * factor;
}

function degreesOf(line: number, word: Word | undefined): number | undefined {
  const count = word && countIn(line, word);
  if (!word || count === undefined) return undefined;
  const unit = ANGLE_UNITS[word.unit];
  if (!unit) throw badLine(line, `${quote(word.text)} has no known unit of angle.`);
  return toDegrees(line, count / (unit === 'mil' ? 1e4 : 1e5), unit);
}

import { fromBytes } from '../common/text';
import { FieldBook } from './field-book';
import { sightFromRise, toDegrees, type AngleUnit } from './polar';
import { unframed } from './serial-framing';
import { badLine, METRES_PER_UNIT, optionalNumberOn, quote, unpadded, type Coordinates, type Survey } from './survey';

const ANGLE_UNITS: Partial<Record<string, AngleUnit>> = { 1: 'degrees', 2: 'gon', 4: 'mil' };
const LENGTH_UNITS: Partial<Record<string, number>> = {
  1: METRES_PER_UNIT.m,
  2: METRES_PER_UNIT.ft,
  3: METRES_PER_UNIT.ft,
};
/** How many names come before the numbers, in the records that are read. */
const NAME_COUNTS: Partial<Record<string, number>> = { '02': 1, '03': 0, '07': 2, '08': 1, '09': 2, '11': 2 };
/** Where the instrument record says "mounting, vertical angle option", whose option 2 counts from the horizon. */
const VERTICAL_OPTION = /^01.{47}[123]([12])(?!\d)/;
/** Nikon and Spectra instruments say so in a note: "13NMZero VA: Zenith". */
const VERTICAL_NOTE = /^13..\s*Zero VA:\s*(Horizon|Compass)/i;

interface Layout {
  nameWidth: number;
  numberWidth: number;
  angleUnit: AngleUnit;
  metresPerUnit: number;
  isEastFirst: boolean;
}

const isHeader = (text: string): boolean => /^00[A-Z]{2}SDR/.test(text);

export function isSdr(lines: readonly string[]): boolean {
  return lines.some((text) => isHeader(unframed(text)));
}

export function readSdr(lines: readonly string[]): Survey {
  const book = new FieldBook('Sokkia SDR');
  let layout: Layout | undefined;
  let isFromHorizon: boolean | undefined;
  for (const [index, text] of lines.map(unframed).entries()) {
    const line = index + 1;
    if (isHeader(text)) layout = layoutOf(line, text);
    if (/^\d*$/.test(text.trim())) continue;
    if (!layout || !/^\d\d[A-Z][A-Z\d]/.test(text)) {
      book.skip(line, text);
      continue;
    }
    const option = VERTICAL_OPTION.exec(text)?.[1];
    if (option) isFromHorizon = option === '2';
    if (VERTICAL_NOTE.test(text)) {
      isFromHorizon ??= true;
      if (!isFromHorizon) book.warn(line, 'vertical angles are read from the zenith, as the instrument record says.');
    }
    const record = new SdrRecord(line, text, layout);
    if (record.type === '09' || record.type === '11') readShot(book, record, isFromHorizon ?? false);
    else readRecord(book, record);
  }
  return book.finish();
}

function readRecord(book: FieldBook, record: SdrRecord): void {
  const { line, type, derivation } = record;
  if (type === '02') {
    const { north, east, height = null } = record.coordinates();
    book.setUp(line, record.name(0), north === undefined || east === undefined ? undefined : { north, east, height });
    book.listStation();
    book.instrumentHeightM = record.metres(3, 'instrument height');
  }
  if (type === '03') book.targetHeightM = record.metres(0, 'target height') ?? 0;
  if (type === '07') {
    standOn(book, record);
    const azimuthDeg = record.degrees(0);
    book.orient(line, { name: record.name(1), azimuthDeg, circleDeg: record.degrees(1) ?? azimuthDeg ?? 0 });
  }
  if (type === '08') {
    const name = record.name(0);
    const isMeasured = !['KI', 'CO', 'RS'].includes(derivation) && ![name, ''].includes(book.stationName);
    if (isMeasured) book.addMeasured(line, { name }, record.coordinates());
    else book.addStated(line, name, record.coordinates());
  }
}

/** Records 11 and 09MC are already reduced: mark to mark, with a true azimuth. */
function readShot(book: FieldBook, record: SdrRecord, isFromHorizon: boolean): void {
  standOn(book, record);
  const isReduced = record.type === '11' || record.derivation === 'MC';
  const shot = { name: record.name(1), isAzimuth: isReduced, isMarkToMark: isReduced };
  if (record.type === '11') {
    const levelM = record.metres(1, 'distance');
    const riseM = record.metres(2, 'height difference');
    const sight = levelM === undefined || riseM === undefined ? { slopeM: levelM } : sightFromRise(levelM, riseM);
    book.addShot(record.line, { ...shot, ...sight, horizontalDeg: record.degrees(0) });
    return;
  }
  const verticalDeg = record.degrees(1);
  book.addShot(record.line, {
    ...shot,
    slopeM: record.metres(0, 'distance'),
    zenithDeg: isFromHorizon && !isReduced && verticalDeg !== undefined ? 90 - verticalDeg : verticalDeg,
    horizontalDeg: record.degrees(2),
  });
}

/** A sight names its station, which may have had no record of its own. */
function standOn(book: FieldBook, record: SdrRecord): void {
  if (record.name(0) === book.stationName) return;
  book.setUp(record.line, record.name(0));
  book.instrumentHeightM = undefined;
}

/** The six options end the header. They have no fixed column, since the date is as long as its month's name. */
function layoutOf(line: number, header: string): Layout {
  const options = header.trimEnd().slice(-6);
  const angleUnit = ANGLE_UNITS[options.charAt(0)];
  const metresPerUnit = LENGTH_UNITS[options.charAt(1)];
  if (!angleUnit || !metresPerUnit || !/^[1-4]{4}[12][12]$/.test(options))
    throw badLine(line, `the header's units and order ${quote(options)} are not known.`);
  const [nameWidth, numberWidth] = header.startsWith('SDR3', 4) ? [16, 16] : [4, 10];
  return { nameWidth, numberWidth, angleUnit, metresPerUnit, isEastFirst: options.charAt(4) === '2' };
}

/** Fields touch, so they are cut by column: first the names, then the numbers. */
class SdrRecord {
  readonly type: string;
  readonly derivation: string;
  /** An instrument that writes UTF-8 counts its columns in bytes. */
  readonly #bytes: Uint8Array | undefined;

  constructor(
    readonly line: number,
    private readonly text: string,
    private readonly layout: Layout,
  ) {
    this.type = text.slice(0, 2);
    this.derivation = text.slice(2, 4);
    if (/^[ -~]*$/.test(text)) return;
    const bytes = new TextEncoder().encode(text);
    if (!this.#linesUp(text) && this.#linesUp(fromBytes(bytes))) this.#bytes = bytes;
  }

  name(at: number): string {
    return unpadded(this.#cut(4 + at * this.layout.nameWidth, this.layout.nameWidth));
  }

  metres(at: number, what: string): number | undefined {
    const value = this.#number(at, what);
    return value === undefined ? undefined : value * this.layout.metresPerUnit;
  }

  degrees(at: number): number | undefined {
    const value = this.#number(at, 'angle');
    return value === undefined ? undefined : toDegrees(this.line, value, this.layout.angleUnit);
  }

  coordinates(): Partial<Coordinates> {
    const [north, east] = (this.layout.isEastFirst ? [1, 0] : [0, 1]).map((at) => this.metres(at, 'coordinate'));
    return { north, east, height: this.metres(2, 'height') };
  }

  #number(at: number, what: string): number | undefined {
    const field = this.#cut(this.#columnOf(at), this.layout.numberWidth);
    return optionalNumberOn(this.line, what, field.replace(',', '.'));
  }

  #columnOf(at: number): number {
    return 4 + this.layout.nameWidth * (NAME_COUNTS[this.type] ?? 0) + at * this.layout.numberWidth;
  }

  /** Whether the second number starts at its column, or the first ends there. */
  #linesUp(text: string): boolean {
    return /^( [-\d]|\d )/.test(text.slice(this.#columnOf(1) - 1));
  }

  #cut(from: number, width: number): string {
    if (!this.#bytes) return this.text.slice(from, from + width);
    return new TextDecoder().decode(this.#bytes.subarray(from, from + width));
  }
}

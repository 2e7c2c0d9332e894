import type { Row } from './cells';
import { FieldBook } from './field-book';
import { toDegrees, type AngleUnit } from './polar';
import { unframed } from './serial-framing';
import {
  badLine,
  METRES_PER_UNIT,
  OpenQuestions,
  optionalNumberOn,
  quote,
  unitIn,
  type Answers,
  type Coordinates,
  type Survey,
  type Unit,
} from './survey';

/** A Trimble M3 logs its heights in comments: "TI  INPUT   th   0.000 m    ih   1.420 m". */
const COMMENTED_HEIGHT = /\b(th|ih|HT|HI)[\s:=]{1,30}(-?\d{1,6}(?:[.,]\d{1,9})?) ?(m|ft)?(?![\w.])/gi;
/** It also logs that its circle was set: "TI  HOLD   Hz   0.0000 grd". */
const CIRCLE_SET = /^TI\s+(HOLD|Hz=0)/i;
const COORDINATE_RECORDS = ['UP', 'MP', 'CC', 'RE', 'MC'];
/** The field that holds the target height. Distance and angles follow it. */
const SHOT_RECORDS = new Map([
  ['SS', 2],
  ['F1', 2],
  ['F2', 2],
  ['CP', 3],
  ['SO', 3],
]);
const ANGLE_UNITS: readonly (readonly [RegExp, AngleUnit])[] = [
  [/^(d+mmss|dms)/i, 'dms'],
  [/^(gon|grad)/i, 'gon'],
  [/^mil/i, 'mil'],
  [/^(dec.{0,6})?deg/i, 'degrees'],
];

/** `CO,Nikon RAW data format V2.00` or `CO,Dist Units: Metres`. */
const HEADER_COMMENT = /^[\s"]*CO"?\s*[,;\t][\s"]*(Nikon RAW|Dist Units|Angle Units)/i;

export function isNikon(lines: readonly string[]): boolean {
  return lines.some((text) => HEADER_COMMENT.test(unframed(text)));
}

export function readNikon(rows: readonly Row[], answers: Answers): Survey {
  const reader = new NikonReader(answers, shotsHoldCoordinates(rows));
  for (const row of rows) reader.read(row);
  return reader.book.finish();
}

/**
 * An instrument can store coordinates in place of a shot's distance and angles, and does not say so.
 * They show by having the three decimals of a length throughout, with some that no angle can have.
 */
function shotsHoldCoordinates(rows: readonly Row[]): boolean {
  const fields = rows.filter(({ cells }) => cells[0] === 'SS').flatMap(({ cells }) => cells.slice(4, 6));
  const isInDms = rows.some(({ cells }) => /^Angle Units:\s*D+MMSS/i.test(cells[1] ?? ''));
  const isMils = rows.some(({ cells }) => /^Angle Units:\s*Mil/i.test(cells[1] ?? ''));
  const isNoAngle = (field: string): boolean => Number(field) > 400 || (isInDms && /\.([6-9]|\d\d[7-9])/.test(field));
  return (
    !isMils && fields.length > 2 && fields.every((field) => /^-?\d+\.\d{3}$/.test(field)) && fields.some(isNoAngle)
  );
}

class NikonReader {
  readonly book = new FieldBook('Nikon RAW');
  readonly #settings = new Map<string, string>();
  /** From a station record until its first shot. */
  #backsight: { name: string; circleDeg: number } | undefined;

  constructor(
    private readonly answers: Answers,
    private readonly shotsHoldCoordinates: boolean,
  ) {}

  read(row: Row): void {
    const { line, cells } = row;
    const type = unframed(cells[0] ?? '').toUpperCase();
    const shotAt = SHOT_RECORDS.get(type);
    const text = cells.join(',').replace(/,{1,99}$/, '');
    if (type === 'CO') this.#readComment(line, text.slice(text.indexOf(',') + 1).trim());
    else if (COORDINATE_RECORDS.includes(type)) this.book.addStated(line, cells[1] ?? '', this.#coordinates(row, 3));
    else if (type === 'ST') this.#readStation(row);
    else if (shotAt && this.shotsHoldCoordinates && !type.startsWith('F')) {
      this.book.note('The shots hold values that cannot be angles, and are read as coordinates.');
      this.book.addMeasured(line, { name: cells[1] ?? '' }, this.#coordinates(row, shotAt + 1));
    } else if (shotAt) this.#readShot(row, type, shotAt);
    else if (type.startsWith('*')) this.book.warn(line, `the deleted record ${quote(cells[1] ?? '')} is left out.`);
    else if (this.#settings.size > 0 && unframed(text)) this.book.skip(line, text);
  }

  #readComment(line: number, text: string): void {
    const [key = '', value = ''] = text.toLowerCase().split(':');
    this.#settings.set(key.trim(), value.trim());
    if (CIRCLE_SET.test(text)) this.book.orient(line, { name: '', circleDeg: 0 });
    if (!/^(TI\s|(th|ih|HT|HI)[\s:=])/i.test(text)) return;
    for (const [, label = '', height = '', unit = ''] of text.matchAll(COMMENTED_HEIGHT)) {
      const heightM = Number(height.replace(',', '.')) * METRES_PER_UNIT[unitIn(unit) ?? this.#unit()];
      if (/ih|hi/i.test(label)) this.book.changeInstrumentHeight(line, heightM);
      else this.book.targetHeightM = heightM;
    }
  }

  #coordinates(row: Row, at: number): Partial<Coordinates> {
    const order = this.#setting('coord order') || this.answers.columns?.replace(/[^ne]/g, '');
    if (!order) throw new OpenQuestions(['columns']);
    const first = this.#metres(row, at, 'first coordinate');
    const second = this.#metres(row, at + 1, 'second coordinate');
    const [north, east] = order.startsWith('e') ? [second, first] : [first, second];
    return { north, east, height: this.#metres(row, at + 2, 'height') };
  }

  #readStation(row: Row): void {
    const [, name = '', , backsightName = ''] = row.cells;
    const azimuthDeg = this.#degrees(row, 6, 'backsight azimuth');
    const readsAzimuths = this.#setting('ha raw data').startsWith('azimuth');
    const circleDeg = (readsAzimuths ? azimuthDeg : this.#degrees(row, 7, 'backsight reading')) ?? 0;
    this.book.setUp(row.line, name);
    this.book.orient(row.line, { name: backsightName, azimuthDeg, circleDeg });
    this.book.instrumentHeightM = this.#metres(row, 5, 'instrument height') ?? this.book.instrumentHeightM;
    this.#backsight = readsAzimuths && azimuthDeg ? { name: backsightName, circleDeg } : undefined;
  }

  #readShot(row: Row, type: string, at: number): void {
    const name = row.cells[1] ?? '';
    const zero = this.#setting('zero azimuth');
    if (!/^(north|south)?$/.test(zero)) throw badLine(row.line, `azimuths from ${quote(zero)} cannot be read.`);
    this.book.zeroAzimuthDeg = zero === 'south' ? 180 : 0;
    this.book.targetHeightM = this.#metres(row, at, 'target height') ?? this.book.targetHeightM;
    // The sight that orients the instrument may be logged as the circle read before it was set.
    const orientingDeg = type === 'F1' && name === this.#backsight?.name ? this.#backsight.circleDeg : undefined;
    this.#backsight = undefined;
    this.book.addShot(row.line, {
      name,
      slopeM: this.#metres(row, at + 1, 'distance'),
      horizontalDeg: orientingDeg ?? this.#degrees(row, at + 2, 'horizontal angle'),
      zenithDeg: this.#zenithDeg(row, at + 3, type),
    });
  }

  #zenithDeg(row: Row, index: number, type: string): number | undefined {
    const verticalDeg = this.#degrees(row, index, 'vertical angle');
    const zero = this.#setting('zero va') || this.#setting('va') || 'zenith';
    if (verticalDeg === undefined || zero === 'zenith') return verticalDeg;
    // A compass angle is signed, and reads the same on both faces.
    if (zero === 'compass' && type === 'F2') return 270 + verticalDeg;
    if (zero === 'compass' || zero.startsWith('horizon')) return 90 - verticalDeg;
    throw badLine(row.line, `vertical angles from ${quote(zero)} cannot be read.`);
  }

  #setting(key: string): string {
    return this.#settings.get(key) ?? '';
  }

  #unit(): Unit {
    const unit = unitIn(this.#setting('dist units')) ?? this.answers.units;
    if (!unit) throw new OpenQuestions(['units']);
    return unit;
  }

  #metres(row: Row, index: number, what: string): number | undefined {
    const value = numberIn(row, index, what);
    return value === undefined ? undefined : value * METRES_PER_UNIT[this.#unit()];
  }

  #degrees(row: Row, index: number, what: string): number | undefined {
    const value = numberIn(row, index, what);
    if (value === undefined) return undefined;
    const unit = ANGLE_UNITS.find(([pattern]) => pattern.test(this.#setting('angle units')))?.[1];
    if (!unit) throw badLine(row.line, 'no known "CO,Angle Units" line comes before this angle.');
    return toDegrees(row.line, value, unit);
  }
}

function numberIn({ line, cells }: Row, index: number, what: string): number | undefined {
  return optionalNumberOn(line, what, cells[index]?.replace(',', '.'));
}

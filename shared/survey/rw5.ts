import { tidyCell } from './cells';
import { FieldBook, type Shot } from './field-book';
import { sightFromRise, slopeFromLevel, toDegrees, type AngleUnit } from './polar';
import { unframed } from './serial-framing';
import {
  badLine,
  METRES_PER_UNIT,
  OpenQuestions,
  optionalNumberOn,
  quote,
  type Answers,
  type Coordinates,
  type Survey,
  type Unit,
} from './survey';

/** A record type and its first field: "MO,AD0", "SP,PN5001,N 1.2". */
const KNOWN_START =
  /^"?(JB\W{1,3}NM.{0,99}\WDT\d|MO\W{1,3}AD\d\W|(SP\W{1,3}PN|OC\W{1,3}OP).{0,40}[,;\t]\W?N |SS\W{1,3}OP.{0,40}\WFP)/;
/** The type, and the delimiter after it. Converters put the settings in a comment: "--MO,AD0,UN2". */
const RECORD_START = /^"?(?:--(?=MO))?([A-Z][A-Z\d]{1,2})"? ?([,;\t])/;
/** "N45.3000E". */
const BEARING = /^([NS])([\d.,]+)([EW])$/;
const UNITS: Partial<Record<string, Unit>> = { 0: 'ft', 1: 'm', 2: 'ft' };
/** Side shot, traverse, observation, and backsight and foresight on both faces. */
const SHOT_RECORDS = ['SS', 'TR', 'OB', 'BD', 'BR', 'FD', 'FR'];
const OTHER_RECORDS = ['MO', 'SP', 'GS', 'OC', 'BK', 'LS'];

interface Rw5Record {
  line: number;
  /** By their two-letter headers. Northing and easting are "N" and "E". */
  fields: ReadonlyMap<string, string>;
}

export function isRw5(lines: readonly string[]): boolean {
  return lines.some((text) => KNOWN_START.test(unframed(text)));
}

export function readRw5(lines: readonly string[], answers: Answers = {}): Survey {
  const reader = new Rw5Reader(answers.units);
  for (const [index, text] of lines.entries()) reader.read(index + 1, unframed(text));
  return reader.book.finish();
}

class Rw5Reader {
  readonly book = new FieldBook('Carlson RW5');
  #angleUnit: AngleUnit = 'dms';
  #backsightCircleDeg = 0;
  /** The point to which the last traverse shot leads. */
  #foresight: string | undefined;

  constructor(private unit: Unit | undefined) {}

  read(line: number, text: string): void {
    const [, type, delimiter] = RECORD_START.exec(text) ?? [];
    if (!type || !delimiter) {
      if (!/^"?--|^[\s,;"]*$/.test(text)) this.book.skip(line, text);
      return;
    }
    if (type === 'JB') return;
    if (!OTHER_RECORDS.includes(type) && !SHOT_RECORDS.includes(type)) {
      this.book.warn(line, `${quote(type)} records are not read, and this one is left out.`);
      return;
    }
    const record = { line, fields: fieldsOf(line, text, delimiter) };
    if (type === 'MO') this.#readMode(record);
    else if (type === 'SP' || type === 'GS')
      this.book.addStated(line, record.fields.get('PN') ?? '', this.#coordinates(record));
    else if (type === 'OC') this.#readStation(record);
    else if (type === 'BK') this.#readBacksight(record);
    else if (type === 'LS') this.#readHeights(record);
    else this.#readShot(record, type);
  }

  #readMode(record: Rw5Record): void {
    const { line, fields } = record;
    const unit = fields.get('UN');
    if (unit && !UNITS[unit]) throw badLine(line, `the unit ${quote(`UN${unit}`)} is not known.`);
    if (unit) this.unit = UNITS[unit];
    const angles = fields.get('AU') ?? '0';
    if (!/^[01]$/.test(angles)) throw badLine(line, `the unit of angle ${quote(`AU${angles}`)} is not known.`);
    this.#angleUnit = angles === '1' ? 'gon' : 'dms';
    this.book.zeroAzimuthDeg = fields.get('AD') === '1' ? 180 : 0;
    if (Math.abs((numberIn(record, 'SF', 'scale factor') ?? 1) - 1) > 1e-4)
      this.book.note("The job's scale factor is not applied to shots, since the tracker needs true distances.");
    if (numberIn(record, 'EO', 'EDM offset')) this.book.note("The job's EDM offset is not applied to shots.");
  }

  #readStation(record: Rw5Record): void {
    const { north, east, height = null } = this.#coordinates(record);
    const station = north === undefined || east === undefined ? undefined : { north, east, height };
    this.book.setUp(record.line, record.fields.get('OP') ?? '', station);
    this.book.listStation();
    this.#backsightCircleDeg = 0;
  }

  #readBacksight(record: Rw5Record): void {
    const { line, fields } = record;
    this.#standOn(record);
    const circleDeg = this.#degrees(record, 'BC') ?? 0;
    this.book.orient(line, { name: fields.get('BP') ?? '', azimuthDeg: this.#degrees(record, 'BS'), circleDeg });
    this.#backsightCircleDeg = circleDeg;
  }

  #readHeights(record: Rw5Record): void {
    this.book.instrumentHeightM = this.#metres(record, 'HI', 'instrument height') ?? this.book.instrumentHeightM;
    this.book.targetHeightM = this.#metres(record, 'HR', 'target height') ?? this.book.targetHeightM;
  }

  #readShot(record: Rw5Record, type: string): void {
    this.#standOn(record);
    const name = record.fields.get('FP') ?? '';
    const azimuthDeg = this.#degrees(record, 'AZ') ?? this.#bearingDeg(record);
    const horizontalDeg = azimuthDeg ?? this.#circleDeg(record);
    this.book.addShot(record.line, {
      name,
      horizontalDeg,
      isAzimuth: azimuthDeg !== undefined,
      ...this.#sight(record),
    });
    if (type === 'TR') this.#foresight = name;
  }

  /** A traverse moves on without a station record, and sights back to where it came from. */
  #standOn({ line, fields }: Rw5Record): void {
    const previous = this.book.stationName;
    const name = fields.get('OP') ?? previous;
    if (name === previous) return;
    this.book.setUp(line, name);
    this.#backsightCircleDeg = 0;
    if (name === this.#foresight) this.book.orient(line, { name: previous, circleDeg: 0 });
  }

  /** From an angle right, which is the circle's reading, an angle left or a deflection. */
  #circleDeg(record: Rw5Record): number | undefined {
    const [right, left, deflectedRight, deflectedLeft] = ['AR', 'AL', 'DR', 'DL'].map((key) =>
      this.#degrees(record, key),
    );
    if (right !== undefined) return right;
    if (left !== undefined) return this.#backsightCircleDeg - left;
    if (deflectedRight !== undefined) return this.#backsightCircleDeg + 180 + deflectedRight;
    return deflectedLeft === undefined ? undefined : this.#backsightCircleDeg + 180 - deflectedLeft;
  }

  #bearingDeg({ line, fields }: Rw5Record): number | undefined {
    const bearing = fields.get('BR');
    if (!bearing) return undefined;
    const [, from, angle = '', towards] = BEARING.exec(bearing.replaceAll(' ', '')) ?? [];
    const angleDeg = this.#degrees({ line, fields: new Map([['BR', angle]]) }, 'BR');
    if (angleDeg === undefined) throw badLine(line, `${quote(bearing)} is not a bearing.`);
    const eastwardDeg = from === 'N' ? angleDeg : 180 - angleDeg;
    return (towards === 'E' ? eastwardDeg : -eastwardDeg) - this.book.zeroAzimuthDeg;
  }

  #sight(record: Rw5Record): Pick<Shot, 'slopeM' | 'zenithDeg'> {
    const slopeM = this.#metres(record, 'SD', 'distance');
    const levelM = this.#metres(record, 'HD', 'distance');
    const elevationDeg = this.#degrees(record, 'VA');
    const zenithDeg = elevationDeg === undefined ? this.#degrees(record, 'ZE') : 90 - elevationDeg;
    if (zenithDeg !== undefined) return { zenithDeg, slopeM: slopeM ?? (levelM && slopeFromLevel(levelM, zenithDeg)) };
    const riseM = this.#metres(record, 'CE', 'change of height');
    if (riseM === undefined || !(slopeM ?? levelM)) return { slopeM: slopeM ?? levelM };
    if ((this.book.instrumentHeightM ?? 0) !== this.book.targetHeightM)
      this.book.note("A change of height (CE) is taken from the instrument's axis to the target. Check the heights.");
    return sightFromRise(levelM ?? Math.sqrt((slopeM ?? 0) ** 2 - riseM ** 2), riseM);
  }

  #coordinates(record: Rw5Record): Partial<Coordinates> {
    return {
      north: this.#metres(record, 'N', 'northing'),
      east: this.#metres(record, 'E', 'easting'),
      height: this.#metres(record, 'EL', 'height'),
    };
  }

  #metres(record: Rw5Record, key: string, what: string): number | undefined {
    const value = numberIn(record, key, what);
    if (value === undefined) return undefined;
    if (!this.unit) throw new OpenQuestions(['units']);
    return value * METRES_PER_UNIT[this.unit];
  }

  #degrees(record: Rw5Record, key: string): number | undefined {
    const value = numberIn(record, key, 'angle');
    return value === undefined ? undefined : toDegrees(record.line, value, this.#angleUnit);
  }
}

/** The note, which starts with two dashes, runs to the end of the line. */
function fieldsOf(line: number, text: string, delimiter: string): Map<string, string> {
  const fields = new Map<string, string>();
  const cells = text
    .split(delimiter)
    .slice(1)
    .map((cell) => tidyCell(cell.replaceAll('"', '')));
  let lastKey = '';
  for (const cell of cells) {
    if (cell.startsWith('--')) break;
    const last = fields.get(lastKey) ?? '';
    // Every field starts with letters, so bare digits after a whole number are its decimals.
    if (/^\d+$/.test(cell) && /^-?\d+$/.test(last) && !/^(PN|[OBF]P)$/.test(lastKey)) {
      fields.set(lastKey, `${last}.${cell}`);
      continue;
    }
    lastKey = /^[A-Z]{1,2}/.exec(cell)?.[0] ?? '';
    if (!cell) continue;
    if (!lastKey || fields.has(lastKey)) throw badLine(line, `${quote(cell)} is out of place in an RW5 record.`);
    fields.set(lastKey, cell.slice(lastKey.length).trim());
  }
  return fields;
}

function numberIn({ line, fields }: Rw5Record, key: string, what: string): number | undefined {
  return optionalNumberOn(line, what, fields.get(key)?.replace(',', '.'));
}

import type { Quaternion } from '../common/rotation';
import type { Vec3 } from '../common/vector';
import { METRES_PER_UNIT, PACKED_FULL_SCALE, TICKS_PER_SECOND, type DataRecord, type RecordStyle } from './data-record';
import {
  isOutputItem,
  OUTPUT_ITEMS,
  RECORD_HEADER_BYTES,
  type OutputItem,
  type OutputItemNumber,
} from './output-items';

const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

// Records carry no checksum, so impossible values are how a misframed one is noticed.
const MAX_POSITION_M = 10_000;
const MAX_ANGLE_DEG = 360.01;
const MAX_UNIT = 1.01;
const MAX_BYTE = 255;

interface Column {
  item: OutputItemNumber;
  offset: number;
  /** Bytes of each of the item's values. */
  width: number;
}

/** Reads the records of one output list in one style. */
export class RecordDecoder {
  readonly byteLength: number;
  readonly #columns: Column[] = [];
  readonly #ascii: boolean;
  readonly #metresPerUnit: number;
  readonly #ticksPerSecond: number;

  /**
   * One decoder for each way that the list may be laid out, likeliest first. Items of uncertain width get
   * alternatives only if the record ends in a line end, since nothing else can tell them apart.
   */
  static forList(outputList: readonly number[], style: RecordStyle): RecordDecoder[] {
    if (outputList.length === 0 || !outputList.every(isOutputItem)) return [];
    let layouts = [new Map<OutputItemNumber, number>()];
    for (const item of new Set(outputList.at(-1) === 1 ? outputList : [])) {
      const { otherBytes }: OutputItem = OUTPUT_ITEMS[item];
      const sizes = otherBytes?.[style.format] ?? [];
      layouts = [...layouts, ...sizes.flatMap((size) => layouts.map((layout) => new Map(layout).set(item, size)))];
    }
    return layouts.map((sizes) => new RecordDecoder(outputList, style, sizes));
  }

  private constructor(
    outputList: readonly OutputItemNumber[],
    style: RecordStyle,
    sizes: Map<OutputItemNumber, number>,
  ) {
    let offset = RECORD_HEADER_BYTES;
    for (const item of outputList) {
      const { bytes, values } = OUTPUT_ITEMS[item];
      const size = sizes.get(item) ?? bytes[style.format];
      this.#columns.push({ item, offset, width: size / (values || 1) });
      offset += size;
    }
    this.byteLength = offset;
    this.#ascii = style.format === 'ascii';
    this.#metresPerUnit = METRES_PER_UNIT[style.units];
    this.#ticksPerSecond = TICKS_PER_SECOND[style.timeUnits];
  }

  /** Undefined when the bytes at `start` are not such a record. The caller has checked the header and the length. */
  decode(view: DataView, start: number, station: number): DataRecord | undefined {
    const record: DataRecord = { station };
    for (const { item, offset, width } of this.#columns) {
      if (!this.#readItem(record, item, view, start + offset, width)) return undefined;
    }
    return record;
  }

  #readItem(record: DataRecord, item: OutputItemNumber, view: DataView, at: number, width: number): boolean {
    switch (item) {
      case 0:
        return view.getUint8(at) === SPACE;
      case 1:
        return view.getUint8(at) === CR && view.getUint8(at + 1) === LF;
      case 2:
        record.position = this.#floats(view, at, width, this.#metresPerUnit);
        return within(record.position, MAX_POSITION_M);
      case 4:
        record.euler = this.#floats(view, at, width, 1);
        return within(record.euler, MAX_ANGLE_DEG);
      case 5:
        record.cosinesX = this.#floats(view, at, width, 1);
        return within(record.cosinesX, MAX_UNIT);
      case 6:
        record.cosinesY = this.#floats(view, at, width, 1);
        return within(record.cosinesY, MAX_UNIT);
      case 7:
        record.cosinesZ = this.#floats(view, at, width, 1);
        return within(record.cosinesZ, MAX_UNIT);
      case 11:
        record.quaternion = [this.#float(view, at, width), ...this.#floats(view, at + width, width, 1)];
        return within(record.quaternion, MAX_UNIT);
      case 16:
        record.stylus = this.#integer(view, at, width);
        return record.stylus <= MAX_BYTE;
      // The 14-bit items are coarser than the floats, so they give way when a list has both.
      case 18:
        record.position ??= packedTriple(view, at, PACKED_FULL_SCALE.positionM);
        return isPacked(view, at, 6);
      case 19:
        record.euler ??= packedTriple(view, at, PACKED_FULL_SCALE.angleDeg);
        return isPacked(view, at, 6);
      case 20:
        record.quaternion ??= [packed(view, at), ...packedTriple(view, at + 2, PACKED_FULL_SCALE.quaternion)];
        return isPacked(view, at, 8);
      case 21:
        record.timeS = this.#float(view, at, width) / this.#ticksPerSecond;
        return Number.isFinite(record.timeS);
      case 22:
        record.buttons = this.#integer(view, at, width);
        return record.buttons <= MAX_BYTE;
      case 23:
        record.joystick = [this.#integer(view, at, width), this.#integer(view, at + width, width)];
        return within(record.joystick, MAX_BYTE);
      case 40:
        record.quality = this.#integer(view, at, width);
        return record.quality <= MAX_BYTE;
      case 68:
      case 69:
      case 70:
      case 71: {
        const value = this.#integer(view, at, width);
        record.aux ??= [0, 0, 0, 0];
        record.aux[item - 68] = value;
        return value <= MAX_BYTE;
      }
      case 75:
        record.integrityPercent = this.#integer(view, at, width);
        return record.integrityPercent <= MAX_BYTE;
      case 76:
        record.measurementPercent = this.#integer(view, at, width);
        return record.measurementPercent <= MAX_BYTE;
    }
  }

  #float(view: DataView, at: number, width: number): number {
    return this.#ascii ? readColumn(view, at, at + width) : view.getFloat32(at, true);
  }

  #floats(view: DataView, at: number, width: number, factor: number): Vec3 {
    return [
      this.#float(view, at, width) * factor,
      this.#float(view, at + width, width) * factor,
      this.#float(view, at + 2 * width, width) * factor,
    ];
  }

  #integer(view: DataView, at: number, width: number): number {
    if (this.#ascii) return readColumn(view, at, at + width);
    const isOneByte = width === 1 || view.getUint8(at + 1) === 0;
    return isOneByte ? view.getUint8(at) : readColumn(view, at, at + width);
  }
}

/** False for NaN too. */
function within(values: Vec3 | Quaternion | readonly [number, number], limit: number): boolean {
  for (const value of values) if (!(Math.abs(value) <= limit)) return false;
  return true;
}

/** A number padded with spaces, or NaN. It works on the bytes because making a string of each field is most of the cost. */
function readColumn(view: DataView, start: number, end: number): number {
  let at = start;
  while (at < end && view.getUint8(at) === SPACE) at++;
  const sign = at < end ? view.getUint8(at) : 0;
  if (sign === MINUS || sign === PLUS) at++;

  let digits = 0;
  let value = 0;
  let divisor = 0;
  for (; at < end; at++) {
    const byte = view.getUint8(at);
    if (byte >= ZERO && byte <= NINE) {
      value = value * 10 + (byte - ZERO);
      divisor *= 10;
      digits++;
    } else if (byte === POINT && divisor === 0) divisor = 1;
    else break;
  }
  while (at < end && view.getUint8(at) === SPACE) at++;
  if (at < end || digits === 0) return NaN;
  return (sign === MINUS ? -value : value) / (divisor || 1);
}

/** A signed 14-bit value as a fraction of full scale. The sample on guide p69 forgets the sign. */
function packed(view: DataView, at: number): number {
  const bits = ((view.getUint8(at) & 0x7f) << 2) | ((view.getUint8(at + 1) & 0x7f) << 9);
  return ((bits << 16) >> 16) / 32768;
}

function packedTriple(view: DataView, at: number, fullScale: number): Vec3 {
  return [packed(view, at) * fullScale, packed(view, at + 2) * fullScale, packed(view, at + 4) * fullScale];
}

/** Only a value's low byte may carry the sync bit. */
function isPacked(view: DataView, at: number, size: number): boolean {
  for (let offset = 1; offset < size; offset += 2) if (view.getUint8(at + offset) > 0x7f) return false;
  return true;
}

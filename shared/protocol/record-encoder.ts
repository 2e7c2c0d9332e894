import { clamp, fixed } from '../common/numbers';
import { matrixFromEuler, quaternionFromEuler } from '../common/rotation';
import { fromBytes } from '../common/text';
import { ORIGIN, scale } from '../common/vector';
import { METRES_PER_UNIT, PACKED_FULL_SCALE, TICKS_PER_SECOND, type DataRecord, type RecordStyle } from './data-record';
import { isOutputItem, OUTPUT_ITEMS, type OutputItemNumber } from './output-items';
import { encodeStation } from './station';

/** Cosines and quaternions get more decimals than the guide's 7.2f, which would be too coarse to use. Assumed. */
const UNIT_RANGE_ITEMS: readonly number[] = [5, 6, 7, 11];

const floatView = new DataView(new ArrayBuffer(4));
const floatBytes = new Uint8Array(floatView.buffer);

/** A data record as the tracker writes it, one character a byte. Every form of orientation is made from `euler`. */
export function encodeRecord(record: DataRecord, outputList: readonly number[], style: RecordStyle): string {
  const items = outputList.filter(isOutputItem).map((item) => encodeItem(item, wireValues(item, record, style), style));
  return `0${encodeStation(record.station)} ${items.join('')}`;
}

function encodeItem(item: OutputItemNumber, values: readonly number[], { format }: RecordStyle): string {
  const { coding, bytes } = OUTPUT_ITEMS[item];
  if (coding === 'literal') return item === 0 ? ' ' : '\r\n';
  if (coding === 'packed') return values.map((value, index) => pack(value, index === 0)).join('');
  if (format === 'binary') return coding === 'float' ? values.map(float32).join('') : String.fromCharCode(...values);
  if (item === 22) return `${String(values[0]).padStart(4)} `;
  const width = bytes.ascii / values.length;
  if (coding === 'byte' || item === 21)
    return values.map((value) => String(Math.trunc(value)).padStart(width)).join('');
  const decimals = UNIT_RANGE_ITEMS.includes(item) ? 4 : 2;
  return values.map((value) => fixed(clamp(value, -999.99, 9999.99), decimals).padStart(width)).join('');
}

function float32(value: number): string {
  floatView.setFloat32(0, value, true);
  return fromBytes(floatBytes);
}

/** `fraction` of full scale as 14 bits, low 7 first. The top bit marks an item's first byte. */
function pack(fraction: number, first: boolean): string {
  const steps = clamp(Math.round(fraction * 8192), -8192, 8191);
  return String.fromCharCode((steps & 0x7f) | (first ? 0x80 : 0), (steps >> 7) & 0x7f);
}

function wireValues(item: OutputItemNumber, record: DataRecord, style: RecordStyle): readonly number[] {
  const { position = ORIGIN, euler = ORIGIN } = record;
  switch (item) {
    case 0:
    case 1:
      return [];
    case 2:
      return scale(position, 1 / METRES_PER_UNIT[style.units]);
    case 4:
      return euler;
    case 5:
    case 6:
    case 7:
      return matrixFromEuler(euler)[item - 5] ?? ORIGIN;
    case 11:
    case 20:
      return quaternionFromEuler(euler);
    case 16:
      return [record.stylus ?? 0];
    case 18:
      return scale(position, 1 / PACKED_FULL_SCALE.positionM);
    case 19:
      return scale(euler, 1 / PACKED_FULL_SCALE.angleDeg);
    case 21:
      return [(record.timeS ?? 0) * TICKS_PER_SECOND[style.timeUnits]];
    case 22:
      return [record.buttons ?? 0];
    case 23:
      return record.joystick ?? [127, 127];
    case 40:
      return [record.quality ?? 0];
    case 68:
    case 69:
    case 70:
    case 71:
      return [record.aux?.[item - 68] ?? 0];
    case 75:
      return [record.integrityPercent ?? 0];
    case 76:
      return [record.measurementPercent ?? 0];
  }
}

import { fixed, METRES_PER_CENTIMETRE, METRES_PER_INCH } from '../common/numbers';
import { eulerFromMatrix, matrixFromQuaternion, type Euler, type Quaternion } from '../common/rotation';
import type { Vec3 } from '../common/vector';
import type { DataFormat } from './output-items';

/** One station's sample, in metres, degrees and seconds. It holds only what the output list carried. */
export interface DataRecord {
  station: number;
  position?: Vec3;
  euler?: Euler;
  quaternion?: Quaternion;
  /** Items 5, 6 and 7: the rows of the rotation matrix. */
  cosinesX?: Vec3;
  cosinesY?: Vec3;
  cosinesZ?: Vec3;
  stylus?: number;
  /** The tracker's own clock. */
  timeS?: number;
  /** The first button is bit 0. */
  buttons?: number;
  /** Left to right and rear to front, 0-255 with the centre at 127. */
  joystick?: readonly [number, number];
  /** Tracking quality (TQ), 0-255. Zero means lost. */
  quality?: number;
  aux?: number[];
  /** Communication integrity (CI). */
  integrityPercent?: number;
  /** Measurement quality (MQ). */
  measurementPercent?: number;
}

export type LengthUnits = 'inches' | 'centimetres';
export type TimeUnits = 'milliseconds' | 'microseconds';

/** The system settings that decide how records are written. */
export interface RecordStyle {
  format: DataFormat;
  units: LengthUnits;
  timeUnits: TimeUnits;
}

export const METRES_PER_UNIT: Record<LengthUnits, number> = {
  inches: METRES_PER_INCH,
  centimetres: METRES_PER_CENTIMETRE,
};
export const TICKS_PER_SECOND: Record<TimeUnits, number> = { milliseconds: 1e3, microseconds: 1e6 };
/** Full scale of the 14-bit items (guide p69). */
export const PACKED_FULL_SCALE = { positionM: 3, angleDeg: 180, quaternion: 1 } as const;

/** The record's angles, from whichever form of orientation it carries. */
export function orientationOf({ euler, quaternion, cosinesX, cosinesY, cosinesZ }: DataRecord): Euler | undefined {
  if (euler) return euler;
  if (quaternion) return eulerFromMatrix(matrixFromQuaternion(quaternion));
  return cosinesX && cosinesY && cosinesZ ? eulerFromMatrix([cosinesX, cosinesY, cosinesZ]) : undefined;
}

export function qualityPercent(quality: number): number {
  return Math.round(quality / 2.55);
}

/** One line of aligned columns. */
export function describeRecord(record: DataRecord): string {
  const { station, position, timeS, buttons, joystick, quality } = record;
  const columns = (values: Vec3 | undefined, decimals: number): string =>
    (values?.map((value) => fixed(value, decimals)) ?? ['-', '-', '-']).map((text) => text.padStart(8)).join(' ');
  return [
    `station ${station}  xyz${columns(position, 4)} m  ypr${columns(orientationOf(record), 2)} deg`,
    timeS !== undefined && `t ${fixed(timeS, 3)} s`,
    quality !== undefined && `TQ ${qualityPercent(quality)}`,
    buttons !== undefined && `buttons ${buttons}`,
    joystick && `joystick ${joystick.join(',')}`,
  ]
    .filter(Boolean)
    .join('  ');
}

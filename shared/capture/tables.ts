import { orientationOf, qualityPercent } from '../protocol/data-record';
import type { TimedRecord } from './analysis';

export const CSV_HEADER =
  'time_s,station,x_m,y_m,z_m,yaw_deg,pitch_deg,roll_deg,tq_percent,ci_percent,mq_percent,buttons,joystick_x,joystick_y,tracker_time_s,marker\r\n';

const MISSING = [NaN, NaN, NaN] as const;
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Several times faster than `toFixed`, which was most of an export's time. */
function decimal(value: number | undefined, decimals: 4 | 6): string {
  if (value === undefined || Number.isNaN(value)) return '';
  const power = POWERS[decimals] ?? 1;
  const scaled = Math.round(Math.abs(value) * power);
  const whole = Math.floor(scaled / power);
  return `${value < 0 && scaled > 0 ? '-' : ''}${whole}.${String(power + (scaled - whole * power)).slice(1)}`;
}

/** A spreadsheet runs a cell that starts with one of these signs as a formula, even inside quotes. */
export function csvText(text: string): string {
  const oneLine = text.replace(/\s+/g, ' ').trim();
  // It also splits at semicolons in some locales, so what follows one is guarded too.
  return `"${oneLine.replace(/(^|[;,])( *"*[=+\-@])/g, "$1'$2").replaceAll('"', '""')}"`;
}

export function csvRow({ timeS, record }: TimedRecord, marker?: string): string {
  const {
    station,
    position = MISSING,
    quality,
    integrityPercent = '',
    measurementPercent = '',
    buttons = '',
    joystick,
  } = record;
  const euler = orientationOf(record) ?? MISSING;
  const pose = `${decimal(position[0], 6)},${decimal(position[1], 6)},${decimal(position[2], 6)},${decimal(euler[0], 4)},${decimal(euler[1], 4)},${decimal(euler[2], 4)}`;
  const status = `${quality === undefined ? '' : qualityPercent(quality)},${integrityPercent},${measurementPercent},${buttons},${joystick?.[0] ?? ''},${joystick?.[1] ?? ''}`;
  return `${decimal(timeS, 6)},${station},${pose},${status},${decimal(record.timeS, 6)},${marker === undefined ? '' : csvText(marker)}\r\n`;
}

/** Gathers records into rows of one update cycle: the time, then x, y, z, yaw, pitch and roll of each station. */
export class CycleRows {
  #row: number[] | undefined;
  #lastPlace = -1;

  constructor(private readonly stations: readonly number[]) {}

  /** The row that this record has closed, if any. The tracker sends its stations in rising order. */
  add({ timeS, record }: TimedRecord): number[] | undefined {
    const place = this.stations.indexOf(record.station);
    const closed = place <= this.#lastPlace ? this.finish() : undefined;
    this.#row ??= [timeS, ...this.stations.flatMap(() => [...MISSING, ...MISSING])];
    this.#row.splice(1 + 6 * place, 6, ...(record.position ?? MISSING), ...(orientationOf(record) ?? MISSING));
    this.#lastPlace = place;
    return closed;
  }

  finish(): number[] | undefined {
    const row = this.#row;
    this.#row = undefined;
    return row;
  }
}

export function flatText(row: readonly number[]): string {
  return `${row.map((value) => decimal(value, 6) || 'NaN').join(' ')}\r\n`;
}

/** The time needs a double. Little-endian, like the tracker. */
export function flatBinary([timeS = 0, ...values]: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 + 4 * values.length));
  view.setFloat64(0, timeS, true);
  values.forEach((value, index) => view.setFloat32(8 + 4 * index, value, true));
  return new Uint8Array(view.buffer);
}

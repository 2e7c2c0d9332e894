import { orientationOf, qualityPercent } from '../protocol/data-record';
import type { TimedRecord } from './analysis';
import type { RowWriter } from './row-writer';

export const CSV_HEADER =
  'time_s,station,x_m,y_m,z_m,yaw_deg,pitch_deg,roll_deg,tq_percent,ci_percent,mq_percent,buttons,joystick_x,joystick_y,tracker_time_s,marker\r\n';

const MISSING = [NaN, NaN, NaN] as const;

/** A spreadsheet runs a cell that starts with one of these signs as a formula, even inside quotes. */
export function csvText(text: string): string {
  const oneLine = text.replace(/\s+/g, ' ').trim();
  // It also splits at semicolons in some locales, so what follows one is guarded too.
  return `"${oneLine.replace(/(^|[;,])( *"*[=+\-@])/g, "$1'$2").replaceAll('"', '""')}"`;
}

export function writeCsvRow(rows: RowWriter, { timeS, record }: TimedRecord, marker?: string): void {
  rows.number(timeS, 6, ',');
  rows.number(record.station, 0, ',');
  for (const metres of record.position ?? MISSING) rows.number(metres, 6, ',');
  for (const degrees of orientationOf(record) ?? MISSING) rows.number(degrees, 4, ',');
  rows.number(record.quality && qualityPercent(record.quality), 0, ',');
  rows.number(record.integrityPercent, 0, ',');
  rows.number(record.measurementPercent, 0, ',');
  rows.number(record.buttons, 0, ',');
  rows.number(record.joystick?.[0], 0, ',');
  rows.number(record.joystick?.[1], 0, ',');
  rows.number(record.timeS, 6, ',');
  if (marker !== undefined) rows.text(csvText(marker));
  rows.endRow();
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
  return `${row.map((value) => value.toFixed(6).replace(/^-(?=0\.0+$)/, '')).join(' ')}\r\n`;
}

/** The time needs a double. Little-endian, like the tracker. */
export function flatBinary([timeS = 0, ...values]: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 + 4 * values.length));
  view.setFloat64(0, timeS, true);
  values.forEach((value, index) => view.setFloat32(8 + 4 * index, value, true));
  return new Uint8Array(view.buffer);
}

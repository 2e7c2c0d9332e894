import { AngleUnwrapper } from '../diagnostics/angle-unwrapper';
import { orientationOf, qualityPercent, type DataRecord } from '../protocol/data-record';
import { DROP_OUT_S } from './drop-outs';

export const TRACE_CHANNELS = ['X', 'Y', 'Z', 'Yaw', 'Pitch', 'Roll', 'TQ', 'CI', 'MQ'] as const;
export type TraceChannel = (typeof TRACE_CHANNELS)[number];

export const TRACE_S = 60;
const COLUMNS = 300;
/** A column of the shortest span, 2 s. */
const BIN_S = 2 / COLUMNS;
/** Records arrive in bursts, so without the tracker's stamps only a longer silence is a gap. */
const UNSTAMPED_GAP_S = 0.5;

/** The records of a short time. A channel that none of them carried stays at its infinite start. */
interface Bin {
  atS: number;
  followsGap: boolean;
  least: number[];
  greatest: number[];
}

/** Each time stands twice, for the least and the greatest value of its column. A null breaks the line. */
export interface TraceView {
  /** In seconds before the end, so none is above zero. */
  times: number[];
  lines: Record<TraceChannel, (number | null)[]>;
}

function emptyBin(atS: number, followsGap: boolean): Bin {
  return {
    atS,
    followsGap,
    least: TRACE_CHANNELS.map(() => Infinity),
    greatest: TRACE_CHANNELS.map(() => -Infinity),
  };
}

function widen({ least, greatest }: Bin, channel: number, value: number | undefined): void {
  if (value === undefined || !Number.isFinite(value)) return;
  least[channel] = Math.min(least[channel] ?? value, value);
  greatest[channel] = Math.max(greatest[channel] ?? value, value);
}

/** The last minute of one station, in metres, degrees and percent, in memory that does not grow with the rate. */
export class Trace {
  lastArrivalS: number | undefined;
  readonly #unwrapper = new AngleUnwrapper();
  #bins: Bin[] = [];
  #lastStampS: number | undefined;

  /** Takes the records that arrived together, and spreads them over the time since the last. */
  add(arrivedS: number, records: readonly DataRecord[]): void {
    // The computer's clock was set back, and the old times mean nothing beside the new.
    if (arrivedS < (this.lastArrivalS ?? arrivedS)) this.#bins = [];
    const waitedS = Math.max(0, arrivedS - (this.lastArrivalS ?? -Infinity));
    const agesS = agesOf(records);
    // A fast replay covers more of the tracker's time than has passed.
    const squeeze = Math.min(1, waitedS / (Math.max(...agesS) + BIN_S));
    let timeS = -Infinity;
    records.forEach((record, index) => {
      timeS = Math.max(timeS, arrivedS - squeeze * (agesS[index] ?? 0));
      this.#note(this.#binFor(timeS, record.timeS), record);
    });
    this.lastArrivalS = arrivedS;
    while (arrivedS - (this.#bins[0]?.atS ?? arrivedS) > TRACE_S) this.#bins.shift();
  }

  #note(bin: Bin, record: DataRecord): void {
    const { quality, integrityPercent, measurementPercent } = record;
    // A lost station repeats its last position, which would look like perfect stillness.
    const [x, y, z] = (quality === 0 ? undefined : record.position) ?? [];
    const euler = orientationOf(record);
    const isReadable = euler?.every(Number.isFinite);
    const [yaw, pitch, roll] = euler && isReadable ? this.#unwrapper.next(euler) : [];
    const trackingPercent = quality === undefined ? undefined : qualityPercent(quality);
    const values = [x, y, z, yaw, pitch, roll, trackingPercent, integrityPercent, measurementPercent];
    values.forEach((value, channel) => widen(bin, channel, value));
  }

  /** A copy that later records do not reach. */
  frozen(): Trace {
    const copy = new Trace();
    copy.#bins = [...this.#bins];
    return copy;
  }

  view(endS: number, spanS: number): TraceView {
    const columns = this.#columns(endS, spanS);
    const times: number[] = [];
    const lines = TRACE_CHANNELS.map((): (number | null)[] => []);
    for (const { atS, followsGap, least, greatest } of columns) {
      const timeS = atS - endS;
      if (followsGap) {
        times.push(timeS);
        for (const line of lines) line.push(null);
      }
      times.push(timeS, timeS);
      lines.forEach((line, channel) => line.push(finiteOrNull(least[channel]), finiteOrNull(greatest[channel])));
    }
    const entries = TRACE_CHANNELS.map((name, channel) => [name, lines[channel]]);
    const named = Object.fromEntries(entries) as TraceView['lines'];
    return { times, lines: { ...named, Yaw: withoutWholeTurns(named.Yaw), Roll: withoutWholeTurns(named.Roll) } };
  }

  #binFor(atS: number, stampS: number | undefined): Bin {
    const last = this.#bins.at(-1);
    const followsGap =
      stampS !== undefined && this.#lastStampS !== undefined
        ? Math.abs(stampS - this.#lastStampS) > DROP_OUT_S
        : atS - (last?.atS ?? atS) > UNSTAMPED_GAP_S;
    this.#lastStampS = stampS;
    const isSameBin = last && Math.floor(last.atS / BIN_S) === Math.floor(atS / BIN_S);
    if (isSameBin && !followsGap) return last;

    const bin = emptyBin(atS, followsGap);
    this.#bins.push(bin);
    return bin;
  }

  /** Columns lie at fixed times, so that the picture scrolls without shimmering. */
  #columns(endS: number, spanS: number): Bin[] {
    const columnOf = (timeS: number): number => Math.floor((timeS * COLUMNS) / spanS);
    const columns: Bin[] = [];
    for (const { atS, followsGap, least, greatest } of this.#bins) {
      if (atS < endS - spanS || atS > endS) continue;
      let column = columns.at(-1);
      if (!column || followsGap || columnOf(column.atS) !== columnOf(atS)) {
        column = emptyBin(atS, followsGap);
        columns.push(column);
      }
      for (let channel = 0; channel < TRACE_CHANNELS.length; channel++) {
        widen(column, channel, least[channel]);
        widen(column, channel, greatest[channel]);
      }
    }
    return columns;
  }
}

/** How long before the last of them each record was stamped. */
function agesOf(records: readonly DataRecord[]): number[] {
  const lastS = records.at(-1)?.timeS ?? NaN;
  return records.map(({ timeS = NaN }) => {
    const ageS = lastS - timeS;
    return Number.isFinite(ageS) && ageS > 0 ? ageS : 0;
  });
}

function finiteOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

/** A station that has gone round twice is shown at 10 degrees and not at 730. Near 180 the line keeps to its side. */
function withoutWholeTurns(degrees: (number | null)[]): (number | null)[] {
  const latest = degrees.filter((value) => value !== null).at(-1) ?? 0;
  const turns = Math.abs(latest) < 270 ? 0 : Math.sign(latest) * Math.floor((Math.abs(latest) + 90) / 360);
  return degrees.map((value) => (value === null ? null : value - 360 * turns));
}

import { fixed } from '../common/numbers';
import { BANDS, type Band } from '../wireless/bands';
import { CHANNEL_WIDTH_MHZ, SPANS, toDb, toPower, type Bin, type Sweep } from './sweep';

export const WATERFALL_ROWS = 300;
/** Guide p143. */
export const ADVISED_WATCH_S = 300;

/** A longer silence is a break in the watch, not part of it. */
const MAX_SWEEP_INTERVAL_S = 120;

/** With wider steps a channel can fall between two points. The slack is for rounded frequencies. */
const MAX_STEP_MHZ = CHANNEL_WIDTH_MHZ * 1.01;

/** How many sweeps found a channel at each level, to a tenth of a dB. */
export type LevelCounts = Map<number, number>;

/** All that is kept of the sweeps of one band, on a fixed grid and in bounded memory. NaN is a gap. */
export class Accumulator {
  readonly cellCount: number;
  readonly peakDb: Float32Array;
  /** Averaged as power, over all sweeps. */
  readonly averageDb: Float32Array;
  /** Newest first. */
  readonly waterfall: { timeS: number; levelsDb: Float32Array }[] = [];
  readonly channelLevels = new Map<number, LevelCounts>();
  currentDb: Float32Array;
  sweepCount = 0;
  watchedS = 0;
  isCalibrated = false;
  /** The widest step among the sweeps that were too coarse to tell channels apart. They are drawn, but not scored. */
  coarseStepMHz: number | undefined;

  readonly #powerSums: Float64Array;
  readonly #counts: Float64Array;
  #lastTimeS = NaN;

  constructor(readonly band: Band) {
    const { lowMHz, highMHz, cellMHz } = SPANS[band];
    this.cellCount = (highMHz - lowMHz) / cellMHz;
    this.currentDb = new Float32Array(this.cellCount).fill(NaN);
    this.peakDb = this.currentDb.slice();
    this.averageDb = this.currentDb.slice();
    this.#powerSums = new Float64Array(this.cellCount);
    this.#counts = new Float64Array(this.cellCount);
  }

  centreMHz(cell: number): number {
    return SPANS[this.band].lowMHz + (cell + 0.5) * SPANS[this.band].cellMHz;
  }

  /** The time until the next sweep is not time watched. */
  interrupt(): void {
    this.#lastTimeS = NaN;
  }

  add({ timeS, bins, rbwKHz }: Sweep): void {
    const powers = this.#resample(bins);
    if (powers.every(Number.isNaN)) return;
    this.currentDb = Float32Array.from(powers, toDb);
    this.waterfall.unshift({ timeS, levelsDb: this.currentDb });
    if (this.waterfall.length > WATERFALL_ROWS) this.waterfall.pop();
    powers.forEach((power, cell) => {
      if (Number.isNaN(power)) return;
      const total = (this.#powerSums[cell] ?? 0) + power;
      const count = (this.#counts[cell] ?? 0) + 1;
      this.#powerSums[cell] = total;
      this.#counts[cell] = count;
      this.averageDb[cell] = toDb(total / count);
      if (count === 1 || toDb(power) > (this.peakDb[cell] ?? 0)) this.peakDb[cell] = toDb(power);
    });
    const stepMHz = this.#widestStepMHz(bins);
    if (stepMHz > MAX_STEP_MHZ) this.coarseStepMHz = Math.max(this.coarseStepMHz ?? 0, stepMHz);
    else this.#countChannels(powers, rbwKHz ? toDb((CHANNEL_WIDTH_MHZ * 1000) / rbwKHz) : 0);
    const intervalS = timeS - this.#lastTimeS;
    if (intervalS > 0 && intervalS <= MAX_SWEEP_INTERVAL_S) this.watchedS += intervalS;
    this.#lastTimeS = timeS;
    this.isCalibrated = rbwKHz !== undefined;
    this.sweepCount++;
  }

  toCsv(): string {
    const unit = this.isCalibrated ? 'dbm' : 'db';
    const show = (levelDb = NaN): string => (Number.isNaN(levelDb) ? '' : fixed(levelDb, 2));
    const rows = Array.from(this.currentDb, (levelDb, cell) =>
      [this.centreMHz(cell), show(levelDb), show(this.peakDb[cell]), show(this.averageDb[cell])].join(),
    );
    return [`frequency_mhz,current_${unit},peak_${unit},average_${unit}`, ...rows, ''].join('\r\n');
  }

  #widestStepMHz(bins: readonly Bin[]): number {
    const { lowMHz, highMHz } = SPANS[this.band];
    return bins
      .filter(({ centreMHz, widthMHz }) => centreMHz + widthMHz / 2 > lowMHz && centreMHz - widthMHz / 2 < highMHz)
      .reduce((widest, { widthMHz }) => Math.max(widest, widthMHz), 0);
  }

  /** The mean power in each cell, with each bin weighted by its overlap. */
  #resample(bins: readonly Bin[]): Float64Array {
    const { lowMHz, cellMHz } = SPANS[this.band];
    const sums = new Float64Array(this.cellCount);
    const weights = new Float64Array(this.cellCount);
    for (const { centreMHz, widthMHz, levelDb } of bins) {
      const from = (centreMHz - widthMHz / 2 - lowMHz) / cellMHz;
      const to = Math.min(this.cellCount, from + widthMHz / cellMHz);
      for (let cell = Math.max(0, Math.floor(from)); cell < to; cell++) {
        const overlap = Math.min(to, cell + 1) - Math.max(from, cell);
        sums[cell] = (sums[cell] ?? 0) + overlap * toPower(levelDb);
        weights[cell] = (weights[cell] ?? 0) + overlap;
      }
    }
    return sums.map((total, cell) => ((weights[cell] ?? 0) > 1e-6 ? total / (weights[cell] ?? 0) : NaN));
  }

  #countChannels(powers: Float64Array, toChannelPowerDb: number): void {
    const { lowMHz, cellMHz } = SPANS[this.band];
    const width = CHANNEL_WIDTH_MHZ / cellMHz;
    for (const channel of BANDS[this.band].channels) {
      const first = (BANDS[this.band].centreMHz(channel) - lowMHz) / cellMHz - width / 2;
      const measured = powers.slice(first, first + width).filter((power) => !Number.isNaN(power));
      if (measured.length < width / 2) continue;
      const meanPower = measured.reduce((total, power) => total + power) / measured.length;
      const levelDb = Math.round(10 * (toDb(meanPower) + toChannelPowerDb)) / 10;
      const counts = this.channelLevels.get(channel) ?? new Map<number, number>();
      this.channelLevels.set(channel, counts.set(levelDb, (counts.get(levelDb) ?? 0) + 1));
    }
  }
}

import { badInput } from '../common/errors';
import { inMHz, unitByMagnitude, type FrequencyUnit } from './headings';
import { tidyBins, type Row } from './rows';
import type { Bin, Span, Sweep } from './sweep';

const MAX_BINS = 2_000_000;
const DAY_S = 86_400;

/** So that time runs on through midnight. */
function onNearestDay(timeOfDayS: number, previousS: number): number {
  if (Number.isNaN(previousS)) return timeOfDayS;
  return timeOfDayS + DAY_S * Math.round((previousS - timeOfDayS) / DAY_S);
}

/** Gathers rows until a frequency comes round again, and then hands on a sweep for each column of levels. */
export class SweepBuilder {
  reach: Span | undefined;
  statedUnit: FrequencyUnit | undefined;
  /** Set for kHz and GHz only, since analysers write Hz and MHz without saying so. */
  guessedUnit: FrequencyUnit | undefined;

  readonly #keys = new Set<number>();
  #columns: Bin[][] = [];
  #binCount = 0;
  #usualUnit: FrequencyUnit | undefined;
  #timeS = NaN;

  constructor(private readonly onSweep: (sweep: Sweep) => void) {}

  add({ key, timeOfDayS, usualUnit, columns }: Row): void {
    if (this.#keys.has(key)) this.flush();
    if (this.#keys.size === 0) this.#timeS = onNearestDay(timeOfDayS ?? NaN, this.#timeS);
    this.#keys.add(key);
    this.#usualUnit = usualUnit;
    columns.forEach((bins, column) => {
      const gathered = (this.#columns[column] ??= []);
      for (const bin of bins) gathered.push(bin);
      this.#binCount += bins.length;
    });
    if (Math.max(this.#binCount, this.#keys.size) > MAX_BINS)
      throw badInput(
        'one pass over the frequencies has over two million points.',
        'Sweep a narrower range, or in wider steps.',
      );
  }

  flush(): void {
    // A tinySA prints a column of zeros after the levels.
    const columns = this.#columns.filter((bins, column) => column === 0 || bins.some(({ levelDb }) => levelDb !== 0));
    this.#columns = [];
    this.#binCount = 0;
    this.#keys.clear();
    for (const bins of columns) if (bins.length > 0) this.#finish(tidyBins(bins));
  }

  #finish(asWritten: readonly Bin[]): void {
    const knownUnit = this.statedUnit ?? this.#usualUnit;
    const unit = knownUnit ?? unitByMagnitude(asWritten);
    if (!knownUnit && (unit === 'kHz' || unit === 'GHz')) this.guessedUnit = unit;
    const bins = inMHz(asWritten, unit);
    const [first, last] = [bins[0], bins.at(-1)];
    if (!first || !last) return;
    if (bins.length > 4 && bins.every(({ levelDb }) => levelDb >= 0 && levelDb < 1))
      throw badInput(
        'the levels up to here are linear, not dB.',
        'Record in dB: no -l for soapy_power, dBm on a tinySA.',
      );
    this.reach = {
      lowMHz: Math.min(this.reach?.lowMHz ?? Infinity, first.centreMHz - first.widthMHz / 2),
      highMHz: Math.max(this.reach?.highMHz ?? 0, last.centreMHz + last.widthMHz / 2),
    };
    this.onSweep({ timeS: this.#timeS, bins });
  }
}

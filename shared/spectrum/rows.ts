import { badInput } from '../common/errors';
import { median } from '../common/numbers';
import { levelIn, numberIn, timeOfDayIn } from './cells';
import { evenBins, type Bin } from './sweep';

/** One line of a file. */
export interface Row {
  format: string;
  /** A sweep ends when this value comes round again. Neither times nor falling frequencies can tell. */
  key: number;
  timeOfDayS: number;
  /** A width of 0 stands for the spacing of the points, which is known only once the sweep is whole. */
  bins: Bin[];
}

/** Undefined for a line of another kind. Throws for a damaged line of its own kind. */
export type RowReader = (cells: readonly string[]) => Row | undefined;

const HACKRF_BLOCK_HZ = 5e6;

/** Date, time, low Hz, high Hz, step Hz, samples, levels: hackrf_sweep, rtl_power and soapy_power. */
const readSdrRow: RowReader = (cells) => {
  const timeOfDayS = timeOfDayIn(cells[1]);
  if (timeOfDayS === undefined) return undefined;
  const [lowHz = NaN, highHz = NaN, stepHz = NaN, samples] = cells.slice(2, 6).map(numberIn);
  const count = Math.round((highHz - lowHz) / stepHz);
  if (!(count >= 1 && stepHz > 0 && lowHz >= 0)) throw badInput('the low, high and step frequencies make no sense.');
  const levels = cells.slice(6);
  // rtl_power repeats its last value, and cropping adds a few more.
  if (levels.length < count || levels.length > count + 2 + count / 4)
    throw badInput(`its frequencies call for ${count} levels, but it has ${levels.length}.`);
  const isHackRf = highHz - lowHz === HACKRF_BLOCK_HZ && samples === 4 * count && levels.length === count;
  const firstHz = isHackRf || count === 1 ? lowHz + stepHz / 2 : lowHz;
  return {
    format: isHackRf ? 'hackrf_sweep' : levels.length > count ? 'rtl_power' : 'soapy_power',
    key: lowHz,
    timeOfDayS,
    bins: evenBins(firstHz / 1e6, stepHz / 1e6, levels.slice(0, count).map(levelIn)),
  };
};

/** Frequency and level: one sweep saved by an RF Explorer or a tinySA. */
const readPointRow: RowReader = (cells) => {
  const frequency = numberIn(cells[0]);
  if (frequency === undefined || frequency < 0 || cells.length !== 2) return undefined;
  // No analyser reaches 100 GHz, so a larger number is in Hz.
  const centreMHz = frequency >= 1e5 ? frequency / 1e6 : frequency;
  const bins = evenBins(centreMHz, 0, [levelIn(cells[1] ?? '')]);
  return { format: 'analyser trace', key: centreMHz, timeOfDayS: 0, bins };
};

/** The reader for the rows under RF Explorer's heading of Sweep, Date, Time, Milliseconds and frequencies. */
export function readerUnderHeading(heading: readonly string[]): RowReader | undefined {
  if (heading.slice(0, 4).join().toLowerCase() !== 'sweep,date,time,milliseconds') return undefined;
  const frequenciesMHz = heading.slice(4).map((cell) => numberIn(cell) ?? NaN);
  if (!frequenciesMHz.every((each, index) => each > (frequenciesMHz[index - 1] ?? 0)))
    throw badInput('the frequencies do not rise.', 'Export with a delimiter that is not the decimal mark.');
  return (cells) => {
    const timeS = timeOfDayIn(cells[2]);
    if (timeS === undefined) return undefined;
    const levels = cells.slice(4);
    // A change of span leaves a last row without levels.
    if (levels.length > 0 && levels.length !== frequenciesMHz.length)
      throw badInput(`the heading has ${frequenciesMHz.length} frequencies, but this has ${levels.length} levels.`);
    const bins = levels.flatMap((cell, index) => evenBins(frequenciesMHz[index] ?? NaN, 0, [levelIn(cell)]));
    return { format: 'RF Explorer', key: 0, timeOfDayS: timeS + ((numberIn(cells[3]) ?? 0) % 1), bins };
  };
}

export const HEADLESS_READERS = [readSdrRow, readPointRow];

/** Sorts the bins of a whole sweep, and gives bare points their width. */
export function tidyBins(bins: Bin[]): Bin[] {
  bins.sort((a, b) => a.centreMHz - b.centreMHz);
  if (bins[0]?.widthMHz !== 0) return bins;
  const widthMHz = median(bins.slice(1).map((bin, index) => bin.centreMHz - (bins[index]?.centreMHz ?? 0))) ?? 0;
  return bins.map((bin) => ({ ...bin, widthMHz }));
}

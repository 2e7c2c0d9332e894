import { badInput } from '../common/errors';
import { median } from '../common/numbers';
import { frequencyIn, levelIn, numberIn, timeOfDayIn } from './cells';
import type { FrequencyUnit, PointColumns } from './headings';
import { evenBins, type Bin } from './sweep';

/** One line of a file. */
export interface Row {
  format: string;
  /** A sweep ends when this value comes round again. Neither times nor falling frequencies can tell. */
  key: number;
  timeOfDayS?: number;
  /**
   * The bins of each sweep that the line adds to, still in the file's unit of frequency. A width of 0 stands for the
   * spacing of the points, which is known only once the sweep is whole.
   */
  columns: Bin[][];
  /** The unit in which this layout is always written. */
  usualUnit?: FrequencyUnit;
  /** Whether the layout says how many levels a line has, so that a piece of one cannot pass. */
  isSelfChecking: boolean;
}

/** Undefined for a line of another kind. Throws for a damaged line of its own kind. */
export type RowReader = (cells: readonly string[]) => Row | undefined;

const HACKRF_BLOCK_HZ = 5e6;

/** Date, time, low Hz, high Hz, step Hz, samples, levels: hackrf_sweep, rtl_power and soapy_power. */
export const readSdrRow: RowReader = (cells) => {
  const timeOfDayS = timeOfDayIn(cells[1]);
  if (timeOfDayS === undefined) return undefined;
  const [lowHz = NaN, highHz = NaN, stepHz = NaN, samples] = cells.slice(2, 6).map(frequencyIn);
  const count = Math.round((highHz - lowHz) / stepHz);
  if (!(count >= 1 && stepHz > 0 && lowHz >= 0)) throw badInput('the low, high and step frequencies make no sense.');
  const levels = cells.slice(6);
  // rtl_power repeats its last value, and cropping adds a few more.
  if (levels.length < count || levels.length > count + 2 + count / 4)
    throw badInput(`its frequencies call for ${count} levels, but it has ${levels.length}.`);
  const isHackRf = highHz - lowHz === HACKRF_BLOCK_HZ && samples === 4 * count && levels.length === count;
  const firstHz = isHackRf || count === 1 ? lowHz + stepHz / 2 : lowHz;
  const otherFormat = levels.length > count ? 'rtl_power' : 'soapy_power';
  return {
    format: isHackRf ? 'hackrf_sweep' : otherFormat,
    key: lowHz,
    timeOfDayS,
    columns: [evenBins(firstHz, stepHz, levels.slice(0, count).map(levelIn))],
    usualUnit: 'Hz',
    isSelfChecking: true,
  };
};

/** A frequency, then a level for each sweep: RF Explorer and tinySA save one, QtTinySA many. */
export function readPointRow(cells: readonly string[], layout: PointColumns): Row | undefined {
  const frequency = frequencyIn(cells[layout.frequency]);
  if (frequency === undefined || frequency < 0 || cells.length < 2) return undefined;
  const levels = cells.filter((_, column) => column !== layout.frequency && !layout.skipped.has(column));
  // "2400,5,-95,5" is one point with decimal commas, not three sweeps.
  const areWhole = cells.every((cell) => /^-?\d+$/.test(cell));
  if (areWhole && levels.length > 1 && levels.some((cell) => /^0*[1-9]/.test(cell)))
    throw badInput('its commas may be decimal marks.', 'Export with a delimiter that is not the decimal mark.');
  const columns = levels.map((cell) => evenBins(frequency, 0, [levelIn(cell)]));
  return { format: 'analyser trace', key: frequency, columns, isSelfChecking: false };
}

/** The reader for the rows under RF Explorer's heading of Sweep, Date, Time, Milliseconds and frequencies. */
export function readerUnderHeading(heading: readonly string[]): RowReader | undefined {
  if (heading.slice(0, 4).join().toLowerCase() !== 'sweep,date,time,milliseconds') return undefined;
  const frequencies = heading.slice(4).map((cell) => frequencyIn(cell) ?? NaN);
  if (!frequencies.every((each, index) => each > (frequencies[index - 1] ?? 0)))
    throw badInput('the frequencies do not rise.', 'Export with a delimiter that is not the decimal mark.');
  return (cells) => {
    const timeS = timeOfDayIn(cells[2]);
    if (timeS === undefined) return undefined;
    const levels = cells.slice(4);
    // A change of span leaves a last row without levels.
    if (levels.length > 0 && levels.length !== frequencies.length)
      throw badInput(`the heading has ${frequencies.length} frequencies, but this has ${levels.length} levels.`);
    const bins = levels.flatMap((cell, index) => evenBins(frequencies[index] ?? NaN, 0, [levelIn(cell)]));
    const timeOfDayS = timeS + ((numberIn(cells[3]) ?? 0) % 1);
    return { format: 'RF Explorer', key: 0, timeOfDayS, columns: [bins], isSelfChecking: true };
  };
}

/** Sorts the bins of a whole sweep, and gives bare points their width. */
export function tidyBins(bins: Bin[]): Bin[] {
  bins.sort((a, b) => a.centreMHz - b.centreMHz);
  if (bins[0]?.widthMHz !== 0) return bins;
  const widthMHz = median(bins.slice(1).map((bin, index) => bin.centreMHz - (bins[index]?.centreMHz ?? 0))) ?? 0;
  return bins.map((bin) => ({ ...bin, widthMHz }));
}

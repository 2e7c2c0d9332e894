import type { Bin } from './sweep';

const PER_MHZ = { Hz: 1e6, kHz: 1e3, MHz: 1, GHz: 1e-3 };
export type FrequencyUnit = keyof typeof PER_MHZ;

const UNITS = Object.keys(PER_MHZ) as FrequencyUnit[];
/** "Frequency (kHz)", "freq_mhz", "Low [Hz]" or "kHz". With a number, as in "2.4 GHz survey", it is only a title. */
const FREQUENCY_LABEL =
  /^(?:(?:fr[eé]q|f(?![a-z])|low)\D{0,30}?[^a-z\d]|fr[eé]q[a-z]{0,6}?|[[(])?((?:[kmg] ?)?hz)[\])]?:?$/i;
const LEVEL = /db|level|pegel|niveau|power|ampl|rssi|signal|sweep|scan|trace|current|live|peak|max|av(era)?ge?/i;
const NOT_A_LEVEL = /%|memory|squelch/i;
const SUMMARY = /peak|max|min|av(era)?ge?|mean/i;

export function unitStatedIn(cells: readonly string[]): FrequencyUnit | undefined {
  // Split at its spaces, "RBW 100 kHz" has a cell that is only a unit.
  const hasFigures = cells.some((cell) => /^\d/.test(cell));
  const labels = hasFigures ? cells.slice(0, 1) : cells;
  const stated = labels.map((cell) => FREQUENCY_LABEL.exec(cell)?.[1]).find(Boolean);
  return UNITS.find((unit) => unit.toLowerCase() === stated?.replace(' ', '').toLowerCase());
}

/** The unit that puts the middle of a sweep between 10 MHz and 10 GHz. Only one can. */
export function unitByMagnitude(bins: readonly Bin[]): FrequencyUnit {
  const middle = bins[Math.floor(bins.length / 2)]?.centreMHz ?? 0;
  return UNITS.find((unit) => middle / PER_MHZ[unit] >= 10) ?? 'GHz';
}

export function inMHz(bins: readonly Bin[], unit: FrequencyUnit): Bin[] {
  const perMHz = PER_MHZ[unit];
  return bins.map(({ centreMHz, widthMHz, levelDb }) => ({
    centreMHz: centreMHz / perMHz,
    widthMHz: widthMHz / perMHz,
    levelDb,
  }));
}

/** Where a list of points keeps its frequencies, and which of its other columns are not sweeps. */
export interface PointColumns {
  frequency: number;
  skipped: ReadonlySet<number>;
}

export const PLAIN_COLUMNS: PointColumns = { frequency: 0, skipped: new Set() };

/** Undefined for a line that does not name both a frequency and a level. */
export function columnsUnder(labels: readonly string[]): PointColumns | undefined {
  const frequency = labels.findIndex((label) => /^fr[eé]q/i.test(label) || FREQUENCY_LABEL.test(label));
  const levels = labels.filter(
    (label, column) => column !== frequency && LEVEL.test(label) && !NOT_A_LEVEL.test(label),
  );
  if (frequency < 0 || levels.length === 0) return undefined;
  const plain = levels.filter((label) => !SUMMARY.test(label));
  const kept = new Set(plain.length > 0 ? plain : levels);
  return { frequency, skipped: new Set(labels.flatMap((label, column) => (kept.has(label) ? [] : [column]))) };
}

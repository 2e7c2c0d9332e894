import { range } from '../common/numbers';
import { WATERFALL_ROWS } from './accumulator';

/** The first few sweeps are not stretched over the whole waterfall. */
const MIN_ROWS = 60;
/** A long break does not squeeze the sweeps since then into a sliver. */
const MAX_ROWS = 2 * WATERFALL_ROWS;
/** A wait of more usual intervals than this is a break, and is left blank. */
const BREAK_INTERVALS = 4;
const MAX_TICK_STEPS = 6;
const SWEEP_STEPS = [10, 20, 50, 100];
const STEPS_S = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];

/** Shares of the waterfall's height, from 0 at the top to 1 at the bottom. */
export interface Extent {
  top: number;
  bottom: number;
}

export interface TimeScale {
  unit: 'time' | 'sweeps';
  /** One for each sweep. The oldest may lie below the bottom. */
  rows: Extent[];
  ticks: { at: number; label: string }[];
}

/** Lays sweeps out by their age, newest first. They are only counted if their times are unknown or run backwards. */
export function timeScaleOf(timesS: readonly number[]): TimeScale {
  const agesS = timesS.map((timeS) => (timesS[0] ?? NaN) - timeS);
  const isInOrder = agesS.every((ageS, index) => ageS >= (agesS[index - 1] ?? 0));
  const hasTimePassed = agesS.some((ageS) => ageS > 0);
  return isInOrder && hasTimePassed ? scaleByAge(agesS) : scaleByCount(timesS.length);
}

function scaleByCount(count: number): TimeScale {
  const height = Math.max(count, MIN_ROWS);
  const rows = Array.from({ length: count }, (_, index) => ({ top: index / height, bottom: (index + 1) / height }));
  return { unit: 'sweeps', rows, ticks: ticksOver(height, SWEEP_STEPS, String) };
}

function scaleByAge(agesS: readonly number[]): TimeScale {
  // Files stamped to the second can have several sweeps to a stamp. Those share its interval.
  const stampsS = [...new Set(agesS)];
  const intervalsS = stampsS.slice(1).map((ageS, index) => ageS - (stampsS[index] ?? 0));
  const usualS = [...intervalsS].sort((a, b) => a - b)[Math.floor((intervalsS.length - 1) / 2)] ?? 0;
  const rowsS = stampsS.flatMap((ageS, index) => {
    const intervalS = intervalsS[index] ?? usualS;
    const coveredS = intervalS > BREAK_INTERVALS * usualS ? usualS : intervalS;
    const sharing = agesS.lastIndexOf(ageS) - agesS.indexOf(ageS) + 1;
    const eachS = coveredS / sharing;
    return range(0, sharing - 1).map((turn) => ({ top: ageS + turn * eachS, bottom: ageS + (turn + 1) * eachS }));
  });
  const sweepS = (usualS * stampsS.length) / agesS.length;
  const oldestS = rowsS.at(-1)?.bottom ?? 0;
  const heightS = Math.max(MIN_ROWS * sweepS, Math.min(oldestS, MAX_ROWS * usualS));
  const rows = rowsS.map(({ top, bottom }) => ({ top: top / heightS, bottom: bottom / heightS }));
  return { unit: 'time', rows, ticks: ticksOver(heightS, STEPS_S, describeAge) };
}

function ticksOver(
  height: number,
  steps: readonly number[],
  describe: (value: number, step: number) => string,
): TimeScale['ticks'] {
  const step = steps.find((each) => height / each <= MAX_TICK_STEPS) ?? height;
  const values = range(0, Math.floor(height / step)).map((index) => index * step);
  return values.map((value) => ({ at: value / height, label: describe(value, step) }));
}

function describeAge(ageS: number, stepS: number): string {
  if (stepS >= 3600) return `${Math.round(ageS / 3600)} h`;
  if (stepS >= 60) return `${ageS / 60} min`;
  return `${ageS.toFixed(stepS < 1 ? 1 : 0)} s`;
}

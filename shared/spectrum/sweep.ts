import { round } from '../common/numbers';
import { BANDS, type Band } from '../wireless/bands';

export interface Bin {
  centreMHz: number;
  widthMHz: number;
  levelDb: number;
}

/** One pass over a range of frequencies. */
export interface Sweep {
  /** From any origin. NaN where the source gives no times. */
  timeS: number;
  /** By rising frequency. A gap has no bin. */
  bins: Bin[];
  /** The resolution bandwidth. Given only where levels are true dBm; other sources can only rank channels. */
  rbwKHz?: number;
}

export interface Span {
  lowMHz: number;
  highMHz: number;
}

/** A little beyond the end channels, which would otherwise be only half measured. */
export const SPANS: Record<Band, Span & { cellMHz: number }> = {
  2400: { lowMHz: 2402, highMHz: 2483, cellMHz: 0.5 },
  900: { lowMHz: 902, highMHz: 928, cellMHz: 0.25 },
};

/** Heads an export of made-up sweeps, so that the file is still known for what it is when it is opened again. */
export const SIMULATED_TITLE = '# Simulated spectrum';

export const CHANNEL_WIDTH_MHZ = 2;
export const WIFI_WIDTH_MHZ = 22;
export const USUAL_WIFI_CHANNELS = [1, 6, 11] as const;

export const wifiCentreMHz = (channel: number): number => 2407 + 5 * channel;
export const toPower = (levelDb: number): number => 10 ** (levelDb / 10);
export const toDb = (power: number): number => 10 * Math.log10(power);

export function evenBins(startMHz: number, stepMHz: number, levelsDb: readonly number[]): Bin[] {
  return levelsDb
    .map((levelDb, index) => ({ centreMHz: startMHz + index * stepMHz, widthMHz: stepMHz, levelDb }))
    .filter(({ levelDb }) => Number.isFinite(levelDb));
}

export function describeMiss(subject: string, band: Band, reach?: Span): string {
  const show = ({ lowMHz, highMHz }: Span): string => `${round(lowMHz, 1)} to ${round(highMHz, 1)} MHz`;
  const instead = reach ? ` It covers ${show(reach)}.` : '';
  return `${subject} does not cover the ${BANDS[band].label} band (${show(SPANS[band])}).${instead}`;
}

import { clamp, round, sum } from '../common/numbers';
import { BANDS } from '../wireless/bands';
import type { Accumulator, LevelCounts } from './accumulator';
import { CHANNEL_WIDTH_MHZ, toDb, toPower } from './sweep';

export interface ChannelScore {
  channel: number;
  centerMHz: number;
  /** An estimate from 0 to 100. It is not the tracker's communication integrity. */
  score: number;
  /** The share of sweeps in which the channel was busy. */
  occupancy: number;
  averageDb: number;
  peakDb: number;
}

/** From an 802.15.4 receiver's typical sensitivity to the worst that the standard allows. */
const QUIET_DBM = { min: -95, max: -85 };
/** Over the worst quiet level, this makes the usual clear-channel threshold of -77 dBm. */
const BUSY_ABOVE_QUIET_DB = 8;
const HOPELESS_ABOVE_QUIET_DB = 50;
const OCCUPANCY_WEIGHT = 0.6;

/** Best first. A channel that was never measured is left out. */
export function scoreChannels({ band, channelLevels, isCalibrated }: Accumulator): ChannelScore[] {
  const floorDb = Math.min(...[...channelLevels.values()].map(lowerQuartile));
  const quietDb = isCalibrated ? clamp(floorDb, QUIET_DBM.min, QUIET_DBM.max) : floorDb;
  return [...channelLevels]
    .map(([channel, counts]) => {
      const total = sum([...counts.values()]);
      const meanOf = (value: (levelDb: number) => number): number =>
        sum([...counts].map(([levelDb, count]) => value(levelDb) * count)) / total;
      const occupancy = meanOf((levelDb) => Number(levelDb > quietDb + BUSY_ABOVE_QUIET_DB));
      const averageDb = toDb(meanOf(toPower));
      const loudness = clamp((averageDb - quietDb) / HOPELESS_ABOVE_QUIET_DB, 0, 1);
      return {
        channel,
        centerMHz: BANDS[band].centreMHz(channel),
        score: round(100 * (1 - OCCUPANCY_WEIGHT * occupancy - (1 - OCCUPANCY_WEIGHT) * loudness), 1),
        occupancy: round(occupancy, 3),
        averageDb: round(averageDb, 1),
        peakDb: Math.max(...counts.keys()),
      };
    })
    .sort((a, b) => b.score - a.score || a.averageDb - b.averageDb || a.channel - b.channel);
}

/** Says which channels a source missed, where it measured only some. */
export function describeUnmeasured({ band, channelLevels }: Accumulator): string | undefined {
  const missing = BANDS[band].channels.filter((channel) => !channelLevels.has(channel));
  return missing.length > 0 ? `Channels not covered, and so not scored: ${missing.join(', ')}.` : undefined;
}

/** Says why sweeps in wide steps were not scored. */
export function describeCoarseness({ coarseStepMHz, channelLevels }: Accumulator): string | undefined {
  if (coarseStepMHz === undefined) return undefined;
  const fault = `Steps of ${round(coarseStepMHz, 2)} MHz are too coarse to rank ${CHANNEL_WIDTH_MHZ} MHz channels`;
  return channelLevels.size > 0
    ? `${fault}, so only the finer sweeps are scored.`
    : `${fault}. Sweep only this band, in steps of 1 MHz or less.`;
}

function lowerQuartile(counts: LevelCounts): number {
  let remaining = sum([...counts.values()]) / 4;
  const quietestFirst = [...counts].sort(([a], [b]) => a - b);
  for (const [level, count] of quietestFirst) {
    remaining -= count;
    if (remaining <= 0) return level;
  }
  return NaN;
}

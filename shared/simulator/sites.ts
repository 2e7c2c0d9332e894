import { RANGE_M } from '../constellation/acoustics';
import type { Band } from '../wireless/bands';
import type { RadioPair } from './radios';
import type { Disc } from '../protocol/disc';
import { caveStrips, ceilingStrips, wallStrips, wireUp } from '../constellation/layouts';

/** A room with its hardware. */
export interface Site {
  description: string;
  model: string;
  /** Where the discs really are. A site with none is built to match the first constellation that it is given. */
  discs: readonly Disc[];
  rangeM: number;
  /** Odd stations are head trackers and even ones wands. */
  stationCount: number;
  /** The ports that are wireless. The others are wired. */
  radios?: readonly RadioPair[];
}

const ceiling = (rows: number, stripsPerRow: number, heightM: number): Disc[] =>
  wireUp(ceilingStrips({ feet: 6, rows, stripsPerRow, pitchM: 0.6096, heightM, isStaggered: true }));

const pairs = (band: Band, ...channels: number[]): RadioPair[] =>
  channels.map((channel, index) => ({ port: index + 1, band, channel, linkId: 20417 + 1111 * index }));

export const SITES = {
  empty: {
    description: 'A tracker with factory settings and no constellation',
    model: 'IS900VET',
    discs: [],
    radios: pairs(2400, 15, 9),
    rangeM: RANGE_M.plain,
    stationCount: 2,
  },
  ceiling: {
    description: 'Six strips on a ceiling, a wireless head tracker and wand',
    model: 'IS900VWT',
    discs: ceiling(6, 1, 3),
    radios: pairs(2400, 15, 9),
    rangeM: RANGE_M.plain,
    stationCount: 2,
  },
  wall: {
    description: 'Six strips round a power wall',
    model: 'IS900VWT',
    discs: wireUp(wallStrips(4.4, 2.4, 0.2, 1.5)),
    rangeM: RANGE_M.plain,
    stationCount: 2,
  },
  cave: {
    description: 'A 3 m CAVE with six strips and 900 MHz radios',
    model: 'IS900VET',
    discs: wireUp(caveStrips(3, 3, 3)),
    radios: pairs(900, 2, 7),
    rangeM: RANGE_M.plain,
    stationCount: 2,
  },
  hall: {
    description: 'The largest system: 252 discs on two ports, seven stations',
    model: 'IS900VET',
    discs: ceiling(14, 6, 3.4),
    rangeM: RANGE_M.boosted,
    stationCount: 7,
  },
} as const satisfies Record<string, Site>;

export type SiteName = keyof typeof SITES;
export const SITE_NAMES = Object.keys(SITES) as SiteName[];
export const DEFAULT_SITE: SiteName = 'ceiling';

export function isSiteName(name: string): name is SiteName {
  return Object.hasOwn(SITES, name);
}

import { range } from '../common/numbers';
import type { Vec3 } from '../common/vector';
import { RANGE_M } from '../constellation/acoustics';
import type { Disc } from '../protocol/disc';
import { chainDiscs, DOWN, type StripPlacement } from '../constellation/strips';

/** A room with its hardware. */
export interface Site {
  description: string;
  model: string;
  /** Where the discs really are. A site with none is built to match the first constellation that it is given. */
  discs: readonly Disc[];
  rangeM: number;
  /** Odd stations are head trackers and even ones wands. */
  stationCount: number;
  /** The box that the stations wander in. */
  walk: { centre: Vec3; reach: Vec3 };
}

const TILT = Math.SQRT1_2;
const sixFoot = (centre: Vec3, direction: Vec3, normal = DOWN): StripPlacement => ({
  feet: 6,
  centre,
  direction,
  normal,
});

/** Rows of strips end to end, wired back and forth, with every other row shifted by half a disc spacing. */
function staggeredCeiling(rows: number, stripsPerRow: number, pitchM: number, heightM: number): StripPlacement[] {
  return range(0, rows - 1).flatMap((row) => {
    const way = row % 2 === 0 ? 1 : -1;
    return range(0, stripsPerRow - 1).map((place) =>
      sixFoot(
        [(row - (rows - 1) / 2) * pitchM, way * ((place - (stripsPerRow - 1) / 2) * 2.7432 + 0.2286), -heightM],
        [0, way, 0],
      ),
    );
  });
}

const HALL_STRIPS = staggeredCeiling(14, 6, 0.6096, 3.4);

export const SITES = {
  empty: {
    description: 'A tracker with factory settings and no constellation',
    model: 'IS900VET',
    discs: [],
    rangeM: RANGE_M.plain,
    stationCount: 2,
    walk: { centre: [0, 0, -1.3], reach: [0.7, 0.5, 0.1] },
  },
  ceiling: {
    description: 'Six strips on a ceiling, a head tracker and a wand',
    model: 'IS900VWT',
    discs: chainDiscs(staggeredCeiling(6, 1, 0.6096, 3)),
    rangeM: RANGE_M.plain,
    stationCount: 2,
    walk: { centre: [0, 0, -1.3], reach: [1.3, 0.8, 0.15] },
  },
  wall: {
    description: 'Six strips round a power wall',
    model: 'IS900VWT',
    discs: chainDiscs([
      sixFoot([1.5, -2.2, -1.4], [0, 0, -1], [-TILT, TILT, 0]),
      sixFoot([1.5, -1.1, -2.6], [0, 1, 0], [-TILT, 0, TILT]),
      sixFoot([1.5, 1.1, -2.6], [0, 1, 0], [-TILT, 0, TILT]),
      sixFoot([1.5, 2.2, -1.4], [0, 0, 1], [-TILT, -TILT, 0]),
      sixFoot([1.5, 1.1, -0.2], [0, -1, 0], [-TILT, 0, -TILT]),
      sixFoot([1.5, -1.1, -0.2], [0, -1, 0], [-TILT, 0, -TILT]),
    ]),
    rangeM: RANGE_M.plain,
    stationCount: 2,
    walk: { centre: [0, 0, -1.4], reach: [0.4, 1.2, 0.15] },
  },
  cave: {
    description: 'A 3 m CAVE with three strips on its walls and three overhead',
    model: 'IS900VET',
    discs: chainDiscs([
      sixFoot([0, -1.5, -3], [1, 0, 0], [0, TILT, TILT]),
      sixFoot([1.5, 0, -3], [0, 1, 0], [-TILT, 0, TILT]),
      sixFoot([0, 1.5, -3], [-1, 0, 0], [0, -TILT, TILT]),
      sixFoot([-1.3, 0, -3], [0, -1, 0]),
      sixFoot([0, -0.6, -3], [1, 0, 0]),
      sixFoot([0, 0.6, -3], [1, 0, 0]),
    ]),
    rangeM: RANGE_M.plain,
    stationCount: 2,
    walk: { centre: [0, 0, -1.3], reach: [1, 1, 0.15] },
  },
  hall: {
    description: 'The largest system: 252 discs on two ports, seven stations',
    model: 'IS900VET',
    discs: [...chainDiscs(HALL_STRIPS.slice(0, 42), 5), ...chainDiscs(HALL_STRIPS.slice(42), 6)],
    rangeM: RANGE_M.boosted,
    stationCount: 7,
    walk: { centre: [0, 0, -1.4], reach: [3.4, 7, 0.2] },
  },
} as const satisfies Record<string, Site>;

export type SiteName = keyof typeof SITES;
export const SITE_NAMES = Object.keys(SITES) as SiteName[];
export const DEFAULT_SITE: SiteName = 'ceiling';

export function isSiteName(name: string): name is SiteName {
  return Object.hasOwn(SITES, name);
}

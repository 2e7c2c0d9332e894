import { computeCoverage, type Coverage } from '../constellation/coverage';
import {
  coveredShareOf,
  deadZones,
  sliceCoverage,
  WORKING_HEIGHT_M,
  type DeadZone,
  type Slice,
} from '../constellation/coverage-slice';
import { PLANES } from '../constellation/planes';
import { rangeOf, roomOf, type Site } from './site';

const MAX_DEAD_ZONES = 20;

export interface SiteCoverage {
  volume: Coverage;
  /** At the height where stations are held. */
  slice: Slice;
  working: { heightM: number; coveredShare: number; deadZones: DeadZone[] };
}

export function coverageOf(site: Site, stepM: number): SiteCoverage {
  const box = roomOf(site);
  const volume = computeCoverage({ discs: site.discs, box, stepM, rangeM: rangeOf(site) });
  const slice = sliceCoverage(volume, PLANES.XY, [0, 0, box.max[2] - WORKING_HEIGHT_M]);
  const working = {
    heightM: WORKING_HEIGHT_M,
    coveredShare: coveredShareOf(slice),
    deadZones: deadZones(slice, stepM).slice(0, MAX_DEAD_ZONES),
  };
  return { volume, slice, working };
}

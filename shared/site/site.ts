import { boxAround, type Box, type Vec3 } from '../common/vector';
import { RANGE_M } from '../constellation/acoustics';
import { volumeUnder } from '../constellation/coverage';
import { EMPTY_LAYOUT, type Layout } from './layout';
import { moveDisc, movePoint, type RigidMotion } from './motion';

/** All that is known of an installation and that a script cannot hold. */
export interface Site extends Layout {
  name: string;
  notes: string;
  /** The tracked space. Without one, the space under the discs. */
  room?: Box;
  hasBoosters: boolean;
  /** Phantom targets to aim at. They are never sent to the tracker. */
  targets: readonly Vec3[];
}

export const NEW_SITE: Site = { ...EMPTY_LAYOUT, name: '', notes: '', hasBoosters: false, targets: [] };

export function roomOf({ room, discs }: Site): Box {
  return room ?? volumeUnder(discs);
}

export function rangeOf({ hasBoosters }: Site): number {
  return hasBoosters ? RANGE_M.boosted : RANGE_M.plain;
}

/** Expresses everything in another coordinate system. The room stays square to the axes, so turning it enlarges it. */
export function reframe(site: Site, motion: RigidMotion): Site {
  const corners = ({ min, max }: Box): Vec3[] => [min, max, [min[0], max[1], min[2]], [max[0], min[1], min[2]]];
  return {
    ...site,
    discs: site.discs.map((disc) => moveDisc(disc, motion)),
    targets: site.targets.map((target) => movePoint(target, motion)),
    ...(site.room && { room: boxAround(corners(site.room).map((corner) => movePoint(corner, motion))) }),
  };
}

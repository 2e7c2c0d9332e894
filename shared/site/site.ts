import { badInput } from '../common/errors';
import { allClose, fixed } from '../common/numbers';
import { boxAround, type Vec3 } from '../common/vector';
import { RANGE_M } from '../constellation/acoustics';
import { volumeUnder, type Room } from '../constellation/coverage';
import { EMPTY_LAYOUT, type Layout } from './layout';
import { moveDisc, movePoint, type RigidMotion } from './motion';

/** All that is known of an installation and that a script cannot hold. */
export interface Site extends Layout {
  name: string;
  notes: string;
  /** The tracked space. Without one, the space under the discs. */
  room?: Room;
  /** The floor's Z where there is no room. A room's floor is its greatest Z. */
  floorZ?: number;
  hasBoosters: boolean;
  /** Phantom targets to aim at. They are never sent to the tracker. */
  targets: readonly Vec3[];
}

export const NEW_SITE: Site = { ...EMPTY_LAYOUT, name: '', notes: '', hasBoosters: false, targets: [] };

/** Down to an assumed floor, unless the floor is known. */
export function roomOf({ room, discs, floorZ }: Site): Room {
  return room ?? volumeUnder(discs, floorZ);
}

export function isFloorKnown({ room, floorZ }: Site): boolean {
  return room !== undefined || floorZ !== undefined;
}

export function withFloor(site: Site, floorZ: number): Site {
  const { room } = site;
  const topZ = roomOf(site).min[2];
  if (floorZ <= topZ && (room || site.discs.length > 0))
    throw badInput(
      `The floor at Z = ${floorZ} m is not below the ${room ? 'top of the room' : 'discs'} at Z = ${fixed(topZ, 2)} m.`,
      'Z points down.',
    );
  return room ? { ...site, room: { ...room, max: [room.max[0], room.max[1], floorZ] } } : { ...site, floorZ };
}

export function rangeOf({ hasBoosters }: Site): number {
  return hasBoosters ? RANGE_M.boosted : RANGE_M.plain;
}

/** Expresses everything in another coordinate system, whose Z is along gravity too. */
export function reframe(site: Site, motion: RigidMotion): Site {
  return {
    ...site,
    discs: site.discs.map((disc) => moveDisc(disc, motion)),
    targets: site.targets.map((target) => movePoint(target, motion)),
    ...(site.room && { room: moveRoom(site.room, motion) }),
    ...(site.floorZ !== undefined && { floorZ: movePoint([0, 0, site.floorZ], motion)[2] }),
  };
}

const SQUARE_WITHIN_M = 1e-6;

function moveRoom({ min, max, outline }: Room, motion: RigidMotion): Room {
  const corners: readonly Vec3[] = outline ?? [min, [max[0], min[1], 0], max, [min[0], max[1], 0]];
  const cornersAt = (z: number): Vec3[] => corners.map(([x, y]) => movePoint([x, y, z], motion));
  const onFloor = cornersAt(max[2]);
  const box = boxAround([...cornersAt(min[2]), ...onFloor]);
  const isOnEdge = (corner: Vec3, axis: 0 | 1): boolean =>
    [box.min, box.max].some((edge) => allClose([corner[axis]], [edge[axis]], SQUARE_WITHIN_M));
  const isSquare = onFloor.every((corner) => isOnEdge(corner, 0) && isOnEdge(corner, 1));
  return isSquare ? box : { ...box, outline: onFloor };
}

import {
  BoxGeometry,
  CapsuleGeometry,
  ConeGeometry,
  CylinderGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
  type BufferGeometry,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { StationKind } from '#shared/commissioning/station-notes';
import { centroid, distance, subtract, type Vec3 } from '#shared/common/vector';

// Every shape looks along +X, with Y to its right and Z down. Each is one geometry, and so one draw call.

export const PERSON_HEIGHT_M = 1.75;
/** three.js builds cylinders, capsules and cones along Y. */
const MODEL_AXIS = new Vector3(0, 1, 0);

function between(shape: BufferGeometry, from: Vec3, to: Vec3): BufferGeometry {
  const way = new Vector3(...subtract(to, from)).normalize();
  return shape.applyQuaternion(new Quaternion().setFromUnitVectors(MODEL_AXIS, way)).translate(...centroid([from, to]));
}

const limb = (from: Vec3, to: Vec3, radius: number): BufferGeometry =>
  between(new CapsuleGeometry(radius, distance(from, to), 4, 12), from, to);
const cone = (base: Vec3, tip: Vec3, radius: number, sides = 12): BufferGeometry =>
  between(new ConeGeometry(radius, distance(base, tip), sides), base, tip);
const egg = (centre: Vec3, radii: Vec3): BufferGeometry =>
  new SphereGeometry(1, 18, 12).scale(...radii).translate(...centre);
const block = (centre: Vec3, sides: Vec3): BufferGeometry => new BoxGeometry(...sides).translate(...centre);
const onBothSides = (make: (side: number) => BufferGeometry[]): BufferGeometry[] => [-1, 1].flatMap(make);

/** In metres, standing on the origin. */
export const PERSON = mergeGeometries([
  egg([0.01, 0, 0.115 - PERSON_HEIGHT_M], [0.098, 0.082, 0.115]),
  limb([0, 0, -1.55], [0, 0, -1.45], 0.045),
  limb([0, -0.15, -1.41], [0, 0.15, -1.41], 0.062),
  limb([0, 0, -1.32], [0, 0, -1], 0.165).scale(0.64, 1, 1),
  ...onBothSides((side) => [
    limb([0, 0.19 * side, -1.4], [-0.01, 0.235 * side, -1.11], 0.046),
    limb([-0.01, 0.235 * side, -1.11], [0.05, 0.245 * side, -0.82], 0.038),
    limb([0, 0.085 * side, -0.92], [0.01, 0.1 * side, -0.5], 0.075),
    limb([0.01, 0.1 * side, -0.5], [-0.01, 0.11 * side, -0.08], 0.055),
    limb([-0.02, 0.11 * side, -0.04], [0.13, 0.125 * side, -0.04], 0.04),
  ]),
]);

/** A band round the front half of a head. */
const visor = new CylinderGeometry(1, 1, 0.19, 16, 1, false, 0, Math.PI).rotateX(Math.PI / 2).scale(0.45, 0.37, 1);

/** About one unit long. The trim, in a second colour, shows which way is forward and up. */
export const STATION_SHAPES: Record<StationKind, { body: BufferGeometry; trim: BufferGeometry }> = {
  head: {
    body: mergeGeometries([
      egg([0, 0, -0.04], [0.4, 0.33, 0.42]),
      egg([0.1, 0, 0.16], [0.27, 0.25, 0.3]),
      cone([0.3, 0, 0.1], [0.5, 0, 0.17], 0.09),
      limb([-0.04, 0, 0.3], [-0.07, 0, 0.48], 0.17),
      ...onBothSides((side) => [egg([-0.03, 0.33 * side, 0.06], [0.06, 0.04, 0.1])]),
    ]),
    trim: mergeGeometries([visor.translate(0, 0, -0.04), block([0.36, 0, -0.22], [0.09, 0.56, 0.08])]),
  },
  wand: {
    body: mergeGeometries([
      egg([0.08, 0, 0], [0.32, 0.19, 0.11]),
      limb([-0.08, 0, 0.03], [-0.45, 0, 0.2], 0.1),
      ...onBothSides((side) => [limb([0.2, 0.08 * side, 0], [0.44, 0.24 * side, -0.03], 0.055)]),
    ]),
    trim: mergeGeometries([
      limb([0.02, 0, -0.08], [0.02, 0, -0.17], 0.05),
      ...onBothSides((side) => [
        egg([0.17, 0.07 * side, -0.09], [0.04, 0.04, 0.03]),
        egg([0.46, 0.25 * side, -0.05], [0.065, 0.065, 0.065]),
      ]),
    ]),
  },
  /** A dart with a fin on top, for a station of which nothing is known. */
  other: {
    body: cone([-0.5, 0, 0], [0.5, 0, 0], 0.36, 4).scale(1, 1, 0.3),
    trim: block([-0.36, 0, -0.18], [0.24, 0.03, 0.24]),
  },
};

import { degrees, matrixFromAxisAngle, rotate, type Matrix3 } from '../common/rotation';
import { add, ORIGIN, subtract, type Vec3 } from '../common/vector';
import { DOWN } from '../constellation/strips';
import type { Disc } from '../protocol/disc';

/** A rotation about the origin and then a shift. It keeps every distance, and cannot mirror. */
export interface RigidMotion {
  matrix: Matrix3;
  offset: Vec3;
}

export function shiftBy(offset: Vec3): RigidMotion {
  return { matrix: matrixFromAxisAngle(DOWN, 0), offset };
}

export function turnAbout(pivot: Vec3, axis: Vec3, angleDeg: number): RigidMotion {
  const matrix = matrixFromAxisAngle(axis, angleDeg);
  return { matrix, offset: subtract(pivot, rotate(matrix, pivot)) };
}

/** Into the frame that has this origin and has its +X turned by `yawDeg`. Z stays along gravity, as it must (guide p36). */
export function intoFrame(origin: Vec3, yawDeg: number): RigidMotion {
  const matrix = matrixFromAxisAngle(DOWN, -yawDeg);
  return { matrix, offset: subtract(ORIGIN, rotate(matrix, origin)) };
}

export function bearingDeg(from: Vec3, to: Vec3): number {
  return degrees(Math.atan2(to[1] - from[1], to[0] - from[0]));
}

export function movePoint(point: Vec3, { matrix, offset }: RigidMotion): Vec3 {
  return add(rotate(matrix, point), offset);
}

export function moveDisc<D extends Disc>(disc: D, motion: RigidMotion): D {
  return { ...disc, position: movePoint(disc.position, motion), normal: rotate(motion.matrix, disc.normal) };
}

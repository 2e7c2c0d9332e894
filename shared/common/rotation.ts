import { clamp } from './numbers';
import { cross, dot, length, normalize, scale, subtract, type Vec3 } from './vector';

/** Yaw, pitch and roll in degrees: about Z, then the new Y, then the new X (guide p36). */
export type Euler = Vec3;
/** w, x, y, z. */
export type Quaternion = readonly [number, number, number, number];
/** Rows of the matrix that takes body coordinates to room coordinates (guide p68). */
export type Matrix3 = readonly [Vec3, Vec3, Vec3];

export const radians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const degrees = (angleRad: number): number => (angleRad * 180) / Math.PI;

/** Into [-180, 180). */
export function wrapDegrees(angleDeg: number): number {
  return angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

export function matrixFromEuler([yaw, pitch, roll]: Euler): Matrix3 {
  const [cy, sy] = [Math.cos(radians(yaw)), Math.sin(radians(yaw))];
  const [cp, sp] = [Math.cos(radians(pitch)), Math.sin(radians(pitch))];
  const [cr, sr] = [Math.cos(radians(roll)), Math.sin(radians(roll))];
  return [
    [cp * cy, sr * sp * cy - cr * sy, cr * sp * cy + sr * sy],
    [cp * sy, sr * sp * sy + cr * cy, cr * sp * sy - sr * cy],
    [-sp, cp * sr, cp * cr],
  ];
}

export function eulerFromMatrix([x, y, z]: Matrix3): Euler {
  const pitch = degrees(Math.asin(clamp(-z[0], -1, 1)));
  // Looking straight up or down, yaw and roll turn about one axis: give it all to yaw.
  if (Math.hypot(x[0], y[0]) < 1e-9) return [degrees(Math.atan2(-x[1], y[1])), pitch, 0];
  return [degrees(Math.atan2(y[0], x[0])), pitch, degrees(Math.atan2(z[1], z[2]))];
}

export function quaternionFromEuler([yaw, pitch, roll]: Euler): Quaternion {
  const [cy, sy] = [Math.cos(radians(yaw / 2)), Math.sin(radians(yaw / 2))];
  const [cp, sp] = [Math.cos(radians(pitch / 2)), Math.sin(radians(pitch / 2))];
  const [cr, sr] = [Math.cos(radians(roll / 2)), Math.sin(radians(roll / 2))];
  return [
    cr * cp * cy + sr * sp * sy,
    sr * cp * cy - cr * sp * sy,
    cr * sp * cy + sr * cp * sy,
    cr * cp * sy - sr * sp * cy,
  ];
}

export function matrixFromQuaternion([w, x, y, z]: Quaternion): Matrix3 {
  // Dividing by the squared length tolerates quaternions that were rounded on the wire.
  const s = 2 / (w * w + x * x + y * y + z * z || 1);
  return [
    [1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y)],
    [s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x)],
    [s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y)],
  ];
}

export function rotate(m: Matrix3, v: Vec3): Vec3 {
  return [dot(m[0], v), dot(m[1], v), dot(m[2], v)];
}

/** For a rotation, also its inverse. */
export function transpose([x, y, z]: Matrix3): Matrix3 {
  return [
    [x[0], y[0], z[0]],
    [x[1], y[1], z[1]],
    [x[2], y[2], z[2]],
  ];
}

export function multiply(a: Matrix3, b: Matrix3): Matrix3 {
  const columns = transpose(b);
  return [rotate(columns, a[0]), rotate(columns, a[1]), rotate(columns, a[2])];
}

/**
 * The right-handed axes through an origin, a point on +X and a point on the +Y side, as the rows X, Y, Z.
 * Undefined when the points lie on one line.
 */
export function axesFromPoints(origin: Vec3, onX: Vec3, towardY: Vec3): Matrix3 | undefined {
  const x = normalize(subtract(onX, origin));
  const perpendicular = cross(x, normalize(subtract(towardY, origin)));
  if (length(perpendicular) < 1e-6) return undefined;
  const z = normalize(perpendicular);
  return [x, cross(z, x), z];
}

/** Right-handed about `axis`: about +Z, which points down, a positive angle turns +X toward +Y. */
export function matrixFromAxisAngle(axis: Vec3, angleDeg: number): Matrix3 {
  const half = radians(angleDeg / 2);
  return matrixFromQuaternion([Math.cos(half), ...scale(normalize(axis), Math.sin(half))]);
}

export function angleBetweenDeg(a: Vec3, b: Vec3): number {
  return degrees(Math.atan2(length(cross(a, b)), dot(a, b)));
}

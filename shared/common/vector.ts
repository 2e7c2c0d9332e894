/** A point or direction in the tracker's frame: X forward, Y right, Z down. */
export type Vec3 = readonly [number, number, number];

export const ORIGIN: Vec3 = [0, 0, 0];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (v: Vec3, factor: number): Vec3 => [v[0] * factor, v[1] * factor, v[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (v: Vec3): number => Math.sqrt(dot(v, v));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector stays zero. */
export function normalize(v: Vec3): Vec3 {
  const size = length(v);
  return size === 0 ? v : scale(v, 1 / size);
}

export function centroid(points: readonly Vec3[]): Vec3 {
  return points.length === 0 ? ORIGIN : scale(points.reduce(add), 1 / points.length);
}

/** Three consecutive values of a flat list. */
export function vec3At(values: ArrayLike<number>, offset = 0): Vec3 {
  return [values[offset] ?? NaN, values[offset + 1] ?? NaN, values[offset + 2] ?? NaN];
}

export interface Box {
  min: Vec3;
  max: Vec3;
}

export function boxAround(points: readonly Vec3[]): Box {
  const corner = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? ORIGIN);
  return { min: corner(Math.min), max: corner(Math.max) };
}

export function unitAlong(axis: number): Vec3 {
  return [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
}

/** The part of `v` that is square to `direction`. */
export function squareTo(v: Vec3, direction: Vec3): Vec3 {
  const unit = normalize(direction);
  return subtract(v, scale(unit, dot(v, unit)));
}

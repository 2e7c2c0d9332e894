import { fixed, METRES_PER_INCH, round } from '../common/numbers';
import { axesFromPoints, eulerFromMatrix, transpose } from '../common/rotation';
import { ORIGIN, scale, unitAlong, type Vec3 } from '../common/vector';
import type { Alignment } from '../config/settings';

const DECIMALS = 4;

export function vectorText(vector: Vec3, decimals = DECIMALS): string {
  return `(${vector.map((part) => fixed(part, decimals)).join(', ')})`;
}

/** Vrui's driver works in inches. */
export function translation(offsetM: Vec3): string {
  return `translate ${vectorText(scale(offsetM, 1 / METRES_PER_INCH))}`;
}

/** From the constellation's frame to the alignment frame. Vrui applies the rightmost factor first. */
export function alignmentTransformation({ origin, onX, onY }: Alignment): string {
  const axes = axesFromPoints(origin, onX, onY);
  const [yaw, pitch, roll] = axes ? eulerFromMatrix(transpose(axes)) : ORIGIN;
  const rotations = [roll, pitch, yaw].flatMap((angleDeg, axis) =>
    round(angleDeg, DECIMALS) === 0 ? [] : [`rotate ${vectorText(unitAlong(axis), 1)}, ${fixed(-angleDeg, DECIMALS)}`],
  );
  return [...rotations, translation(scale(origin, -1))].join(' * ');
}

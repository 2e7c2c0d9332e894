import { round } from '../common/numbers';
import { axesFromPoints, eulerFromMatrix, matrixFromEuler, rotate, transpose, type Euler } from '../common/rotation';
import { add, ORIGIN, vec3At, type Vec3 } from '../common/vector';
import type { Alignment } from './settings';

/** The length that the tracker itself uses (guide p64). Shorter arms would lose angle to rounding. */
const ARM_M = 2;

export function alignmentFromRotation(origin: Vec3, rotation: Euler): Alignment {
  const matrix = matrixFromEuler(rotation);
  const pointAt = (arm: Vec3): Vec3 => vec3At(add(origin, rotate(matrix, arm)).map((metres) => round(metres, 4)));
  return { origin, onX: pointAt([ARM_M, 0, 0]), onY: pointAt([0, ARM_M, 0]) };
}

export function rotationOfAlignment({ origin, onX, onY }: Alignment): Euler {
  const axes = axesFromPoints(origin, onX, onY);
  return axes ? vec3At(eulerFromMatrix(transpose(axes)).map((angle) => round(angle, 2))) : ORIGIN;
}

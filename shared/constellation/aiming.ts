import { angleBetweenDeg, matrixFromEuler, rotate } from '../common/rotation';
import { length, squareTo, subtract, type Vec3 } from '../common/vector';
import { orientationOf, type DataRecord } from '../protocol/data-record';

const WIDEST_AIM_DEG = 10;

/** The target nearest to where the station's +X axis points, and how far the line of aim passes from it (guide p141). */
export function aimedAt<Target extends { position: Vec3 }>(
  record: DataRecord,
  targets: readonly Target[],
): { target: Target; missM: number } | undefined {
  const [{ position }, euler] = [record, orientationOf(record)];
  if (!position || !euler) return undefined;
  const aim = rotate(matrixFromEuler(euler), [1, 0, 0]);
  const offAimDeg = (target: Target): number => angleBetweenDeg(aim, subtract(target.position, position));
  const [target] = targets
    .filter((each) => offAimDeg(each) <= WIDEST_AIM_DEG)
    .sort((a, b) => offAimDeg(a) - offAimDeg(b));
  return target && { target, missM: length(squareTo(subtract(target.position, position), aim)) };
}

import { axesFromPoints, matrixFromEuler, rotate, transpose } from '../../common/rotation';
import { add, ORIGIN, subtract, type Vec3 } from '../../common/vector';
import type { Alignment } from '../../config/settings';
import { orientationOf, type DataRecord } from '../../protocol/data-record';

/** The station's own settings that move the position in its records. */
export interface StationFrame {
  alignment?: Alignment | undefined;
  tipOffsetM?: Vec3 | undefined;
}

/** Where the station itself is, in the constellation's frame. A record with no orientation keeps its tip offset. */
export function constellationPosition(record: DataRecord, { alignment, tipOffsetM }: StationFrame): Vec3 | undefined {
  if (!record.position) return undefined;
  const euler = orientationOf(record);
  const tip = euler && tipOffsetM ? rotate(matrixFromEuler(euler), tipOffsetM) : ORIGIN;
  const aligned = subtract(record.position, tip);
  const axes = alignment && axesFromPoints(alignment.origin, alignment.onX, alignment.onY);
  const position = axes ? add(alignment.origin, rotate(transpose(axes), aligned)) : aligned;
  return position.every(Number.isFinite) ? position : undefined;
}

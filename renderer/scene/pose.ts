import type { Object3D } from 'three';
import { radians } from '#shared/common/rotation';
import { ORIGIN } from '#shared/common/vector';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';

export function turnLike(object: Object3D, record: DataRecord): void {
  const [yaw, pitch, roll] = orientationOf(record) ?? ORIGIN;
  object.rotation.set(radians(roll), radians(pitch), radians(yaw), 'ZYX');
}

import { Matrix4, Vector3, type InstancedMesh } from 'three';
import type { Vec3 } from '#shared/common/vector';

const [side, forward, front] = [new Vector3(), new Vector3(), new Vector3()];
const placement = new Matrix4();
const NEARLY_ZERO = 1e-9;

/** Lays a copy's Y axis `along`, stretched, and turns its Z axis as far toward `facing` as that allows. */
export function writeInstance(
  mesh: InstancedMesh | null,
  index: number,
  at: Vec3,
  along: Vec3,
  facing: Vec3 = [0, 0, 1],
  stretch = 1,
): void {
  forward.fromArray(along).normalize();
  side.crossVectors(forward, front.fromArray(facing));
  // Facing straight along, any side will do.
  if (side.lengthSq() < NEARLY_ZERO) side.set(forward.y - forward.z, forward.z - forward.x, forward.x - forward.y);
  front.crossVectors(side.normalize(), forward);
  mesh?.setMatrixAt(index, placement.makeBasis(side, forward.multiplyScalar(stretch), front).setPosition(...at));
}

/** Draws the first copies, and sends only those to the graphics card. */
export function showInstances(mesh: InstancedMesh | null, count: number): void {
  if (!mesh) return;
  mesh.count = count;
  mesh.instanceMatrix.addUpdateRange(0, count * mesh.instanceMatrix.itemSize);
  mesh.instanceMatrix.needsUpdate = true;
}

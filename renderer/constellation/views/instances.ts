import { Object3D, Vector3, type InstancedMesh } from 'three';
import type { Vec3 } from '#shared/common/vector';
import { MAX_DISCS } from '#shared/protocol/disc';

/** three.js builds cylinders and cones along Y. */
const MODEL_AXIS = new Vector3(0, 1, 0);
const placer = new Object3D();
const direction = new Vector3();

/** The properties of an instanced mesh with room for one shape a disc. */
export const ONE_A_DISC = {
  args: [undefined, undefined, MAX_DISCS] as [undefined, undefined, number],
  frustumCulled: false,
};

export function fill(mesh: InstancedMesh | null, items: readonly { at: Vec3; along: Vec3; size?: Vec3 }[]): void {
  if (!mesh) return;
  items.forEach(({ at, along, size = [1, 1, 1] }, index) => {
    placer.position.set(...at);
    placer.scale.set(...size);
    placer.quaternion.setFromUnitVectors(MODEL_AXIS, direction.set(...along).normalize());
    placer.updateMatrix();
    mesh.setMatrixAt(index, placer.matrix);
  });
  // The old bounds would make a moved disc impossible to hit.
  Object.assign(mesh, { count: items.length, boundingSphere: null }).instanceMatrix.needsUpdate = true;
}

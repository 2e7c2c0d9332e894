import { useMemo, useRef, type ReactElement } from 'react';
import { BufferAttribute, type BufferGeometry, type InstancedMesh } from 'three';
import { subtract } from '#shared/common/vector';
import { MAX_DISCS } from '#shared/protocol/disc';
import { chainsOf } from '#shared/site/chain';
import type { Palette } from '../../kit/palette';
import { showInstances, writeInstance } from '../../scene/orient-instances';
import { tint } from '../../scene/tint';
import { cablesOf, startOf, type Cable } from './cable-route';
import { ONE_A_DISC } from './instances';
import { useShownSite } from './use-shown-site';

const ARC_SEGMENTS = 8;
const NUMBERS_PER_ARC = 2 * 3 * ARC_SEGMENTS;

export const cableColour = ({ axes }: Palette): string => axes[2];

/** The parabola through a cable's three points, as separate segments. */
function writeArc(numbers: Float32Array, offset: number, { from, middle, to }: Cable): void {
  for (let end = 0; end < 2 * ARC_SEGMENTS; end++) {
    const share = Math.ceil(end / 2) / ARC_SEGMENTS;
    for (const axis of [0, 1, 2] as const) {
      const bowM = middle[axis] - (from[axis] + to[axis]) / 2;
      const straightM = from[axis] + share * (to[axis] - from[axis]);
      numbers[offset + 3 * end + axis] = straightM + 4 * share * (1 - share) * bowM;
    }
  }
}

/** The order of the cable, as the IDs give it: a ball where each chain starts, and an arrow on every link. */
export function CableMeshes({ palette }: { palette: Palette }): ReactElement {
  const arcs = useRef<BufferGeometry>(null);
  const arrows = useRef<InstancedMesh>(null);
  const starts = useRef<InstancedMesh>(null);
  const numbers = useMemo(() => new Float32Array(MAX_DISCS * NUMBERS_PER_ARC), []);
  const points = useMemo(() => new BufferAttribute(numbers, 3), [numbers]);

  useShownSite((site) => {
    const chains = chainsOf(site);
    const cables = chains.flatMap(cablesOf);
    cables.forEach((cable, index) => {
      writeArc(numbers, index * NUMBERS_PER_ARC, cable);
      writeInstance(arrows.current, index, cable.middle, subtract(cable.to, cable.from));
    });
    const firsts = chains.flatMap(({ pieces }) => pieces.slice(0, 1));
    firsts.forEach((first, index) => writeInstance(starts.current, index, startOf(first), first[0].normal));
    showInstances(arrows.current, cables.length);
    showInstances(starts.current, firsts.length);
    points.addUpdateRange(0, cables.length * NUMBERS_PER_ARC);
    Object.assign(points, { needsUpdate: true });
    arcs.current?.setDrawRange(0, cables.length * 2 * ARC_SEGMENTS);
  });

  const colour = cableColour(palette);
  return (
    <>
      <lineSegments frustumCulled={false}>
        <bufferGeometry ref={arcs}>
          <primitive object={points} attach="attributes-position" />
        </bufferGeometry>
        <lineBasicMaterial color={tint(palette, colour, 0.6)} />
      </lineSegments>
      <instancedMesh ref={arrows} {...ONE_A_DISC}>
        <coneGeometry args={[0.035, 0.12, 8]} />
        <meshBasicMaterial color={colour} />
      </instancedMesh>
      <instancedMesh ref={starts} {...ONE_A_DISC}>
        <sphereGeometry args={[0.045, 12, 8]} />
        <meshBasicMaterial color={colour} />
      </instancedMesh>
    </>
  );
}

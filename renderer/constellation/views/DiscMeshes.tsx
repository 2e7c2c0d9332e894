import { useThree } from '@react-three/fiber';
import { useEffect, useRef, type ReactElement } from 'react';
import { Color, DoubleSide, type InstancedMesh } from 'three';
import { radians } from '#shared/common/rotation';
import { add, ORIGIN, scale, subtract } from '#shared/common/vector';
import { BEAM_HALF_ANGLE_DEG } from '#shared/constellation/acoustics';
import { rangeOf } from '#shared/site/site';
import type { Palette } from '../../kit/palette';
import { shownSite, useEditor, useGesture, watchEditor } from '../editor-store';
import { movingKeys } from '../gestures/selection';
import { fill, ONE_A_DISC } from './instances';
import { DISC_RADIUS_M } from './space-picking';

const NORMAL_M = 0.28;
const BEAM = radians(BEAM_HALF_ANGLE_DEG);

/** Each kind of shape is one instanced mesh, so the draw calls are the same for any number of discs. */
export function DiscMeshes({ palette }: { palette: Palette }): ReactElement {
  const bodies = useRef<InstancedMesh>(null);
  const normals = useRef<InstancedMesh>(null);
  const cones = useRef<InstancedMesh>(null);
  const invalidate = useThree((state) => state.invalidate);

  useEffect(() => {
    const [plain, chosen] = [new Color(palette.accent), new Color(palette.warning)];
    function update(): void {
      const site = shownSite();
      const { selection, shows } = useEditor.getState();
      const keys = new Set(selection);
      const [reachM, radiusM] = [rangeOf(site) * Math.cos(BEAM), rangeOf(site) * Math.sin(BEAM)];
      const beaming = shows.includes('cones') ? site.discs.filter(({ key }) => keys.size === 0 || keys.has(key)) : [];
      fill(
        bodies.current,
        site.discs.map(({ position, normal }) => ({ at: position, along: normal })),
      );
      fill(
        normals.current,
        shows.includes('normals')
          ? site.discs.map(({ position, normal }) => ({
              at: add(position, scale(normal, NORMAL_M / 2)),
              along: normal,
            }))
          : [],
      );
      fill(
        cones.current,
        beaming.map(({ position, normal }) => ({
          at: add(position, scale(normal, reachM / 2)),
          along: subtract(ORIGIN, normal),
          size: [radiusM, reachM, radiusM],
        })),
      );
      const { movesFrame } = useGesture.getState();
      const lit = movingKeys();
      const colourOf = (key: number): Color => (!!movesFrame || lit.has(key) ? chosen : plain);
      // The first is set even with no discs, because the material is built for colours only if there are some.
      bodies.current?.setColorAt(0, plain);
      site.discs.forEach(({ key }, index) => bodies.current?.setColorAt(index, colourOf(key)));
      if (bodies.current?.instanceColor) bodies.current.instanceColor.needsUpdate = true;
      invalidate();
    }
    update();
    return watchEditor(update);
  }, [palette, invalidate]);

  return (
    <>
      <instancedMesh ref={bodies} {...ONE_A_DISC}>
        <cylinderGeometry args={[DISC_RADIUS_M, DISC_RADIUS_M, 0.06, 14]} />
        <meshLambertMaterial />
      </instancedMesh>
      <instancedMesh ref={normals} {...ONE_A_DISC}>
        <coneGeometry args={[0.022, NORMAL_M, 4, 1, true]} />
        <meshBasicMaterial color={palette.accent} />
      </instancedMesh>
      <instancedMesh ref={cones} {...ONE_A_DISC}>
        <coneGeometry args={[1, 1, 24, 1, true]} />
        <meshBasicMaterial color={palette.accent} transparent opacity={0.06} depthWrite={false} side={DoubleSide} />
      </instancedMesh>
    </>
  );
}

import { useRef, type ReactElement } from 'react';
import type { InstancedMesh } from 'three';
import { add, centroid, distance, normalize, scale, subtract } from '#shared/common/vector';
import { stripsOf } from '#shared/site/layout';
import type { Palette } from '../../kit/palette';
import { showInstances, writeInstance } from '../../scene/orient-instances';
import { tint } from '../../scene/tint';
import { RAIL_OVERHANG_M } from './cable-route';
import { ONE_A_DISC } from './instances';
import { useShownSite } from './use-shown-site';

/** A SoniStrip's section is 37 by 25 mm. It is drawn twice as thick, to go with the enlarged discs. */
const RAIL = { widthM: 0.074, depthM: 0.05 };
const SOCKET = { widthM: 0.082, lengthM: 0.04, depthM: 0.058 };

/** Each strip as a flat rail that faces the way its discs do, with a cable socket at either end. */
export function StripMeshes({ palette }: { palette: Palette }): ReactElement {
  const rails = useRef<InstancedMesh>(null);
  const sockets = useRef<InstancedMesh>(null);
  useShownSite((site) => {
    const strips = stripsOf(site);
    strips.forEach(({ discs: [first, { normal }, last] }, index) => {
      const middle = centroid([first.position, last.position]);
      const along = normalize(subtract(last.position, first.position));
      const halfM = distance(first.position, middle) + RAIL_OVERHANG_M;
      writeInstance(rails.current, index, middle, along, normal, 2 * halfM);
      writeInstance(sockets.current, 2 * index, add(middle, scale(along, -halfM)), along, normal);
      writeInstance(sockets.current, 2 * index + 1, add(middle, scale(along, halfM)), along, normal);
    });
    showInstances(rails.current, strips.length);
    showInstances(sockets.current, 2 * strips.length);
  });
  return (
    <>
      <instancedMesh ref={rails} {...ONE_A_DISC}>
        <boxGeometry args={[RAIL.widthM, 1, RAIL.depthM]} />
        <meshLambertMaterial color={tint(palette, palette.muted, 0.7)} />
      </instancedMesh>
      <instancedMesh ref={sockets} {...ONE_A_DISC}>
        <boxGeometry args={[SOCKET.widthM, SOCKET.lengthM, SOCKET.depthM]} />
        <meshLambertMaterial color={tint(palette, palette.text, 0.8)} />
      </instancedMesh>
    </>
  );
}

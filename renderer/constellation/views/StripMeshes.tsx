import { useThree } from '@react-three/fiber';
import { useEffect, useRef, type ReactElement } from 'react';
import type { InstancedMesh } from 'three';
import { centroid, distance, subtract } from '#shared/common/vector';
import { positionsOf, stripsOf } from '#shared/site/layout';
import type { Palette } from '../../kit/palette';
import { shownSite, watchEditor } from '../editor-store';
import { fill, ONE_A_DISC } from './instances';

export function StripMeshes({ palette }: { palette: Palette }): ReactElement {
  const rails = useRef<InstancedMesh>(null);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => {
    function update(): void {
      const site = shownSite();
      fill(
        rails.current,
        stripsOf(site).map(({ discs }) => ({
          at: centroid(positionsOf(discs)),
          along: subtract(discs[2].position, discs[0].position),
          size: [1, distance(discs[0].position, discs[2].position), 1],
        })),
      );
      invalidate();
    }
    update();
    return watchEditor(update);
  }, [invalidate]);
  return (
    <instancedMesh ref={rails} {...ONE_A_DISC}>
      <cylinderGeometry args={[0.02, 0.02, 1, 4, 1, true]} />
      <meshLambertMaterial color={palette.muted} />
    </instancedMesh>
  );
}

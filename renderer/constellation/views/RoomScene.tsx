import type { ReactElement } from 'react';
import type { Palette } from '../../kit/palette';
import { useStation } from '../../client/samples';
import { Axes } from '../../scene/parts';
import { useSite } from '../../site/site-store';
import { useEditor } from '../editor-store';
import { useOverlays } from '../overlay-store';
import { CableMeshes } from './CableMeshes';
import { AXES_M, sceneryFor } from './room-state';
import { RoomShell } from './RoomShell';
import { CoverageSlice, LiveStation } from './space-parts';

/** What surrounds the discs. None of it takes the pointer. */
export function RoomScene({ palette }: { palette: Palette }): ReactElement {
  const { stations } = useStation();
  const showsStations = useEditor((state) => state.shows.includes('stations'));
  const hasCable = useEditor((state) => state.shows.includes('cable'));
  const coverage = useOverlays((state) => state.coverage);
  const scenery = useSite(({ site }) => sceneryFor(site));
  return (
    <>
      {scenery ? (
        <RoomShell scenery={scenery} palette={palette} />
      ) : (
        <gridHelper args={[20, 20, palette.line, palette.line]} rotation={[Math.PI / 2, 0, 0]} />
      )}
      <Axes lengthM={AXES_M} palette={palette} />
      {hasCable && <CableMeshes palette={palette} />}
      {coverage && <CoverageSlice overlay={coverage} />}
      {showsStations && stations.map((station) => <LiveStation key={station} station={station} palette={palette} />)}
    </>
  );
}

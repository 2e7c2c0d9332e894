import type { ReactElement } from 'react';
import { roomOf } from '#shared/site/site';
import type { Palette } from '../../kit/palette';
import { useStation } from '../../client/samples';
import { Axes } from '../../scene/parts';
import { useSite } from '../../site/site-store';
import { useEditor } from '../editor-store';
import { useOverlays } from '../overlay-store';
import { CoverageSlice, LiveStation } from './space-parts';

/** What surrounds the discs. None of it takes the pointer. */
export function RoomScene({ palette }: { palette: Palette }): ReactElement {
  const { stations } = useStation();
  const showsStations = useEditor((state) => state.shows.includes('stations'));
  const coverage = useOverlays((state) => state.coverage);
  const floorZ = useSite(({ site }) => (site.discs.length > 0 ? roomOf(site).max[2] : 0));
  return (
    <>
      <gridHelper
        args={[20, 20, palette.line, palette.line]}
        rotation={[Math.PI / 2, 0, 0]}
        position={[0, 0, floorZ + 0.01]}
      />
      <Axes lengthM={0.8} palette={palette} />
      {coverage && <CoverageSlice overlay={coverage} />}
      {showsStations && stations.map((station) => <LiveStation key={station} station={station} palette={palette} />)}
    </>
  );
}

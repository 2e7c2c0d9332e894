import { useEffect, useRef, useState, type ReactElement } from 'react';
import { usePalette } from '../../kit/palette';
import { Scene } from '../../scene/Scene';
import { DiscMeshes } from './DiscMeshes';
import { RoomScene } from './RoomScene';
import { controlSpace, type SpaceControl } from './space-controller';
import { SpaceCamera } from './SpaceCamera';
import { SpaceLabels } from './SpaceLabels';
import { StripMeshes } from './StripMeshes';
import { ViewCube } from './ViewCube';
import { HOME_VIEWPOINT } from './viewpoints';

/** Three layers: the scene, its labels, and a canvas that takes the pointer and shows the handles. */
export default function SpaceView(): ReactElement {
  const palette = usePalette();
  const labels = useRef<HTMLCanvasElement>(null);
  const [surface, setSurface] = useState<HTMLCanvasElement | null>(null);
  const control = useRef<SpaceControl>(undefined);
  useEffect(() => {
    control.current = surface ? controlSpace(surface) : undefined;
    return () => control.current?.stop();
  }, [surface]);
  useEffect(() => control.current?.setPalette(palette), [surface, palette]);
  return (
    <div className="view">
      <Scene label="3D view" eye={HOME_VIEWPOINT}>
        {surface && <SpaceCamera surface={surface} />}
        <RoomScene palette={palette} />
        <StripMeshes palette={palette} />
        <DiscMeshes palette={palette} />
        <SpaceLabels canvas={labels} palette={palette} />
      </Scene>
      <canvas ref={labels} className="fill" aria-hidden />
      <canvas ref={setSurface} className="fill" role="img" aria-label="3D handles" tabIndex={0} />
      <span className="view-name">
        <b>3D</b> drag to orbit, right-drag to pan
      </span>
      <ViewCube />
    </div>
  );
}

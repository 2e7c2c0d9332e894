import { OrbitControls } from '@react-three/drei';
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef, useState, type ComponentRef, type ReactElement, type RefObject } from 'react';
import { Vector3 } from 'three';
import { add, boxAround, centroid, distance, normalize, scale } from '#shared/common/vector';
import { roomOf } from '#shared/site/site';
import { freshSurface } from '../../kit/canvas';
import { usePalette, type Palette } from '../../kit/palette';
import { useStation } from '../../client/samples';
import { Axes } from '../../scene/parts';
import { Scene } from '../../scene/Scene';
import { useSite } from '../../site/site-store';
import { pick, shownSite, useEditor } from '../editor-store';
import { useOverlays } from '../overlay-store';
import { DiscMeshes } from './DiscMeshes';
import { LabelPlacer } from './labels';
import { everything } from './plan-controller';
import { CoverageSlice, LiveStation } from './space-parts';

/** From behind, to the right and above. */
const TOWARD_EYE = normalize([-1, 0.55, -0.62]);

export default function SpaceView(): ReactElement {
  const palette = usePalette();
  const labels = useRef<HTMLCanvasElement>(null);
  const { stations } = useStation();
  const showsStations = useEditor((state) => state.shows.includes('stations'));
  const coverage = useOverlays((state) => state.coverage);
  const floorZ = useSite(({ site }) => (site.discs.length > 0 ? roomOf(site).max[2] : 0));
  const [isDragging, setIsDragging] = useState(false);
  return (
    <div className="view">
      <Scene label="3D view" eye={TOWARD_EYE} onMiss={(event) => pick([], event)}>
        <gridHelper
          args={[20, 20, palette.line, palette.line]}
          rotation={[Math.PI / 2, 0, 0]}
          position={[0, 0, floorZ + 0.01]}
        />
        <Axes lengthM={0.8} palette={palette} />
        <DiscMeshes palette={palette} onDragging={setIsDragging} />
        {coverage && <CoverageSlice overlay={coverage} />}
        {showsStations && stations.map((station) => <LiveStation key={station} station={station} palette={palette} />)}
        <Camera isFree={!isDragging} />
        <IdLabels canvas={labels} palette={palette} />
      </Scene>
      <canvas ref={labels} className="fill" style={{ pointerEvents: 'none' }} aria-hidden />
      <span className="view-name">
        <b>3D</b> drag a disc to move it, with Alt for up and down
      </span>
    </div>
  );
}

function Camera({ isFree }: { isFree: boolean }): ReactElement {
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const focus = useEditor((state) => state.focus);
  const isPlaced = useRef(false);
  useEffect(() => {
    if (!controls.current) return;
    const { object: camera, target } = controls.current;
    if (focus.zoom && isPlaced.current) camera.position.lerp(target, 1 - 1 / focus.zoom);
    else {
      const { min, max } = boxAround(focus.points ?? everything());
      const middle = centroid([min, max]);
      target.set(...middle);
      camera.position.set(...add(middle, scale(TOWARD_EYE, Math.max(4, 1.65 * distance(min, max)))));
    }
    isPlaced.current = true;
    controls.current.update();
  }, [focus]);
  return <OrbitControls ref={controls} enabled={isFree} enableDamping={false} />;
}

/** Written on a flat canvas over the scene, which costs no draw calls and stays sharp. */
function IdLabels({ canvas, palette }: { canvas: RefObject<HTMLCanvasElement | null>; palette: Palette }): null {
  const camera = useThree((state) => state.camera);
  useFrame(() => {
    const surface = freshSurface(canvas.current);
    if (!surface || !useEditor.getState().shows.includes('ids')) return;
    const { context, width, height } = surface;
    const labels = new LabelPlacer(context, palette, width, height);
    camera.updateMatrixWorld();
    for (const { id, position } of shownSite().discs) {
      const { x, y, z } = new Vector3(...position).project(camera);
      if (z < 1) labels.place(String(id), [((x + 1) * width) / 2, ((1 - y) * height) / 2]);
    }
  });
  return null;
}

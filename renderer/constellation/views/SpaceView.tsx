import { OrbitControls } from '@react-three/drei';
import { useEffect, useRef, useState, type ComponentRef, type ReactElement } from 'react';
import { add, boxAround, centroid, distance, normalize, scale } from '#shared/common/vector';
import { usePalette } from '../../kit/palette';
import { Scene } from '../../scene/Scene';
import { pick, useEditor } from '../editor-store';
import { DiscMeshes } from './DiscMeshes';
import { everything } from './plan-controller';
import { RoomScene } from './RoomScene';
import { SpaceLabels } from './SpaceLabels';
import { StripMeshes } from './StripMeshes';

/** From behind, to the right and above. */
const TOWARD_EYE = normalize([-1, 0.55, -0.62]);

export default function SpaceView(): ReactElement {
  const palette = usePalette();
  const labels = useRef<HTMLCanvasElement>(null);
  const [isDragging, setIsDragging] = useState(false);
  return (
    <div className="view">
      <Scene label="3D view" eye={TOWARD_EYE} onMiss={(event) => pick([], event)}>
        <RoomScene palette={palette} />
        <StripMeshes palette={palette} />
        <DiscMeshes palette={palette} onDragging={setIsDragging} />
        <Camera isFree={!isDragging} />
        <SpaceLabels canvas={labels} palette={palette} />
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

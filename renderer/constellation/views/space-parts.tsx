import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import {
  BufferAttribute,
  CanvasTexture,
  DoubleSide,
  NearestFilter,
  SRGBColorSpace,
  type BufferGeometry,
  type Group,
} from 'three';
import { PLANES } from '#shared/constellation/planes';
import type { Palette } from '../../kit/palette';
import { useFrames } from '../../client/samples';
import { StationModel } from '../../scene/parts';
import { turnLike } from '../../scene/pose';
import type { CoverageOverlay } from '../overlay-store';
import { heatImage } from './heat-image';
import { drawnStations, STATION_M } from './room-state';
import { stationTrails, TRAIL_POINTS } from './trails';

export function CoverageSlice({ overlay }: { overlay: CoverageOverlay }): ReactElement {
  const { min, size, stepM } = overlay.coverage;
  const texture = useMemo(
    () =>
      Object.assign(new CanvasTexture(heatImage(overlay, PLANES.XY)), {
        magFilter: NearestFilter,
        colorSpace: SRGBColorSpace,
      }),
    [overlay],
  );
  useEffect(() => () => texture.dispose(), [texture]);
  const [lengthM, widthM] = [size[0] * stepM, size[1] * stepM];
  // The image runs along Y and then along X. A quarter turn puts its top left corner at the lowest of both.
  return (
    <mesh position={[min[0] + lengthM / 2, min[1] + widthM / 2, overlay.through[2]]} rotation={[0, 0, Math.PI / 2]}>
      <planeGeometry args={[widthM, lengthM]} />
      <meshBasicMaterial map={texture} transparent side={DoubleSide} depthWrite={false} />
    </mesh>
  );
}

export function LiveStation({ station, palette }: { station: number; palette: Palette }): ReactElement {
  const whole = useRef<Group>(null);
  const model = useRef<Group>(null);
  const path = useRef<BufferGeometry>(null);
  const invalidate = useThree((state) => state.invalidate);
  const points = useMemo(() => new BufferAttribute(new Float32Array(3 * TRAIL_POINTS), 3), []);
  const [isTracking, setIsTracking] = useState(true);
  const colour = isTracking ? palette.good : palette.error;

  useEffect(() => () => void drawnStations.delete(station), [station]);

  useFrames(() => {
    const live = stationTrails().find(({ record }) => record.station === station);
    if (!whole.current || !model.current || !path.current || !(live ?? whole.current.visible)) return;
    whole.current.visible = !!live;
    if (live) {
      drawnStations.set(station, live);
      setIsTracking(live.isTracking);
      model.current.position.set(...live.position);
      turnLike(model.current, live.record);
      Object.assign(points.set(live.trail.flat()), { needsUpdate: true });
      path.current.setDrawRange(0, live.trail.length);
    } else drawnStations.delete(station);
    invalidate();
  }, 66);

  return (
    <group ref={whole} visible={false}>
      <StationModel ref={model} station={station} colour={colour} finColour={palette.text} size={STATION_M} />
      <points frustumCulled={false}>
        <bufferGeometry ref={path}>
          <primitive object={points} attach="attributes-position" />
        </bufferGeometry>
        <pointsMaterial color={colour} size={1.5} sizeAttenuation={false} transparent opacity={0.4} />
      </points>
    </group>
  );
}

import { useReducedMotion } from '@mantine/hooks';
import { OrbitControls } from '@react-three/drei';
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef, type ComponentRef, type ReactElement } from 'react';
import { MathUtils, MOUSE, type PerspectiveCamera } from 'three';
import { radians } from '#shared/common/rotation';
import { add, boxAround, centroid, normalize, scale, vec3At, type Vec3 } from '#shared/common/vector';
import { useSite } from '../../site/site-store';
import { useEditor } from '../editor-store';
import { everything } from './plan-controller';
import { sceneryFor } from './room-state';
import { useSpaceCamera } from './space-camera-store';
import { SpaceViewport } from './space-viewport';
import { distanceToSee, HOME_VIEWPOINT, viewpointBetween } from './viewpoints';

type Orbit = ComponentRef<typeof OrbitControls>;

const BUTTONS = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };
const TURN_MS = 280;
const NEAREST_FRAMING_M = 4;
/** The share of the view that framed points may fill. */
const FILL = 0.92;

function viewpointNow({ object, target }: Orbit): Vec3 {
  return normalize(vec3At(object.position.clone().sub(target).toArray()));
}

function lookFrom(orbit: Orbit, viewpoint: Vec3, distanceM: number): void {
  orbit.object.position.set(...add(vec3At(orbit.target.toArray()), scale(viewpoint, distanceM)));
  orbit.update();
}

function cornersAround(points: readonly Vec3[]): Vec3[] {
  const { min, max } = boxAround(points);
  return [min, max].flatMap(([x]) => [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])));
}

function wholeRoom(): Vec3[] {
  const floor = sceneryFor(useSite.getState().site)?.floor ?? [];
  return [...everything(), ...floor];
}

function frame(orbit: Orbit, points: readonly Vec3[], viewpoint: Vec3): void {
  const { fov, aspect } = orbit.object as PerspectiveCamera;
  const tanUp = FILL * Math.tan(radians(fov / 2));
  const corners = cornersAround(points);
  const middle = centroid(corners);
  const distanceM = distanceToSee(corners, middle, viewpoint, [tanUp * aspect, tanUp]);
  orbit.target.set(...middle);
  lookFrom(orbit, viewpoint, Math.max(NEAREST_FRAMING_M, distanceM));
}

/** Orbits, pans and zooms with the pointer on `surface`, and follows the toolbar and the view cube. */
export function SpaceCamera({ surface }: { surface: HTMLElement }): ReactElement {
  const controls = useRef<Orbit>(null);
  const isPlaced = useRef(false);
  const turn = useRef<{ from: Vec3; to: Vec3; startMs: number }>(undefined);
  const invalidate = useThree((state) => state.invalidate);
  const focus = useEditor((state) => state.focus);
  const heading = useSpaceCamera((state) => state.heading);
  const isInstant = useReducedMotion();

  useEffect(() => () => useSpaceCamera.setState({ isHeld: false }, true), []);

  useEffect(() => {
    const orbit = controls.current;
    if (!orbit || useSpaceCamera.getState().isHeld) return;
    const viewpoint = useSpaceCamera.getState().heading ?? viewpointNow(orbit);
    if (!isPlaced.current) frame(orbit, focus.points ?? wholeRoom(), HOME_VIEWPOINT);
    else if (focus.zoom) lookFrom(orbit, viewpointNow(orbit), orbit.getDistance() / focus.zoom);
    else frame(orbit, focus.points ?? wholeRoom(), viewpoint);
    isPlaced.current = true;
  }, [focus]);

  useEffect(() => {
    if (!controls.current) return;
    turn.current = heading && { from: viewpointNow(controls.current), to: heading, startMs: performance.now() };
    invalidate();
  }, [heading, invalidate]);

  // Ahead of everything that is drawn from the camera's place.
  useFrame(({ camera, size }) => {
    const orbit = controls.current;
    if (!orbit || !isPlaced.current) return;
    if (turn.current && !useSpaceCamera.getState().isHeld) {
      const { from, to, startMs } = turn.current;
      const share = isInstant ? 1 : MathUtils.smoothstep(performance.now() - startMs, 0, TURN_MS);
      lookFrom(orbit, viewpointBetween(from, to, share), orbit.getDistance());
      if (share < 1) invalidate();
      else if (useSpaceCamera.getState().heading === to) stopTurning();
    }
    const view = new SpaceViewport(camera as PerspectiveCamera, size.width, size.height);
    if (!useSpaceCamera.getState().view?.equals(view)) useSpaceCamera.setState({ view });
  }, -0.5);

  return (
    <OrbitControls
      ref={controls}
      domElement={surface}
      enableDamping={false}
      mouseButtons={BUTTONS}
      zoomToCursor
      minDistance={0.3}
      maxDistance={300}
      onStart={stopTurning}
    />
  );
}

function stopTurning(): void {
  useSpaceCamera.setState({ heading: undefined });
}

import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import { Matrix4, type BufferGeometry, type Color, type Group } from 'three';
import type { RigidMotion } from '#shared/site/motion';
import type { Scenery } from '#shared/site/scenery';
import type { Palette } from '../../kit/palette';
import { PERSON } from '../../scene/shapes';
import { tint } from '../../scene/tint';
import { useGesture } from '../editor-store';
import { cornersOf, dashed, edgesOf, facesOf, gridOn, linesOf } from './room-geometry';

/** From the back. The room is painted before all else and hides nothing, wherever the camera is. */
const FACES = ['walls', 'floor', 'screens'] as const;
const LINES = ['grid', 'edges', 'screenEdges'] as const;
type Part = (typeof FACES)[number] | (typeof LINES)[number];

function partsOf({ floor, isFloorAssumed, walls, screens }: Scenery): Record<Part, BufferGeometry> {
  const floorEdges = isFloorAssumed ? edgesOf(floor).flatMap(dashed) : edgesOf(floor);
  return {
    walls: facesOf(walls.map(cornersOf)),
    floor: facesOf([floor]),
    screens: facesOf(screens.map(cornersOf)),
    grid: linesOf([...gridOn(floor), ...walls.map(cornersOf).flatMap(edgesOf)]),
    edges: linesOf(floorEdges),
    screenEdges: linesOf(screens.map(cornersOf).flatMap(edgesOf).flatMap(dashed)),
  };
}

function coloursOf(palette: Palette): Record<Part | 'person', Color> {
  return {
    walls: tint(palette, palette.muted, 0.045),
    floor: tint(palette, palette.muted, 0.1),
    screens: tint(palette, palette.accent, 0.09),
    grid: tint(palette, palette.muted, 0.24),
    edges: tint(palette, palette.muted, 0.65),
    screenEdges: tint(palette, palette.accent, 0.5),
    person: tint(palette, palette.muted, 0.8),
  };
}

function matrixOf({ matrix: [x, y, z], offset }: RigidMotion): Matrix4 {
  return new Matrix4().set(...x, offset[0], ...y, offset[1], ...z, offset[2], 0, 0, 0, 1);
}

/** The floor, the far walls, the screens and a see-through figure for scale. Whatever is assumed has a dashed edge. */
export function RoomShell({ scenery, palette }: { scenery: Scenery; palette: Palette }): ReactElement {
  const whole = useRef<Group>(null);
  const invalidate = useThree((state) => state.invalidate);
  const parts = useMemo(() => partsOf(scenery), [scenery]);
  const colours = useMemo(() => coloursOf(palette), [palette]);
  useEffect(() => () => Object.values(parts).forEach((geometry) => geometry.dispose()), [parts]);

  // The room goes along when the origin is dragged, and stands still when discs are.
  useEffect(
    () =>
      useGesture.subscribe(({ motion, movesFrame }) => {
        whole.current?.matrix.copy(motion && movesFrame ? matrixOf(motion) : new Matrix4());
        whole.current?.updateMatrixWorld(true);
        invalidate();
      }),
    [invalidate],
  );

  const { at, facing } = scenery.person;
  const paintOrder = (part: Part): number => [...FACES, ...LINES].indexOf(part) - FACES.length - LINES.length;
  return (
    <group ref={whole} matrixAutoUpdate={false}>
      {FACES.map((part) => (
        <mesh key={part} geometry={parts[part]} renderOrder={paintOrder(part)}>
          <meshBasicMaterial color={colours[part]} depthWrite={false} />
        </mesh>
      ))}
      {LINES.map((part) => (
        <lineSegments key={part} geometry={parts[part]} renderOrder={paintOrder(part)}>
          <lineBasicMaterial color={colours[part]} depthWrite={false} />
        </lineSegments>
      ))}
      <mesh geometry={PERSON} position={at} rotation={[0, 0, Math.atan2(facing[1], facing[0])]}>
        <meshLambertMaterial color={colours.person} transparent opacity={0.6} />
      </mesh>
    </group>
  );
}

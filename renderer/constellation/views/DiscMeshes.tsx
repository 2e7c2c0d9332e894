import { useThree, type ThreeEvent } from '@react-three/fiber';
import { useEffect, useRef, type ReactElement } from 'react';
import { Color, DoubleSide, Plane, Raycaster, Vector2, Vector3, type InstancedMesh } from 'three';
import { radians } from '#shared/common/rotation';
import { add, ORIGIN, scale, subtract } from '#shared/common/vector';
import { BEAM_HALF_ANGLE_DEG } from '#shared/constellation/acoustics';
import { rangeOf } from '#shared/site/site';
import type { Palette } from '../../kit/palette';
import { endGesture, pick, shownSite, useEditor, watchEditor } from '../editor-store';
import { fill, ONE_A_DISC } from './instances';
import { addMeasuredPoint, previewShift, snapPoint } from './plan-gestures';

const NORMAL_M = 0.28;
const BEAM = radians(BEAM_HALF_ANGLE_DEG);

/** Each kind of shape is one instanced mesh, so the draw calls are the same for any number of discs. */
export function DiscMeshes({
  palette,
  onDragging,
}: {
  palette: Palette;
  onDragging: (isDragging: boolean) => void;
}): ReactElement {
  const bodies = useRef<InstancedMesh>(null);
  const normals = useRef<InstancedMesh>(null);
  const cones = useRef<InstancedMesh>(null);
  const { invalidate, camera, gl } = useThree();

  useEffect(() => {
    const [plain, chosen] = [new Color(palette.accent), new Color(palette.warning)];
    function update(): void {
      const site = shownSite();
      const { selection, shows } = useEditor.getState();
      const keys = new Set(selection);
      const [reachM, radiusM] = [rangeOf(site) * Math.cos(BEAM), rangeOf(site) * Math.sin(BEAM)];
      const beaming = shows.includes('cones') ? site.discs.filter(({ key }) => keys.size === 0 || keys.has(key)) : [];
      fill(
        bodies.current,
        site.discs.map(({ position, normal }) => ({ at: position, along: normal })),
      );
      fill(
        normals.current,
        shows.includes('normals')
          ? site.discs.map(({ position, normal }) => ({
              at: add(position, scale(normal, NORMAL_M / 2)),
              along: normal,
            }))
          : [],
      );
      fill(
        cones.current,
        beaming.map(({ position, normal }) => ({
          at: add(position, scale(normal, reachM / 2)),
          along: subtract(ORIGIN, normal),
          size: [radiusM, reachM, radiusM],
        })),
      );
      // The first is set even with no discs, because the material is built for colours only if there are some.
      bodies.current?.setColorAt(0, plain);
      site.discs.forEach(({ key }, index) => bodies.current?.setColorAt(index, keys.has(key) ? chosen : plain));
      if (bodies.current?.instanceColor) bodies.current.instanceColor.needsUpdate = true;
      invalidate();
    }
    update();
    return watchEditor(update);
  }, [palette, invalidate]);

  /** Drags level with the floor, or straight up and down with Alt. */
  function press({ instanceId = -1, nativeEvent: down, point }: ThreeEvent<PointerEvent>): void {
    const disc = shownSite().discs[instanceId];
    if (!disc || down.button !== 0) return;
    if (useEditor.getState().tool === 'measure') return addMeasuredPoint(disc.position);
    pick([disc.key], down);
    const facing = down.altKey ? camera.getWorldDirection(new Vector3()).setZ(0).normalize() : new Vector3(0, 0, 1);
    const surface = new Plane().setFromNormalAndCoplanarPoint(facing, point);
    const dragging = new AbortController();
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top, width, height } = gl.domElement.getBoundingClientRect();
      const caster = new Raycaster();
      caster.setFromCamera(new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height), camera);
      const offset = caster.ray.intersectPlane(surface, new Vector3())?.sub(point);
      if (offset && Math.hypot(clientX - down.clientX, clientY - down.clientY) > 3)
        previewShift(snapPoint(down.altKey ? [0, 0, offset.z] : [offset.x, offset.y, 0]));
    };
    const release = ({ type }: PointerEvent): void => {
      dragging.abort();
      endGesture(type === 'pointerup');
      onDragging(false);
    };
    onDragging(true);
    addEventListener('pointermove', follow, { signal: dragging.signal });
    for (const name of ['pointerup', 'pointercancel'] as const)
      addEventListener(name, release, { signal: dragging.signal });
  }

  return (
    <>
      <instancedMesh
        ref={bodies}
        {...ONE_A_DISC}
        onPointerDown={(event) => {
          event.stopPropagation();
          press(event);
        }}
      >
        <cylinderGeometry args={[0.07, 0.07, 0.06, 14]} />
        <meshLambertMaterial />
      </instancedMesh>
      <instancedMesh ref={normals} {...ONE_A_DISC}>
        <coneGeometry args={[0.022, NORMAL_M, 4, 1, true]} />
        <meshBasicMaterial color={palette.accent} />
      </instancedMesh>
      <instancedMesh ref={cones} {...ONE_A_DISC}>
        <coneGeometry args={[1, 1, 24, 1, true]} />
        <meshBasicMaterial color={palette.accent} transparent opacity={0.06} depthWrite={false} side={DoubleSide} />
      </instancedMesh>
    </>
  );
}

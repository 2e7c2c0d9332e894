import { clamp, fixed, snap } from '#shared/common/numbers';
import { degrees, wrapDegrees } from '#shared/common/rotation';
import { cross, dot, ORIGIN, subtract, unitAlong, vec3At, type Vec3 } from '#shared/common/vector';
import { insert, pivotOf } from '#shared/site/edits';
import { stripsOf, type SiteDisc } from '#shared/site/layout';
import { intoFrame, shiftBy, turnAbout } from '#shared/site/motion';
import type { Site } from '#shared/site/site';
import { currentLengthUnit } from '../../kit/length-unit';
import { useSite } from '../../site/site-store';
import { edit, endGesture, pick, select, useEditor, useGesture } from '../editor-store';
import { DISC_RADIUS_PX } from './draw-plan';
import type { Pixel, Viewport } from './viewport';

/** What a press turns into. `move` is called only once the pointer has really moved. */
export interface Drag {
  move?(to: Pixel): void;
  end?(hasMoved: boolean): void;
  box?: readonly [Pixel, Pixel];
}

const SNAP_DEG = 5;
/** Where the first part goes along the axis that the view cannot show: on a 3 m ceiling, or through the origin. */
const FIRST_DEPTH: Vec3 = [0, 0, -3];

export function snapPoint(point: Vec3): Vec3 {
  return vec3At(point.map((metres) => snap(metres, useEditor.getState().snapM)));
}

export function previewShift(offset: Vec3): void {
  if (!useEditor.getState().isLocked)
    useGesture.setState({
      motion: shiftBy(offset),
      note: `Move by ${currentLengthUnit().text(offset, 0.001)}`,
    });
}

export function addMeasuredPoint(point: Vec3): void {
  useEditor.setState(({ measured }) => ({ measured: measured.length === 1 ? [...measured, point] : [point] }));
}

export function beginDrag(view: Viewport, from: Pixel, event: PointerEvent): Drag {
  const { site } = useSite.getState();
  const { tool, selection } = useEditor.getState();
  const { depth } = view.plane;
  if (event.button !== 0) return panFrom(view, from);
  const hit = hitTest(site, view, from);
  const lastDepthM = (site.discs.at(-1)?.position ?? FIRST_DEPTH)[depth];
  const pressed = vec3At(snapPoint(view.toPoint(from)).map((metres, axis) => (axis === depth ? lastDepthM : metres)));
  const offsetTo = (to: Pixel): Vec3 => snapPoint(subtract(view.toPoint(to), view.toPoint(from)));

  if (typeof tool === 'object') return { end: () => edit((current) => insert(current, tool.layout, pressed)) };
  if (tool === 'measure')
    return { end: () => addMeasuredPoint(hit.length === 1 && hit[0] ? hit[0].position : pressed) };
  if (tool === 'origin') {
    return {
      move: (to) =>
        useGesture.setState({
          motion: intoFrame(subtract(ORIGIN, offsetTo(to)), 0),
          movesFrame: true,
          note: 'Moving everything against the origin',
        }),
      end: () => endGesture(true),
    };
  }
  const keys = hit.map(({ key }) => key);
  if (tool === 'rotate' && selection.length > 0)
    return {
      ...turnFrom(view, from, pivotOf(site, selection)),
      end: (hasMoved) => (hasMoved ? endGesture(true) : pick(keys, event)),
    };
  pick(keys, event);
  if (hit.length === 0) return boxFrom(view, from, site);
  const hasModifier = event.shiftKey || event.ctrlKey || event.metaKey;
  return {
    move: (to) => previewShift(offsetTo(to)),
    end: (hasMoved) => (hasMoved || hasModifier ? endGesture(true) : select(keys)),
  };
}

/** A disc under the pointer, or else the three of a strip whose rail is. */
function hitTest(site: Site, view: Viewport, [x, y]: Pixel): readonly SiteDisc[] {
  const reachPx = DISC_RADIUS_PX + 3;
  const gap = (from: SiteDisc, to = from): number => {
    const [[ax, ay], [bx, by]] = [view.toPixel(from.position), view.toPixel(to.position)];
    const along = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
    return Math.hypot(ax + along * (bx - ax) - x, ay + along * (by - ay) - y);
  };
  // Where discs lie behind one another, the one that is selected stays the one that is hit.
  const { selection } = useEditor.getState();
  const [nearest] = site.discs
    .filter((disc) => gap(disc) <= reachPx)
    .sort((a, b) => Number(selection.includes(b.key)) - Number(selection.includes(a.key)) || gap(a) - gap(b));
  return nearest
    ? [nearest]
    : (stripsOf(site).find(({ discs }) => gap(discs[0], discs[2]) <= reachPx - 2)?.discs ?? []);
}

function panFrom(view: Viewport, from: Pixel): Drag {
  let last = from;
  return {
    move(to) {
      view.pan(to[0] - last[0], to[1] - last[1]);
      last = to;
    },
  };
}

function turnFrom(view: Viewport, from: Pixel, pivot: Vec3): Drag {
  const axis = unitAlong(view.plane.depth);
  const armTo = (pixel: Pixel): Vec3 => subtract(view.toPoint(pixel, pivot[view.plane.depth]), pivot);
  return {
    move(to) {
      const { snapM, isLocked } = useEditor.getState();
      const freeDeg = degrees(Math.atan2(dot(cross(armTo(from), armTo(to)), axis), dot(armTo(from), armTo(to))));
      const angleDeg = snap(wrapDegrees(freeDeg), snapM > 0 ? SNAP_DEG : 0);
      if (!isLocked)
        useGesture.setState({ motion: turnAbout(pivot, axis, angleDeg), note: `Turn by ${fixed(angleDeg, 1)}°` });
    },
  };
}

function boxFrom(view: Viewport, from: Pixel, site: Site): Drag {
  const drag: Drag = {
    move(to) {
      drag.box = [from, to];
    },
    end() {
      const to = drag.box?.[1];
      const isInside = (pixel: Pixel): boolean =>
        !!to && ([0, 1] as const).every((axis) => (pixel[axis] - from[axis]) * (pixel[axis] - to[axis]) <= 0);
      select([
        ...new Set([
          ...useEditor.getState().selection,
          ...site.discs.filter(({ position }) => isInside(view.toPixel(position))).map(({ key }) => key),
        ]),
      ]);
    },
  };
  return drag;
}

import { add, cross, dot, length, scale, squareTo, unitAlong, type Vec3 } from '#shared/common/vector';
import { AXIS_NAMES, type Axis } from '#shared/constellation/planes';
import { useEditor } from '../editor-store';
import { hasHandles, shownPivot } from '../gestures/selection';
import { gapToLinePx } from './pixel-gaps';
import { discAt, isInside } from './space-picking';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

export interface SpaceHandle {
  kind: 'arrow' | 'plane' | 'ring' | 'pivot';
  /** Such as "Move X", "Move XY" or "Turn Z". */
  name: string;
  /** An arrow is along it. A plane or a ring is square to it. */
  axis: Axis;
  outline: readonly Pixel[];
}

const AXES = [0, 1, 2] as const;
const ARROW_PX = [14, 66] as const;
const PLANE_PX = [20, 44] as const;
const RING_PX = 92;
const RING_STEPS = 72;
const REACH_PX = 9;
/** Handles of full size would fill one of four views. */
const SMALL_VIEW = { belowPx: 360, scale: 0.75 };
/** Outside its own edge, a plane gives way to the lines by this much. */
const PLANE_YIELDS_PX = 3;
/** By the cosine between its axis and the line of sight, a handle that is seen too end-on to aim is left out. */
const FACING = { arrowAtMost: 0.95, planeAtLeast: 0.2, ringAtLeast: 0.1 };

export function axesAcross(axis: Axis): [Axis, Axis] {
  return [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
}

/** Finds the pixel at the end of an arm from the pivot. Arms are in pixels, so handles keep their size on screen. */
function armsFrom(view: SpaceViewport, pivot: Vec3): (armPx: Vec3) => Pixel {
  const metresPerPx = (view.height < SMALL_VIEW.belowPx ? SMALL_VIEW.scale : 1) / view.pixelsPerMAt(pivot);
  return (armPx) => view.toPixel(add(pivot, scale(armPx, metresPerPx)));
}

/** Points of the ring about an axis, through `spanRad` from the direction `start`. */
export function arcAbout(view: SpaceViewport, pivot: Vec3, axis: Axis, start: Vec3, spanRad: number): Pixel[] {
  const at = armsFrom(view, pivot);
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3].map(unitAlong) as [Vec3, Vec3];
  const startRad = Math.atan2(dot(start, second), dot(start, first));
  const steps = Math.max(1, Math.ceil((RING_STEPS * Math.abs(spanRad)) / (2 * Math.PI)));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angleRad = startRad + (spanRad * step) / steps;
    return at(add(scale(first, RING_PX * Math.cos(angleRad)), scale(second, RING_PX * Math.sin(angleRad))));
  });
}

/** Only the near half, which keeps three rings apart, unless the ring faces the eye. */
function ringOutline(view: SpaceViewport, pivot: Vec3, axis: Axis): Pixel[] {
  const sight = view.sightTo(pivot);
  if (Math.abs(sight[axis]) > FACING.arrowAtMost) return arcAbout(view, pivot, axis, view.up, 2 * Math.PI);
  return arcAbout(view, pivot, axis, cross(unitAlong(axis), sight), Math.PI);
}

/** On the side of the pivot that faces the eye, where the three planes cannot cover one another. */
function planeOutline(view: SpaceViewport, pivot: Vec3, axis: Axis): Pixel[] {
  const at = armsFrom(view, pivot);
  const sight = view.sightTo(pivot);
  const [first, second] = axesAcross(axis);
  const towardEye = (along: Axis, px: number): Vec3 => scale(unitAlong(along), sight[along] > 0 ? -px : px);
  const corner = (firstPx: number, secondPx: number): Pixel =>
    at(add(towardEye(first, firstPx), towardEye(second, secondPx)));
  const [near, far] = PLANE_PX;
  return [corner(near, near), corner(far, near), corner(far, far), corner(near, far), corner(near, near)];
}

/** In the order that they are drawn. Rotate has only the rings, and a pivot that can be dragged. */
export function spaceHandles(view: SpaceViewport): SpaceHandle[] {
  const pivot = shownPivot();
  if (!pivot || !hasHandles() || !view.isAhead(pivot)) return [];
  const at = armsFrom(view, pivot);
  const facing = (axis: Axis): number => Math.abs(view.sightTo(pivot)[axis]);

  const rings = AXES.filter((axis) => facing(axis) >= FACING.ringAtLeast).map((axis): SpaceHandle => ({
    kind: 'ring',
    name: `Turn ${AXIS_NAMES[axis]}`,
    axis,
    outline: ringOutline(view, pivot, axis),
  }));
  if (useEditor.getState().tool === 'rotate')
    return [...rings, { kind: 'pivot', name: 'Pivot', axis: 2, outline: [view.toPixel(pivot)] }];

  const planes = AXES.filter((axis) => facing(axis) >= FACING.planeAtLeast).map((axis): SpaceHandle => ({
    kind: 'plane',
    name: `Move ${AXIS_NAMES.filter((_, other) => other !== axis).join('')}`,
    axis,
    outline: planeOutline(view, pivot, axis),
  }));
  const arrows = AXES.filter((axis) => facing(axis) <= FACING.arrowAtMost).map((axis): SpaceHandle => {
    // Made longer by as much as it is foreshortened, so that all three are equally easy to hit.
    const stretch = 1 / length(squareTo(unitAlong(axis), view.sightTo(pivot)));
    const outline = ARROW_PX.map((px) => at(scale(unitAlong(axis), px * stretch)));
    return { kind: 'arrow', name: `Move ${AXIS_NAMES[axis]}`, axis, outline };
  });
  return [...rings, ...planes, ...arrows];
}

/** The rings cross many discs, and give way to them. */
export function handleAt(view: SpaceViewport, pixel: Pixel): SpaceHandle | undefined {
  const isOnDisc = !!discAt(view, pixel);
  const handles = spaceHandles(view).filter(({ kind }) => kind !== 'ring' || !isOnDisc);
  const gapTo = ({ kind, outline }: SpaceHandle): number => {
    const gapPx = gapToLinePx(pixel, outline);
    if (kind !== 'plane') return gapPx;
    return isInside(pixel, outline) ? -1 : gapPx + PLANE_YIELDS_PX;
  };
  return handles.filter((handle) => gapTo(handle) <= REACH_PX).sort((a, b) => gapTo(a) - gapTo(b))[0];
}

import { snap } from '#shared/common/numbers';
import { add, centroid, squareTo, subtract, unitAlong, vec3At, type Vec3 } from '#shared/common/vector';
import type { Axis } from '#shared/constellation/planes';
import { positionsOf, type SiteDisc } from '#shared/site/layout';
import { pick, select, useEditor } from '../editor-store';
import { openContextMenu } from '../gestures/context-menu';
import {
  beginMove,
  beginTurn,
  commitGesture,
  isGestureHeld,
  updateMove,
  updateTurn,
  useValue,
} from '../gestures/gesture';
import { hideGhost, insertionDepthM, placeGhost, showGhost } from '../gestures/ghost';
import { SNAP_REACH_PX, type Modifiers } from '../gestures/pointer';
import { shownPivot } from '../gestures/selection';
import { addMeasuredPoint } from './plan-gestures';
import { axesAcross, handleAt, type SpaceHandle } from './space-handles';
import { discAt, discsAt } from './space-picking';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

/** What a press turns into. Without `move`, a drag is left to the camera. */
export interface SpaceDrag {
  /** Called only once the pointer has really moved. */
  move?: (to: Pixel, modifiers: Modifiers) => void;
  end(hasMoved: boolean): void;
  handle?: SpaceHandle;
  /** The way from the pivot to where a ring was taken hold of. */
  grip?: Vec3;
}

/** Looking more nearly level than this sine, the floor is too thin on screen to drag across. */
const SIDE_ON = 0.1;

const hasModifier = ({ shiftKey, ctrlKey, metaKey }: Modifiers): boolean => shiftKey || ctrlKey || metaKey;
const keysOf = (discs: readonly SiteDisc[]): number[] => discs.map(({ key }) => key);
const toleranceAt = (view: SpaceViewport, point: Vec3): number => SNAP_REACH_PX / view.pixelsPerMAt(point);

/** The axis that the pointer cannot give: Z, or from the side the one that is looked along. */
function depthAxis(view: SpaceViewport, sight = view.forward): Axis {
  const [x, y, z] = view.forward;
  if (Math.min(Math.abs(z), Math.abs(sight[2])) > SIDE_ON) return 2;
  return Math.abs(x) > Math.abs(y) ? 0 : 1;
}

/** Where a new part would go for the pointer at a pixel. */
function insertionPoint(view: SpaceViewport, pixel: Pixel): Vec3 | undefined {
  const depth = depthAxis(view);
  const through = vec3At([0, 0, 0].fill(insertionDepthM(depth)));
  return view.onPlane(pixel, through, unitAlong(depth));
}

export function aimGhost(view: SpaceViewport, pixel: Pixel, modifiers: Modifiers): void {
  const point = insertionPoint(view, pixel);
  if (point) showGhost(point, axesAcross(depthAxis(view)), toleranceAt(view, point), modifiers);
  else hideGhost();
}

export function beginSpaceDrag(view: SpaceViewport, from: Pixel, event: PointerEvent): SpaceDrag {
  const { tool, isLocked } = useEditor.getState();
  if (event.button === 2) return onClick(() => openMenu(view, from, event));
  if (event.button !== 0) return onClick(() => undefined);
  if (typeof tool === 'object')
    return onClick(() => {
      aimGhost(view, from, event);
      placeGhost();
    });
  if (tool === 'measure')
    return onClick(() => {
      const disc = discAt(view, from);
      if (disc) addMeasuredPoint(disc.position);
    });

  const hit = discsAt(view, from);
  const pivot = shownPivot();
  const handle = handleAt(view, from);
  const isToggling = hasModifier(event) && hit.length > 0;
  if (handle && pivot && !isToggling) return dragHandle(view, from, handle, pivot, hit);
  if (hit.length === 0 || isLocked || tool === 'rotate') return onClick(() => choose(hit, event));
  return dragDiscs(view, from, hit, event);
}

function onClick(act: () => void): SpaceDrag {
  return { end: (hasMoved) => (hasMoved ? undefined : act()) };
}

function choose(discs: readonly SiteDisc[], modifiers: Modifiers): void {
  if (hasModifier(modifiers)) pick(keysOf(discs), modifiers);
  else select(keysOf(discs));
}

function openMenu(view: SpaceViewport, pixel: Pixel, { clientX, clientY }: PointerEvent): void {
  const hit = discsAt(view, pixel);
  const depth = depthAxis(view);
  const point = hit[0] ? view.onPlane(pixel, hit[0].position, unitAlong(depth)) : insertionPoint(view, pixel);
  const isOnHandle = hit.length === 0 && handleAt(view, pixel);
  const keys = isOnHandle ? useEditor.getState().selection : keysOf(hit);
  openContextMenu({ at: [clientX, clientY], keys, point: point && snapPoint(point, depth), axis: depth });
}

/** To the step of the grid, except along the axis that was taken from another disc. */
function snapPoint(point: Vec3, depth: Axis): Vec3 {
  const { snapM } = useEditor.getState();
  return vec3At(point.map((metres, axis) => (axis === depth ? metres : snap(metres, snapM))));
}

/** Keeps what was pressed under the pointer. Past the horizon, it stays where it last was. */
function follow(
  view: SpaceViewport,
  from: Pixel,
  pointAt: (pixel: Pixel) => Vec3 | undefined,
): NonNullable<SpaceDrag['move']> {
  const start = pointAt(from);
  return (to, modifiers) => {
    const point = pointAt(to);
    if (start && point) updateMove(subtract(point, start), toleranceAt(view, start), modifiers);
  };
}

/** Level with the floor, or straight up and down with Alt. */
function dragDiscs(view: SpaceViewport, from: Pixel, hit: readonly SiteDisc[], event: PointerEvent): SpaceDrag {
  const held = centroid(positionsOf(hit));
  const depth = depthAxis(view, view.sightTo(held));
  const subject = useEditor.getState().tool === 'origin' ? 'frame' : 'selection';
  const update = follow(view, from, (pixel) =>
    event.altKey ? view.onLine(pixel, held, unitAlong(2)) : view.onPlane(pixel, held, unitAlong(depth)),
  );
  let hasBegun = false;
  pick(keysOf(hit), event);
  return {
    move(to, modifiers) {
      if (!hasBegun) {
        // A modifier key may have toggled it off, but what is dragged must move.
        select([...new Set([...useEditor.getState().selection, ...keysOf(hit)])]);
        beginMove(event.altKey ? [2] : axesAcross(depth), subject, hit[0]?.key);
      }
      hasBegun = true;
      update(to, modifiers);
    },
    end(hasMoved) {
      if (hasMoved) commitGesture();
      else if (!hasModifier(event)) select(keysOf(hit));
    },
  };
}

function dragHandle(
  view: SpaceViewport,
  from: Pixel,
  handle: SpaceHandle,
  pivot: Vec3,
  beneath: readonly SiteDisc[],
): SpaceDrag {
  function end(hasMoved: boolean): void {
    const isPlainClick = !hasMoved && isGestureHeld() && !useValue.getState().typed;
    commitGesture();
    // A handle must not make a disc under it impossible to select.
    if (isPlainClick && beneath.length === 1 && handle.kind !== 'pivot') select(keysOf(beneath));
  }
  return { ...takeHold(view, from, handle, pivot), handle, end };
}

function takeHold(
  view: SpaceViewport,
  from: Pixel,
  { kind, axis }: SpaceHandle,
  pivot: Vec3,
): Pick<SpaceDrag, 'move' | 'grip'> {
  const along = unitAlong(axis);
  switch (kind) {
    case 'arrow':
      beginMove([axis]);
      return { move: follow(view, from, (pixel) => view.onLine(pixel, pivot, along)) };
    case 'plane':
      beginMove(axesAcross(axis));
      return { move: follow(view, from, (pixel) => view.onPlane(pixel, pivot, along)) };
    case 'ring': {
      // Past the horizon the pointer still gives a direction, which is all that a turn needs.
      const pointAt = (pixel: Pixel): Vec3 =>
        view.onPlane(pixel, pivot, along) ?? add(pivot, squareTo(view.sightAt(pixel), along));
      beginTurn(axis);
      return {
        move: (to, modifiers) => updateTurn(pointAt(from), pointAt(to), modifiers),
        grip: subtract(pointAt(from), pivot),
      };
    }
    case 'pivot': {
      const depth = unitAlong(depthAxis(view, view.sightTo(pivot)));
      beginMove([0, 1, 2], 'pivot');
      return {
        move(to, modifiers) {
          const point = discAt(view, to)?.position ?? view.onPlane(to, pivot, depth);
          if (point) updateMove(subtract(point, pivot), toleranceAt(view, point), modifiers);
        },
      };
    }
  }
}

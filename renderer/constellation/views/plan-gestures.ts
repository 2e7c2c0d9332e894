import { snap } from '#shared/common/numbers';
import { subtract, vec3At, type Vec3 } from '#shared/common/vector';
import type { Axis } from '#shared/constellation/planes';
import type { Site } from '#shared/site/site';
import { useSite } from '../../site/site-store';
import { pick, select, useEditor } from '../editor-store';
import { openContextMenu } from '../gestures/context-menu';
import { beginMove, beginTurn, cancelGesture, commitGesture, updateMove, updateTurn } from '../gestures/gesture';
import { insertionDepthM, placeGhost, showGhost } from '../gestures/ghost';
import { SNAP_REACH_PX, type Modifiers } from '../gestures/pointer';
import { targetAt, type Handle, type Target } from './plan-targets';
import type { Pixel, Viewport } from './viewport';

/** What a press turns into. `move` is called only once the pointer has really moved. */
export interface Drag {
  move?(to: Pixel, modifiers: Modifiers): void;
  end?(hasMoved: boolean): void;
  box?: readonly [Pixel, Pixel];
  /** Where a turn was taken hold of. */
  turnsFrom?: Pixel;
}

const RIGHT_BUTTON = 2;

const axesOf = ({ plane }: Viewport): Axis[] => [plane.across, plane.vertical];
const toleranceIn = ({ framing }: Viewport): number => SNAP_REACH_PX / framing.pixelsPerM;
const keysOf = ({ discs }: Target): number[] => discs.map(({ key }) => key);

export function snapPoint(point: Vec3): Vec3 {
  return vec3At(point.map((metres) => snap(metres, useEditor.getState().snapM)));
}

export function addMeasuredPoint(point: Vec3): void {
  useEditor.setState(({ measured }) => ({ measured: measured.length === 1 ? [...measured, point] : [point] }));
}

/** On the grid in the plane of the view, and level with the last disc. */
function placeAt(view: Viewport, pixel: Pixel): Vec3 {
  const { depth } = view.plane;
  const onGrid = snapPoint(view.toPoint(pixel));
  return vec3At(onGrid.map((metres, axis) => (axis === depth ? insertionDepthM(depth) : metres)));
}

export function aimGhost(view: Viewport, pixel: Pixel, modifiers: Modifiers): void {
  showGhost(view.toPoint(pixel, insertionDepthM(view.plane.depth)), axesOf(view), toleranceIn(view), modifiers);
}

export function beginDrag(view: Viewport, from: Pixel, event: PointerEvent): Drag {
  const { tool, selection } = useEditor.getState();
  const target = targetAt(view, from);
  const [disc] = target.discs.length === 1 ? target.discs : [];
  const pressed = disc?.position ?? placeAt(view, from);

  if (event.button !== 0) {
    const at = [event.clientX, event.clientY] as const;
    const keys = target.handle !== undefined && !disc ? selection : keysOf(target);
    const end = (hasMoved: boolean): void => {
      if (!hasMoved && event.button === RIGHT_BUTTON)
        openContextMenu({ at, keys, point: pressed, axis: view.plane.depth });
    };
    return { ...panFrom(view, from), end };
  }
  cancelGesture();
  if (typeof tool === 'object') {
    aimGhost(view, from, event);
    return { move: (to, modifiers) => aimGhost(view, to, modifiers), end: placeGhost };
  }
  if (tool === 'measure') return { end: () => addMeasuredPoint(pressed) };
  if (tool === 'origin') {
    beginMove(axesOf(view), 'frame');
    return moveFrom(view, from);
  }
  const handle = target.handle ?? (tool === 'rotate' && selection.length > 0 ? 'ring' : undefined);
  if (handle !== undefined) {
    // A click that was meant for what lies under the handle picks it. On a bare handle it waits for a number.
    const isBare = target.handle !== undefined && !disc;
    return {
      ...holdHandle(view, from, handle),
      end(hasMoved) {
        commitGesture();
        if (!hasMoved && !isBare) pickByClick(keysOf(target), event);
      },
    };
  }
  pick(keysOf(target), event);
  return target.discs.length > 0
    ? holdDiscs(view, from, keysOf(target), event)
    : boxFrom(view, from, useSite.getState().site);
}

const hasModifier = ({ shiftKey, ctrlKey, metaKey }: Modifiers): boolean => shiftKey || ctrlKey || metaKey;

function pickByClick(keys: readonly number[], modifiers: Modifiers): void {
  if (hasModifier(modifiers)) pick(keys, modifiers);
  else select(keys);
}

function holdHandle(view: Viewport, from: Pixel, handle: Handle): Drag {
  if (handle === 'ring') return turnFrom(view, from);
  if (handle === 'pivot') beginMove(axesOf(view), 'pivot');
  else beginMove([handle]);
  return moveFrom(view, from);
}

function holdDiscs(view: Viewport, from: Pixel, keys: readonly number[], press: Modifiers): Drag {
  const moving = moveFrom(view, from);
  let hasBegun = false;
  return {
    move(to, modifiers) {
      if (!hasBegun) {
        // With a modifier, the press has dropped from the selection what is now being dragged.
        const { selection } = useEditor.getState();
        if (!keys.every((key) => selection.includes(key))) select([...new Set([...selection, ...keys])]);
        beginMove(axesOf(view), 'selection', keys[0]);
      }
      hasBegun = true;
      moving.move?.(to, modifiers);
    },
    end(hasMoved) {
      if (hasMoved) commitGesture();
      else if (!hasModifier(press)) select(keys);
    },
  };
}

function moveFrom(view: Viewport, from: Pixel): Drag {
  // Kept as a point, since the wheel may zoom during the drag.
  const start = view.toPoint(from);
  return {
    move: (to, modifiers) => updateMove(subtract(view.toPoint(to), start), toleranceIn(view), modifiers),
    end: commitGesture,
  };
}

function turnFrom(view: Viewport, from: Pixel): Drag {
  const start = view.toPoint(from);
  beginTurn(view.plane.depth);
  return { move: (to, modifiers) => updateTurn(start, view.toPoint(to), modifiers), turnsFrom: from };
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

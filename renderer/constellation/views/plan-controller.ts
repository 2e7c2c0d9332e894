import { ORIGIN, type Vec3 } from '#shared/common/vector';
import type { Plane } from '#shared/constellation/planes';
import { positionsOf } from '#shared/site/layout';
import { freshSurface } from '../../kit/canvas';
import { showProblem } from '../../kit/notify';
import type { Palette } from '../../kit/palette';
import { usePreferences } from '../../kit/preferences';
import { api } from '../../client/api';
import { useTracker } from '../../client/tracker-store';
import { useSite } from '../../site/site-store';
import { useEditor, watchEditor } from '../editor-store';
import { cancelGesture } from '../gestures/gesture';
import { hideGhost } from '../gestures/ghost';
import { useOverlays } from '../overlay-store';
import { drawPlan } from './draw-plan';
import { aimGhost, beginDrag, type Drag } from './plan-gestures';
import { drawGestures } from './plan-overlay';
import { cursorFor, targetAt, type Target } from './plan-targets';
import { Viewport, type Pixel } from './viewport';

const DRAG_THRESHOLD_PX = 3;
const LIVE_REDRAW_MS = 50;

export function everything(): Vec3[] {
  const { discs, room } = useSite.getState().site;
  const reach: Vec3[] =
    discs.length > 0
      ? [ORIGIN]
      : [
          [-1, -1, 0],
          [3.5, 2.5, -3],
        ];
  return [...reach, ...positionsOf(discs), ...(room ? [room.min, room.max] : [])];
}

export interface PlanControl {
  /** A change of theme must not lose the zoom, or a drag in progress. */
  paint(palette: Palette): void;
  stop(): void;
}

/** Runs one flat view on a canvas, outside React. */
export function controlPlan(canvas: HTMLCanvasElement, plane: Plane): PlanControl {
  let palette: Palette | undefined;
  const view = new Viewport(plane);
  const stopped = new AbortController();
  let press: { from: Pixel; drag: Drag; hasMoved: boolean; target: Target } | undefined;
  let pointer: Pixel | undefined;
  let frame = 0;
  let drawnMs = 0;

  function redraw(): void {
    frame ||= requestAnimationFrame(() => {
      [frame, drawnMs] = [0, performance.now()];
      const surface = freshSurface(canvas);
      const target = press?.target ?? (pointer && targetAt(view, pointer));
      if (surface && palette) {
        const pen = { context: surface.context, view, palette };
        drawPlan(pen, press?.drag.box);
        drawGestures(pen, target, press?.drag);
      }
      if (target) showCursor(target);
      canvas.dataset.framing = JSON.stringify(view.framing);
    });
  }

  function showCursor(target: Target): void {
    const cursor = cursorFor(view, target);
    canvas.style.cursor = press && cursor === 'grab' ? 'grabbing' : cursor;
  }

  function hover(to: Pixel, event: PointerEvent): void {
    const nameAt = (pixel: Pixel): string => {
      const { handle, discs } = targetAt(view, pixel);
      return [handle, ...discs.map(({ key }) => key)].join();
    };
    if (!pointer || nameAt(pointer) !== nameAt(to)) redraw();
    if (typeof useEditor.getState().tool === 'object') aimGhost(view, to, event);
  }

  function listen<Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ): void {
    const guarded = (event: HTMLElementEventMap[Name]): void => {
      try {
        handle(event);
      } catch (error) {
        showProblem(error);
      }
      if (press ?? name !== 'pointermove') redraw();
    };
    canvas.addEventListener(name, guarded, { signal: stopped.signal, passive: false });
  }

  function abandon(): void {
    press = undefined;
    cancelGesture();
  }

  listen('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    const from = [event.offsetX, event.offsetY] as const;
    press = { from, target: targetAt(view, from), drag: beginDrag(view, from, event), hasMoved: false };
  });
  listen('pointermove', (event) => {
    const to = [event.offsetX, event.offsetY] as const;
    if (!press) hover(to, event);
    pointer = to;
    if (!press) return;
    press.hasMoved ||= Math.hypot(to[0] - press.from[0], to[1] - press.from[1]) > DRAG_THRESHOLD_PX;
    if (press.hasMoved) press.drag.move?.(to, event);
  });
  listen('pointerleave', () => {
    pointer = undefined;
    hideGhost();
  });
  listen('pointerup', () => {
    const ended = press;
    press = undefined;
    ended?.drag.end?.(ended.hasMoved);
  });
  listen('pointercancel', abandon);
  listen('contextmenu', (event) => event.preventDefault());
  listen('wheel', (event) => {
    event.preventDefault();
    view.zoom(Math.exp(-event.deltaY / 600), [event.offsetX, event.offsetY]);
  });
  listen('keydown', ({ key }) => {
    if (key === 'Escape') abandon();
    if (key === '+' || key === '=' || key === '-') view.zoom(key === '-' ? 0.8 : 1.25);
  });

  const resizing = new ResizeObserver(() => {
    const isFirst = view.width === 0;
    Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
    if (isFirst) view.show(everything());
    redraw();
  });
  resizing.observe(canvas);

  const subscriptions = [
    watchEditor(redraw),
    useOverlays.subscribe(redraw),
    useTracker.subscribe(redraw),
    usePreferences.subscribe(redraw),
    useEditor.subscribe(({ focus }, previous) => {
      if (focus === previous.focus) return;
      if (focus.zoom) view.zoom(focus.zoom);
      else view.show(focus.points ?? everything());
    }),
    api.on('samples', () => {
      if (performance.now() - drawnMs > LIVE_REDRAW_MS) redraw();
    }),
    // Takes away a station whose data has stopped.
    api.on('health', redraw),
  ];
  return {
    paint(colours) {
      palette = colours;
      redraw();
    },
    stop() {
      if (press) abandon();
      if (pointer) hideGhost();
      stopped.abort();
      resizing.disconnect();
      cancelAnimationFrame(frame);
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  };
}

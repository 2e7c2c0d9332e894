import { freshSurface } from '../../kit/canvas';
import { showProblem } from '../../kit/notify';
import type { Palette } from '../../kit/palette';
import { useEditor, watchEditor } from '../editor-store';
import { cancelGesture, isGestureHeld } from '../gestures/gesture';
import { hideGhost } from '../gestures/ghost';
import { drawSpaceOverlay, type Hover } from './draw-space-overlay';
import { useSpaceCamera } from './space-camera-store';
import { aimGhost, beginSpaceDrag, type SpaceDrag } from './space-gestures';
import { handleAt, spaceHandles } from './space-handles';
import { discsAt } from './space-picking';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

export interface SpaceControl {
  /** A change of theme must not end a gesture. */
  setPalette(palette: Palette): void;
  stop(): void;
}

const DRAG_THRESHOLD_PX = 3;

/** Runs the pointer and the handles on a canvas that lies over the 3D view, outside React. */
export function controlSpace(canvas: HTMLCanvasElement): SpaceControl {
  let palette: Palette | undefined;
  const stopped = new AbortController();
  let press: { from: Pixel; drag: SpaceDrag; hasMoved: boolean } | undefined;
  let pointer: Pixel | undefined;
  let frame = 0;

  function hoverOver(view: SpaceViewport): Hover {
    if (!pointer || press || typeof useEditor.getState().tool === 'object') return { discs: [] };
    const handle = handleAt(view, pointer);
    return { handle, discs: handle ? [] : discsAt(view, pointer) };
  }

  function cursorFor({ handle, discs }: Hover): string {
    const { tool } = useEditor.getState();
    if (press?.hasMoved || press?.drag.handle) return 'grabbing';
    if (handle) return 'grab';
    if (tool === 'measure' || typeof tool === 'object') return 'crosshair';
    return discs.length > 0 ? 'pointer' : 'default';
  }

  function draw(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    const { view } = useSpaceCamera.getState();
    const surface = view && freshSurface(canvas);
    if (!surface || !palette) return;
    const handles = spaceHandles(view);
    const hover = hoverOver(view);
    drawSpaceOverlay(
      { context: surface.context, view, palette },
      handles,
      hover,
      isGestureHeld() ? press?.drag : undefined,
    );
    canvas.style.cursor = cursorFor(hover);
    // Says where things are drawn, for tests and benchmarks that drive the view with a pointer.
    if (!press) canvas.dataset.drawn = JSON.stringify({ view, handles, hovered: hover.handle?.name });
  }

  function redraw(): void {
    frame ||= requestAnimationFrame(draw);
  }

  /** Ahead of the camera's listeners on the same canvas, so that an event can be kept from it. */
  function listen<Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name], view: SpaceViewport) => void,
  ): void {
    const guarded = (event: HTMLElementEventMap[Name]): void => {
      const { view } = useSpaceCamera.getState();
      try {
        if (view) handle(event, view);
      } catch (error) {
        showProblem(error);
      }
      redraw();
    };
    canvas.addEventListener(name, guarded, { signal: stopped.signal, passive: false, capture: true });
  }

  function release(): typeof press {
    const ended = press;
    press = undefined;
    if (ended?.drag.move) useSpaceCamera.setState({ isHeld: false });
    return ended;
  }

  function abandon(): void {
    if (release()?.drag.move) cancelGesture();
  }

  listen('pointerdown', (event, view) => {
    if (!press) {
      canvas.setPointerCapture(event.pointerId);
      const from = [event.offsetX, event.offsetY] as const;
      press = { from, drag: beginSpaceDrag(view, from, event), hasMoved: false };
    }
    if (!press.drag.move) return;
    event.stopImmediatePropagation();
    useSpaceCamera.setState({ isHeld: true, heading: undefined });
  });
  listen('pointermove', (event, view) => {
    pointer = [event.offsetX, event.offsetY];
    if (press) {
      press.hasMoved ||= Math.hypot(pointer[0] - press.from[0], pointer[1] - press.from[1]) > DRAG_THRESHOLD_PX;
      if (press.hasMoved) press.drag.move?.(pointer, event);
    } else if (typeof useEditor.getState().tool === 'object') aimGhost(view, pointer, event);
  });
  listen('pointerup', () => {
    const ended = release();
    ended?.drag.end(ended.hasMoved);
  });
  listen('pointercancel', abandon);
  listen('pointerleave', () => {
    pointer = undefined;
    hideGhost();
  });
  listen('contextmenu', (event) => event.preventDefault());
  listen('wheel', (event) => {
    event.preventDefault();
    if (press?.drag.move) event.stopImmediatePropagation();
  });
  listen('keydown', ({ key }) => {
    if (key === '+' || key === '=' || key === '-') useEditor.setState({ focus: { zoom: key === '-' ? 0.8 : 1.25 } });
  });

  const subscriptions = [
    watchEditor(redraw),
    // At once, or the handles would trail the scene by a frame.
    useSpaceCamera.subscribe(({ view }, previous) => view !== previous.view && draw()),
  ];
  return {
    setPalette(next) {
      palette = next;
      redraw();
    },
    stop() {
      abandon();
      stopped.abort();
      for (const unsubscribe of subscriptions) unsubscribe();
      cancelAnimationFrame(frame);
    },
  };
}

import type { Axis } from '#shared/constellation/planes';
import { stripsOf, type SiteDisc } from '#shared/site/layout';
import { useSite } from '../../site/site-store';
import { useEditor } from '../editor-store';
import { hasHandles, shownPivot } from '../gestures/selection';
import type { Spot } from './labels';
import { gapPx } from './pixel-gaps';
import type { Pixel, Viewport } from './viewport';

// Where the handles of a flat view lie, and what is under the pointer.

export type Handle = 'ring' | 'pivot' | Axis;

export interface Handles {
  centre: Pixel;
  arrows: { axis: Axis; tail: Pixel; tip: Pixel }[];
  /** The pivot often lies on a disc, so it is held by a grip beside it. */
  grip: Pixel;
}

export interface Target {
  handle?: Handle;
  /** A disc, or the three of a strip whose rail it is. They may lie under a handle. */
  discs: readonly SiteDisc[];
}

export const DISC_RADIUS_PX = 5;
export const RING_RADIUS_PX = 72;
const ARROW_PX = { tail: 14, tip: 56 };
const GRIP_PX = 20;
const REACH_PX = 6;

export function handlesIn(view: Viewport): Handles | undefined {
  const pivot = shownPivot();
  if (!pivot || !hasHandles()) return undefined;
  const { across, vertical, verticalSign } = view.plane;
  const [x, y] = view.toPixel(pivot);
  const { tail, tip } = ARROW_PX;
  const arrows: Handles['arrows'] = [
    { axis: across, tail: [x + tail, y], tip: [x + tip, y] },
    { axis: vertical, tail: [x, y + verticalSign * tail], tip: [x, y + verticalSign * tip] },
  ];
  return {
    centre: [x, y],
    arrows: useEditor.getState().tool === 'select' ? arrows : [],
    grip: [x - GRIP_PX, y - verticalSign * GRIP_PX],
  };
}

/** The arrows and the grip as rows of spots, for labels to keep clear of. */
export function handleSpots(view: Viewport): Spot[] {
  const handles = handlesIn(view);
  if (!handles) return [];
  const alongArrows = handles.arrows.flatMap(({ tail, tip }) =>
    [0, 0.3, 0.6, 0.9].map((share): Pixel => [
      tail[0] + share * (tip[0] - tail[0]),
      tail[1] + share * (tip[1] - tail[1]),
    ]),
  );
  return [handles.grip, ...alongArrows].map((at) => ({ at, radiusPx: REACH_PX }));
}

function discsAt(view: Viewport, pixel: Pixel): readonly SiteDisc[] {
  const { site } = useSite.getState();
  const { selection } = useEditor.getState();
  const gap = (from: SiteDisc, to = from): number =>
    gapPx(pixel, view.toPixel(from.position), view.toPixel(to.position));
  // Where discs lie behind one another, the one that is selected stays the one that is hit.
  const [nearest] = site.discs
    .filter((disc) => gap(disc) <= DISC_RADIUS_PX + 3)
    .sort((a, b) => Number(selection.includes(b.key)) - Number(selection.includes(a.key)) || gap(a) - gap(b));
  if (nearest) return [nearest];
  return stripsOf(site).find(({ discs }) => gap(discs[0], discs[2]) <= REACH_PX)?.discs ?? [];
}

/** Arrows and the grip lie over everything. The ring crosses many discs, and gives way to them. */
export function targetAt(view: Viewport, pixel: Pixel): Target {
  const discs = discsAt(view, pixel);
  const handles = handlesIn(view);
  if (!handles) return { discs };
  if (gapPx(pixel, handles.grip) <= REACH_PX + 2) return { handle: 'pivot', discs };
  const arrow = handles.arrows.find(({ tail, tip }) => gapPx(pixel, tail, tip) <= REACH_PX);
  if (arrow) return { handle: arrow.axis, discs };
  const isOnRing = Math.abs(gapPx(pixel, handles.centre) - RING_RADIUS_PX) <= REACH_PX;
  return isOnRing && discs.length !== 1 ? { handle: 'ring', discs } : { discs };
}

export function cursorFor(view: Viewport, { handle, discs }: Target): string {
  const { tool, isLocked, selection } = useEditor.getState();
  if (typeof tool === 'object') return 'copy';
  if (tool === 'measure') return 'crosshair';
  if (tool === 'origin' || handle === 'pivot') return 'move';
  if (typeof handle === 'number') return handle === view.plane.across ? 'ew-resize' : 'ns-resize';
  if (handle === 'ring' || (tool === 'rotate' && selection.length > 0 && !isLocked)) return 'grab';
  if (discs.length === 0) return 'default';
  return isLocked || tool === 'rotate' ? 'pointer' : 'move';
}

import { radians } from '#shared/common/rotation';
import { AXIS_NAMES } from '#shared/constellation/planes';
import { piecesOf, positionsOf, stripsOf, type Layout } from '#shared/site/layout';
import type { Guide } from '#shared/site/snapping';
import { strokeLines } from '../../kit/canvas';
import { useSite } from '../../site/site-store';
import { useEditor, useGesture } from '../editor-store';
import { writeCaption } from './caption';
import { circles, type Pen } from './draw-plan';
import type { Drag } from './plan-gestures';
import { DISC_RADIUS_PX, handlesIn, RING_RADIUS_PX, type Handle, type Handles, type Target } from './plan-targets';
import type { Pixel } from './viewport';

/** What a flat view draws over the site: the hover, the ghost, the handles and the guides. */
export function drawGestures(pen: Pen, target: Target | undefined, drag: Drag | undefined): void {
  const { ghost, guides = [], turnDeg } = useGesture.getState();
  const handles = handlesIn(pen.view);
  if (ghost) drawGhost(pen, ghost);
  else if (target && !drag && target.handle === undefined) drawHover(pen, target);
  if (handles && drag?.turnsFrom && turnDeg !== undefined) drawSweep(pen, handles.centre, drag.turnsFrom, turnDeg);
  if (handles) drawHandles(pen, handles, target?.handle);
  if (handles && !drag && target?.handle !== undefined) nameHandle(pen, handles, target.handle);
  // A caption in each of four small views would hide the discs, so only the one under the pointer has it.
  drawGuides(pen, guides, target !== undefined);
}

function polygon({ context }: Pen, corners: readonly Pixel[], fill: string, outline: string): void {
  strokeLines(context, outline, 2, [[...corners, ...corners.slice(0, 1)]]);
  context.fillStyle = fill;
  context.fill();
}

function drawGhost(pen: Pen, ghost: Layout): void {
  const { context, view, palette } = pen;
  const rails = stripsOf(ghost).map(({ discs }) => positionsOf(discs).map(view.toPixel));
  strokeLines(context, `${palette.accent}44`, DISC_RADIUS_PX + 1, rails);
  circles(pen, positionsOf(ghost.discs), DISC_RADIUS_PX, `${palette.accent}aa`, `${palette.accent}44`);
}

/** Rings all that a drag from here would take along. */
function drawHover(pen: Pen, { discs }: Target): void {
  const [first, second] = discs;
  if (!first) return;
  const isMeasuring = useEditor.getState().tool === 'measure';
  const piece = isMeasuring ? discs : piecesOf(useSite.getState().site, [first.key]).flat();
  circles(pen, positionsOf(piece), DISC_RADIUS_PX + 4, `${pen.palette.accent}99`);
  const [x, y] = pen.view.toPixel(first.position);
  if (!second) writeCaption(pen, `Disc ${first.id}`, [x, y], 14);
}

function drawHandles(pen: Pen, { centre, arrows, grip }: Handles, active: Handle | undefined): void {
  const { context, view, palette } = pen;
  const [x, y] = centre;
  const ringColour = palette.axes[view.plane.depth];
  context.beginPath();
  context.arc(x, y, RING_RADIUS_PX, 0, 2 * Math.PI);
  context.strokeStyle = active === 'ring' ? ringColour : `${ringColour}99`;
  context.lineWidth = active === 'ring' ? 4 : 2;
  context.setLineDash([]);
  context.stroke();

  for (const { axis, tail, tip } of arrows) {
    const [dx, dy] = [Math.sign(tip[0] - tail[0]), Math.sign(tip[1] - tail[1])];
    const halfPx = active === axis ? 7 : 5;
    const neck: Pixel = [tip[0] - 12 * dx, tip[1] - 12 * dy];
    const barb = (side: number): Pixel => [neck[0] + side * halfPx * dy, neck[1] + side * halfPx * dx];
    strokeLines(context, palette.surface, halfPx, [[tail, neck]]);
    strokeLines(context, palette.axes[axis], halfPx - 2.5, [[tail, neck]]);
    polygon(pen, [tip, barb(1), barb(-1)], palette.axes[axis], palette.surface);
  }

  const around = ([atX, atY]: Pixel, reachPx: number): [Pixel, Pixel, Pixel, Pixel] => [
    [atX - reachPx, atY],
    [atX, atY - reachPx],
    [atX + reachPx, atY],
    [atX, atY + reachPx],
  ];
  const [left, top, right, bottom] = around(centre, 9);
  strokeLines(context, palette.text, 1.25, [
    [left, right],
    [top, bottom],
  ]);
  strokeLines(context, palette.muted, 1, [[centre, grip]], [2, 3]);
  polygon(pen, around(grip, 5), active === 'pivot' ? palette.text : palette.surface, palette.text);
}

function nameHandle(pen: Pen, { centre: [x, y] }: Handles, handle: Handle): void {
  const names = { ring: `Turn about ${AXIS_NAMES[pen.view.plane.depth]}`, pivot: 'Move the pivot' };
  const name = typeof handle === 'number' ? `Move along ${AXIS_NAMES[handle]}` : names[handle];
  writeCaption(pen, name, [x, y], RING_RADIUS_PX + 8);
}

/** The wedge that a turn has swept. In the view from the right, Y points at the eye, so it runs the other way. */
function drawSweep({ context, view, palette }: Pen, [x, y]: Pixel, from: Pixel, turnDeg: number): void {
  const { depth } = view.plane;
  const sweepRad = radians(depth === 1 ? -turnDeg : turnDeg);
  const startRad = Math.atan2(from[1] - y, from[0] - x);
  context.beginPath();
  context.moveTo(x, y);
  context.arc(x, y, RING_RADIUS_PX, startRad, startRad + sweepRad, sweepRad < 0);
  context.fillStyle = `${palette.axes[depth]}33`;
  context.fill();
}

function drawGuides(pen: Pen, guides: readonly Guide[], hasCaption: boolean): void {
  const { context, view, palette } = pen;
  const [first] = guides;
  if (!first) return;
  const lines = guides.map(({ from, to }) => [view.toPixel(from), view.toPixel(to)]);
  const ends = guides.flatMap(({ from, to }) => [from, to]);
  strokeLines(context, palette.good, 1.5, lines, [4, 4]);
  circles(pen, ends, DISC_RADIUS_PX + 4, palette.good);
  const [x, y] = view.toPixel(first.to);
  if (hasCaption) writeCaption(pen, guides.map(({ label }) => label).join(', '), [x, y], 16);
}

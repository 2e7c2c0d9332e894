import { radians } from '#shared/common/rotation';
import { add, centroid, distance, scale, unitAlong, type Vec3 } from '#shared/common/vector';
import { AXIS_NAMES } from '#shared/constellation/planes';
import { positionsOf, stripsOf, type Layout, type SiteDisc } from '#shared/site/layout';
import { roomOf } from '#shared/site/site';
import { strokeLines, writeText } from '../../kit/canvas';
import { currentLengthUnit } from '../../kit/length-unit';
import type { Palette } from '../../kit/palette';
import { useSite } from '../../site/site-store';
import { shownSite, useEditor, useGesture } from '../editor-store';
import { useValue } from '../gestures/gesture';
import { hasHandles, movingKeys, shownPivot } from '../gestures/selection';
import { writeCaption } from './caption';
import type { SpaceDrag } from './space-gestures';
import { arcAbout, type SpaceHandle } from './space-handles';
import { discRadiusPx } from './space-picking';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

interface Pen {
  context: CanvasRenderingContext2D;
  view: SpaceViewport;
  palette: Palette;
}

/** What a press would take hold of. */
export interface Hover {
  handle?: SpaceHandle;
  discs: readonly SiteDisc[];
}

const DASHES = [4, 4];
const HEAD_PX = 13;
const TRACK_PX = 220;

/** Handles, guides and the ghost. On a flat canvas they are over everything and cost no draw calls. */
export function drawSpaceOverlay(pen: Pen, handles: readonly SpaceHandle[], hover: Hover, held?: SpaceDrag): void {
  const { ghost } = useGesture.getState();
  const pivot = hasHandles() ? shownPivot() : undefined;
  for (const { position } of hover.discs) circleDisc(pen, position, pen.palette.text, 3);
  if (useGesture.getState().motion) drawMoving(pen);
  if (ghost) drawGhost(pen, ghost);
  drawMeasurement(pen);
  if (pivot && pen.view.isAhead(pivot)) {
    if (held) drawHeld(pen, pivot, held);
    for (const handle of handles) {
      const isHeld = handle.name === held?.handle?.name;
      if (!held || (isHeld && handle.kind !== 'ring'))
        drawHandle(pen, handle, isHeld || handle.name === hover.handle?.name);
    }
    drawPivot(pen, pen.view.toPixel(pivot));
    const reading = held && (useValue.getState().typed || useValue.getState().reading);
    const caption = reading ?? hover.handle?.name;
    if (caption) writeCaption(pen, caption, pen.view.toPixel(pivot), -35);
  }
  drawGuides(pen);
}

function strokeInRoom(
  { context, view }: Pen,
  colour: string,
  widthPx: number,
  points: readonly Vec3[],
  dashes?: number[],
): void {
  if (points.every(view.isAhead)) strokeLines(context, colour, widthPx, [points.map(view.toPixel)], dashes);
}

function fillShape(
  context: CanvasRenderingContext2D,
  colour: string,
  opacity: number,
  outline: readonly Pixel[],
): void {
  context.beginPath();
  for (const [x, y] of outline) context.lineTo(x, y);
  context.fillStyle = colour;
  context.globalAlpha = opacity;
  context.fill();
  context.globalAlpha = 1;
}

function strokeCircle(
  context: CanvasRenderingContext2D,
  colour: string,
  widthPx: number,
  [x, y]: Pixel,
  radiusPx: number,
): void {
  context.beginPath();
  context.arc(x, y, radiusPx, 0, 2 * Math.PI);
  context.strokeStyle = colour;
  context.lineWidth = widthPx;
  context.setLineDash([]);
  context.stroke();
}

function circleDisc({ context, view }: Pen, position: Vec3, colour: string, marginPx: number): void {
  if (view.isAhead(position))
    strokeCircle(context, colour, 1.5, view.toPixel(position), Math.max(3, discRadiusPx(view, position)) + marginPx);
}

/** A line to the floor says where in the room a point is, which a picture alone cannot. */
function drawPlumbLine(pen: Pen, point: Vec3): void {
  const { site } = useSite.getState();
  const foot: Vec3 = [point[0], point[1], site.discs.length > 0 ? roomOf(site).max[2] : 0];
  strokeInRoom(pen, pen.palette.muted, 1, [point, foot], [2, 4]);
  for (const arm of [scale(unitAlong(0), 0.1), scale(unitAlong(1), 0.1)])
    strokeInRoom(pen, pen.palette.muted, 1.5, [add(foot, arm), add(foot, scale(arm, -1))]);
}

/** The rails that a gesture takes along. Their discs are lit in the scene itself. */
function drawMoving({ context, view, palette }: Pen): void {
  const { movesFrame } = useGesture.getState();
  const rails = stripsOf(shownSite())
    .filter(({ discs }) => !!movesFrame || movingKeys().has(discs[0].key))
    .map(({ discs }) => [discs[0].position, discs[2].position])
    .filter((ends) => ends.every(view.isAhead));
  strokeLines(
    context,
    palette.warning,
    2,
    rails.map((ends) => ends.map(view.toPixel)),
  );
}

function drawGhost(pen: Pen, ghost: Layout): void {
  const { context, palette } = pen;
  if (ghost.discs[0]) drawPlumbLine(pen, ghost.discs[0].position);
  context.globalAlpha = 0.35;
  for (const { discs } of stripsOf(ghost)) strokeInRoom(pen, palette.accent, 7, positionsOf(discs));
  context.globalAlpha = 1;
  for (const { position } of ghost.discs) circleDisc(pen, position, palette.accent, 0);
}

function drawMeasurement(pen: Pen): void {
  const { measured } = useEditor.getState();
  const [from, to] = measured;
  for (const point of measured) circleDisc(pen, point, pen.palette.text, 3);
  if (!from || !to || !measured.every(pen.view.isAhead)) return;
  strokeInRoom(pen, pen.palette.text, 1.5, measured, DASHES);
  writeCaption(pen, currentLengthUnit().text(distance(from, to)), pen.view.toPixel(centroid(measured)), -23);
}

function drawGuides(pen: Pen): void {
  const { guides = [] } = useGesture.getState();
  guides.forEach(({ from, to, label }, row) => {
    strokeInRoom(pen, pen.palette.text, 1, [from, to], DASHES);
    circleDisc(pen, from, pen.palette.text, 3);
    if (pen.view.isAhead(to)) writeCaption(pen, label, pen.view.toPixel(to), 15 + 20 * row);
  });
}

/** The line that an arrow runs along, or the angle that a ring has swept. */
function drawHeld(pen: Pen, pivot: Vec3, { handle, grip }: SpaceDrag): void {
  const { context, view, palette } = pen;
  if (!handle || !grip) drawPlumbLine(pen, pivot);
  if (!handle) return;
  const colour = palette.axes[handle.axis];
  if (handle.kind === 'arrow') {
    const arm = scale(unitAlong(handle.axis), TRACK_PX / view.pixelsPerMAt(pivot));
    strokeInRoom(pen, colour, 1, [add(pivot, scale(arm, -1)), add(pivot, arm)]);
  }
  if (!grip) return;
  const centre = view.toPixel(pivot);
  const swept = [
    centre,
    ...arcAbout(view, pivot, handle.axis, grip, radians(useGesture.getState().turnDeg ?? 0)),
    centre,
  ];
  fillShape(context, colour, 0.22, swept);
  strokeLines(context, colour, 1, [swept]);
  strokeLines(context, colour, 3, [arcAbout(view, pivot, handle.axis, grip, 2 * Math.PI)]);
}

function drawHandle(pen: Pen, { kind, axis, outline }: SpaceHandle, isLit: boolean): void {
  const { context, palette } = pen;
  const colour = palette.axes[axis];
  const [start, tip] = outline;
  if (!start) return;
  if (kind === 'pivot') return strokeCircle(context, palette.text, isLit ? 3 : 1.5, start, 9);
  if (kind === 'plane') {
    fillShape(context, colour, isLit ? 0.8 : 0.28, outline);
    return strokeLines(context, colour, 1, [outline]);
  }
  const widthPx = (kind === 'arrow' ? 2.5 : 2) + (isLit ? 2 : 0);
  // A rim in the page's colour keeps it clear of whatever lies behind.
  strokeLines(context, palette.surface, widthPx + 2, [outline]);
  strokeLines(context, colour, widthPx, [outline]);
  if (kind !== 'arrow' || !tip) return;

  const lengthPx = Math.hypot(tip[0] - start[0], tip[1] - start[1]);
  const [wayX, wayY] = [(tip[0] - start[0]) / lengthPx, (tip[1] - start[1]) / lengthPx];
  const fromTip = (onPx: number, asidePx: number): Pixel => [
    tip[0] + wayX * onPx - wayY * asidePx,
    tip[1] + wayY * onPx + wayX * asidePx,
  ];
  const halfPx = isLit ? 7.5 : 5.5;
  fillShape(context, colour, 1, [fromTip(6, 0), fromTip(6 - HEAD_PX, halfPx), fromTip(6 - HEAD_PX, -halfPx)]);
  const [x, y] = fromTip(14, 0);
  writeText(context, AXIS_NAMES[axis], x, y + 4, colour);
}

function drawPivot({ context, palette }: Pen, at: Pixel): void {
  strokeCircle(context, palette.surface, 5, at, 2.5);
  strokeCircle(context, palette.text, 3, at, 1.5);
}

import { range, round } from '#shared/common/numbers';
import { matrixFromEuler, rotate } from '#shared/common/rotation';
import { add, distance, ORIGIN, scale, subtract, unitAlong, type Vec3 } from '#shared/common/vector';
import { diffDiscs } from '#shared/config/diff';
import { AXIS_NAMES, PLANES, type Axis } from '#shared/constellation/planes';
import { orientationOf } from '#shared/protocol/data-record';
import { positionsOf, stripsOf, type SiteDisc } from '#shared/site/layout';
import type { Site } from '#shared/site/site';
import { strokeLines, writeText } from '../../kit/canvas';
import { heatColour } from '../../kit/heat-colours';
import { currentLengthUnit } from '../../kit/length-unit';
import type { Palette } from '../../kit/palette';
import { useTracker } from '../../client/tracker-store';
import { shownSite, useEditor } from '../editor-store';
import { movingKeys } from '../gestures/selection';
import { POOREST_SHOWN_PERCENT, useOverlays } from '../overlay-store';
import { avoidDiscs, labelDiscs } from './disc-labels';
import { heatImage } from './heat-image';
import { LabelPlacer } from './labels';
import { DISC_RADIUS_PX, handleSpots } from './plan-targets';
import { showsIds } from './shows-ids';
import { stationTrails } from './trails';
import type { Pixel, Viewport } from './viewport';

export interface Pen {
  context: CanvasRenderingContext2D;
  view: Viewport;
  palette: Palette;
}

/** One flat view, from the bottom layer up. */
export function drawPlan(pen: Pen, selectionBox?: readonly [Pixel, Pixel]): void {
  const site = shownSite();
  const { shows } = useEditor.getState();
  drawGrid(pen);
  drawHeat(pen);
  drawWalk(pen, site);
  drawRoomAndAxes(pen, site);
  if (shows.includes('differences')) drawDifferences(pen, site);
  drawDiscs(pen, site);
  if (shows.includes('stations')) drawStations(pen);
  drawMeasurement(pen);
  if (selectionBox) strokeLines(pen.context, pen.palette.accent, 1, [rectangle(...selectionBox)], [4, 3]);
}

function rectangle([left, top]: Pixel, [right, bottom]: Pixel): Pixel[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

export function circles(
  { context, view }: Pen,
  points: readonly Vec3[],
  radiusPx: number,
  outline: string,
  fill?: string,
): void {
  context.beginPath();
  for (const [x, y] of points.map(view.toPixel)) {
    context.moveTo(x + radiusPx, y);
    context.arc(x, y, radiusPx, 0, 2 * Math.PI);
  }
  Object.assign(context, { strokeStyle: outline, fillStyle: fill, lineWidth: 1.5 }).setLineDash([]);
  if (fill) context.fill();
  context.stroke();
}

function drawGrid({ context, view, palette }: Pen): void {
  const { perMetre } = currentLengthUnit();
  const wantedUnits = (55 / view.framing.pixelsPerM) * perMetre;
  const decade = 10 ** Math.floor(Math.log10(wantedUnits));
  const stepUnits = decade * ([1, 2, 5].find((factor) => factor * decade >= wantedUnits) ?? 10);
  const stepM = stepUnits / perMetre;
  const corners = [view.toPoint([0, 0]), view.toPoint([view.width, view.height])];
  const ticks = (axis: Axis): { label: string; at: Pixel }[] => {
    const steps = corners.map((corner) => corner[axis] / stepM);
    return range(Math.ceil(Math.min(...steps)), Math.floor(Math.max(...steps))).map((step) => ({
      label: String(round(step * stepUnits, 4)),
      at: view.toPixel(scale(unitAlong(axis), step * stepM)),
    }));
  };
  const [columns, rows] = [ticks(view.plane.across), ticks(view.plane.vertical)];
  const crisp = (pixels: number): number => Math.round(pixels) + 0.5;
  strokeLines(context, palette.line, 1, [
    ...columns.map(({ at: [x] }): Pixel[] => [
      [crisp(x), 0],
      [crisp(x), view.height],
    ]),
    ...rows.map(({ at: [, y] }): Pixel[] => [
      [0, crisp(y)],
      [view.width, crisp(y)],
    ]),
  ]);
  for (const { label, at } of columns) writeText(context, label, at[0] + 3, view.height - 5, palette.muted, 'left');
  for (const { label, at } of rows)
    if (at[1] > 40 && at[1] < view.height - 20) writeText(context, label, 4, at[1] - 3, palette.muted, 'left');
}

function drawHeat({ context, view }: Pen): void {
  const { coverage: overlay } = useOverlays.getState();
  const { pixelsPerM } = view.framing;
  if (overlay) {
    const cellPx = overlay.coverage.stepM * pixelsPerM;
    context.save();
    context.translate(...view.toPixel(overlay.coverage.min));
    context.scale(cellPx, cellPx * view.plane.verticalSign);
    context.imageSmoothingEnabled = false;
    context.drawImage(heatImage(overlay, view.plane), 0, 0);
    context.restore();
  }
}

function drawWalk(pen: Pen, { discs }: Site): void {
  const { context, view, palette } = pen;
  const overlay = useOverlays.getState().walk;
  if (!overlay) return;
  const { map, losses, unenteredIds } = overlay.walk;
  const halfPx = map.cellM * view.framing.pixelsPerM * 0.45;
  // The squares are of the floor, so only the view from above has them.
  for (const cell of view.plane === PLANES.XY ? map.cells : []) {
    const [x, y] = view.toPixel([cell.x, cell.y, 0]);
    if (cell.isWalked) {
      context.fillStyle = qualityColour(cell[overlay.measure]) ?? palette.line;
      context.fillRect(x - halfPx, y - halfPx, 2 * halfPx, 2 * halfPx);
    } else strokeLines(context, palette.warning, 2, [rectangle([x - halfPx, y - halfPx], [x + halfPx, y + halfPx])]);
  }
  circles(pen, positionsOf(discs.filter(({ id }) => unenteredIds.includes(id))), DISC_RADIUS_PX + 4, palette.warning);
  for (const { position } of losses) writeText(context, '✕ lost', ...view.toPixel(position), palette.error);
}

function qualityColour(percent: number | null): string | undefined {
  if (percent === null) return undefined;
  const fraction = (percent - POOREST_SHOWN_PERCENT) / (100 - POOREST_SHOWN_PERCENT);
  return `rgb(${heatColour(fraction).join(' ')} / 55%)`;
}

function drawRoomAndAxes(pen: Pen, { room, targets }: Site): void {
  const { context, view, palette } = pen;
  if (room) strokeLines(context, palette.muted, 1, [rectangle(view.toPixel(room.min), view.toPixel(room.max))], [8, 4]);
  for (const axis of [view.plane.across, view.plane.vertical]) {
    const at = (pixels: number): Pixel => view.toPixel(scale(unitAlong(axis), pixels / view.framing.pixelsPerM));
    strokeLines(context, palette.axes[axis], 2, [[view.toPixel(ORIGIN), at(34)]]);
    writeText(context, AXIS_NAMES[axis], at(44)[0], at(44)[1] + 4, palette.axes[axis]);
  }
  for (const radiusPx of [2, 7]) circles(pen, targets, radiusPx, palette.muted);
}

/** Where the tracker has a disc that the drawing has elsewhere, or not at all. */
function drawDifferences(pen: Pen, { discs }: Site): void {
  const changes = diffDiscs(useTracker.getState().settings?.discs ?? [], discs);
  strokeLines(
    pen.context,
    pen.palette.warning,
    1,
    changes.flatMap(({ before, after }) =>
      before && after ? [positionsOf([before, after]).map(pen.view.toPixel)] : [],
    ),
    [3, 3],
  );
  circles(
    pen,
    changes.flatMap(({ before }) => (before ? [before.position] : [])),
    DISC_RADIUS_PX + 3,
    pen.palette.warning,
  );
}

function drawDiscs(pen: Pen, site: Site): void {
  const { context, view, palette } = pen;
  const { selection, shows } = useEditor.getState();
  const keys = new Set(selection);
  const [selected, others] = [
    site.discs.filter(({ key }) => keys.has(key)),
    site.discs.filter(({ key }) => !keys.has(key)),
  ];
  const radiusPx = Math.min(DISC_RADIUS_PX, Math.max(2, view.framing.pixelsPerM / 12));
  const normalLine = ({ position, normal }: SiteDisc): Pixel[] => [
    view.toPixel(position),
    view.toPixel(add(position, scale(normal, (4.5 * radiusPx) / view.framing.pixelsPerM))),
  ];

  const moving = movingKeys();
  const rails = (isMoving: boolean): Pixel[][] =>
    stripsOf(site)
      .filter(({ discs }) => moving.has(discs[0].key) === isMoving)
      .map(({ discs }) => positionsOf(discs).map(view.toPixel));
  const mates = others.filter(({ key }) => moving.has(key));

  strokeLines(context, `${palette.muted}66`, radiusPx + 1, rails(false));
  strokeLines(context, `${palette.warning}88`, radiusPx + 1, rails(true));
  if (shows.includes('normals')) strokeLines(context, palette.accent, 1.5, site.discs.map(normalLine));
  circles(pen, positionsOf(others), radiusPx, palette.accent, palette.surface);
  circles(pen, positionsOf(mates), radiusPx, palette.warning, `${palette.warning}66`);
  circles(pen, positionsOf(selected), radiusPx + 1, palette.text, palette.warning);
  if (!showsIds()) return;
  const labels = new LabelPlacer(context, palette, view.width, view.height);
  const spots = avoidDiscs(labels, site, ({ position }) => ({ at: view.toPixel(position), radiusPx: radiusPx + 1 }));
  for (const spot of handleSpots(view)) labels.avoid(spot);
  labelDiscs(labels, site, spots, { keys: selection, colour: palette.warning });
}

function drawStations(pen: Pen): void {
  const { context, view, palette } = pen;
  for (const { record, position, trail, isTracking } of stationTrails()) {
    const colour = isTracking ? palette.good : palette.error;
    const nose = add(
      position,
      rotate(matrixFromEuler(orientationOf(record) ?? ORIGIN), [26 / view.framing.pixelsPerM, 0, 0]),
    );
    strokeLines(context, `${colour}77`, 1.5, [trail.map(view.toPixel)]);
    strokeLines(context, colour, 2.5, [[view.toPixel(position), view.toPixel(nose)]]);
    circles(pen, [position], 8, colour, isTracking ? colour : palette.surface);
    const [x, y] = view.toPixel(position);
    writeText(context, String(record.station), x, y + 4, isTracking ? palette.surface : colour);
  }
  const { aim } = useOverlays.getState();
  if (!aim) return;
  strokeLines(context, palette.good, 1, [aim.map(view.toPixel)], [2, 4]);
  circles(pen, [aim[1]], 11, palette.good);
}

function drawMeasurement(pen: Pen): void {
  const { measured } = useEditor.getState();
  const [from, to] = measured;
  circles(pen, measured, 3, pen.palette.text, pen.palette.text);
  if (!from || !to) return;
  strokeLines(pen.context, pen.palette.text, 1, [measured.map(pen.view.toPixel)], [5, 3]);
  const [x, y] = pen.view.toPixel(add(from, scale(subtract(to, from), 0.5)));
  writeText(pen.context, currentLengthUnit().text(distance(from, to)), x, y + 18, pen.palette.text);
}

import { clamp, range } from '#shared/common/numbers';
import type { Accumulator } from '#shared/spectrum/accumulator';
import { CHANNEL_WIDTH_MHZ, SPANS, USUAL_WIFI_CHANNELS, WIFI_WIDTH_MHZ, wifiCentreMHz } from '#shared/spectrum/sweep';
import { timeScaleOf, type TimeScale } from '#shared/spectrum/time-scale';
import { BANDS } from '#shared/wireless/bands';
import { strokeLines, writeText, type Surface } from '../kit/canvas';
import { heatColour } from '../kit/heat-colours';
import type { Palette } from '../kit/palette';

export const MARGIN_PX = { left: 66, right: 16, top: 44, bottom: 24 };

const TRACE_SHARE = 0.55;
const AXIS_PX = 24;
/** The height of the picture that is stretched over the waterfall. */
const WATERFALL_LINES = 600;
/** One opaque pixel for each of 256 levels. */
const HEAT = new Uint32Array(
  Uint8Array.from(range(0, 255).flatMap((step) => [...heatColour(step / 255, 'level'), 255])).buffer,
);
const waterfallCanvas = document.createElement('canvas');
const colouredRows = new WeakMap<Float32Array, { lowDb: number; highDb: number; pixels: Uint32Array }>();

export interface Scene {
  seen: Accumulator;
  palette: Palette;
  /** Drawn into the picture, so that an export still says where it came from. */
  caption: string;
  planned: readonly number[];
  showsWifi: boolean;
}

interface Plot extends Surface, Scene {
  x: (frequencyMHz: number) => number;
  y: (levelDb: number) => number;
  lowDb: number;
  highDb: number;
  right: number;
  traceBottom: number;
}

export const unitOf = ({ isCalibrated }: Accumulator): string => (isCalibrated ? 'dBm' : 'dB');

/** In whole tens of dB, from under the quietest average to over the highest peak. */
export function levelRange({ averageDb, peakDb }: Accumulator): [lowDb: number, highDb: number] {
  const lowDb = Math.floor((Math.min(...averageDb.filter(Number.isFinite)) - 3) / 10) * 10;
  return [lowDb, Math.max(lowDb + 40, Math.ceil((Math.max(...peakDb.filter(Number.isFinite)) + 5) / 10) * 10)];
}

export function drawScope(surface: Surface, scene: Scene): void {
  if (scene.seen.sweepCount === 0) return;
  const { lowMHz, highMHz } = SPANS[scene.seen.band];
  const [lowDb, highDb] = levelRange(scene.seen);
  const { left, top } = MARGIN_PX;
  const right = surface.width - MARGIN_PX.right;
  const traceBottom = Math.round(surface.height * TRACE_SHARE);
  const x = (frequencyMHz: number): number =>
    left + clamp((frequencyMHz - lowMHz) / (highMHz - lowMHz), 0, 1) * (right - left);
  const y = (levelDb: number): number => top + clamp((highDb - levelDb) / (highDb - lowDb), 0, 1) * (traceBottom - top);
  const plot = { ...surface, ...scene, x, y, lowDb, highDb, right, traceBottom };
  surface.context.fillStyle = scene.palette.surface;
  surface.context.fillRect(0, 0, surface.width, surface.height);
  drawLevelAxis(plot);
  drawChannels(plot);
  if (scene.showsWifi && scene.seen.band === 2400) drawWifi(plot);
  drawTraces(plot);
  drawWaterfall(plot);
}

function drawLevelAxis({ context, palette, seen, caption, y, lowDb, highDb, right }: Plot): void {
  for (let levelDb = lowDb; levelDb <= highDb; levelDb += highDb - lowDb > 120 ? 50 : 10) {
    strokeLines(context, palette.line, 1, [
      [
        [MARGIN_PX.left, y(levelDb)],
        [right, y(levelDb)],
      ],
    ]);
    writeText(context, String(levelDb), MARGIN_PX.left - 6, y(levelDb) + 4, palette.muted, 'right');
  }
  writeText(context, unitOf(seen), MARGIN_PX.left - 6, 18, palette.muted, 'right');
  writeText(context, caption, right, 18, palette.muted, 'right');
}

function drawChannels({ context, palette, seen, planned, x, traceBottom, height }: Plot): void {
  const band = BANDS[seen.band];
  for (const channel of band.channels) {
    const centreMHz = band.centreMHz(channel);
    const isPlanned = planned.includes(channel);
    const [from, to] = [x(centreMHz - CHANNEL_WIDTH_MHZ / 2) + 1, x(centreMHz + CHANNEL_WIDTH_MHZ / 2) - 1];
    context.fillStyle = isPlanned ? `${palette.good}38` : `${palette.muted}14`;
    context.fillRect(from, MARGIN_PX.top, to - from, traceBottom - MARGIN_PX.top);
    writeText(
      context,
      `${isPlanned ? '✓' : ''}${channel}`,
      x(centreMHz),
      traceBottom + 16,
      isPlanned ? palette.good : palette.text,
    );
    writeText(context, String(centreMHz), x(centreMHz), height - 8, palette.muted);
  }
  writeText(context, 'Ch.', MARGIN_PX.left - 6, traceBottom + 16, palette.muted, 'right');
  writeText(context, 'MHz', MARGIN_PX.left - 6, height - 8, palette.muted, 'right');
}

function drawWifi({ context, palette, x, traceBottom }: Plot): void {
  const top = MARGIN_PX.top - 4;
  for (const channel of USUAL_WIFI_CHANNELS) {
    const centreMHz = wifiCentreMHz(channel);
    const [from, to] = [x(centreMHz - WIFI_WIDTH_MHZ / 2), x(centreMHz + WIFI_WIDTH_MHZ / 2)];
    strokeLines(
      context,
      palette.muted,
      1,
      [
        [
          [from, traceBottom],
          [from, top],
          [to, top],
          [to, traceBottom],
        ],
      ],
      [2, 4],
    );
    writeText(context, `Wi-Fi ${channel}`, x(centreMHz), top - 4, palette.muted);
  }
}

function drawTraces({ context, palette, seen, x, y }: Plot): void {
  const traces = [
    { label: 'Current', levelsDb: seen.currentDb, colour: palette.accent, widthPx: 1, dashes: [] },
    { label: 'Peak', levelsDb: seen.peakDb, colour: palette.error, widthPx: 1.2, dashes: [4, 3] },
    { label: 'Average', levelsDb: seen.averageDb, colour: palette.warning, widthPx: 2.2, dashes: [] },
  ];
  traces.forEach(({ label, levelsDb, colour, widthPx, dashes }, index) => {
    const runs: [number, number][][] = [[]];
    levelsDb.forEach((levelDb, cell) => {
      if (Number.isNaN(levelDb)) runs.push([]);
      else runs.at(-1)?.push([x(seen.centreMHz(cell)), y(levelDb)]);
    });
    const keyX = MARGIN_PX.left + 12 + 84 * index;
    strokeLines(
      context,
      colour,
      widthPx,
      [
        ...runs,
        [
          [keyX, 14],
          [keyX + 18, 14],
        ],
      ],
      dashes,
    );
    writeText(context, label, keyX + 24, 18, palette.text, 'left');
  });
}

/** A row is coloured once, and again only when the scale changes. A gap has no colour, and stays clear. */
function coloursOf(row: Float32Array, lowDb: number, highDb: number): Uint32Array {
  const known = colouredRows.get(row);
  if (known?.lowDb === lowDb && known.highDb === highDb) return known.pixels;
  const stepsPerDb = 255 / (highDb - lowDb);
  const pixels = new Uint32Array(row.length);
  row.forEach((levelDb, cell) => {
    if (!Number.isNaN(levelDb)) pixels[cell] = HEAT[clamp((levelDb - lowDb) * stepsPerDb, 0, 255) | 0] ?? 0;
  });
  colouredRows.set(row, { lowDb, highDb, pixels });
  return pixels;
}

function drawWaterfall(plot: Plot): void {
  const { context, palette, seen, lowDb, highDb, right, traceBottom, height } = plot;
  const scale = timeScaleOf(seen.waterfall.map(({ timeS }) => timeS));
  const image = new ImageData(seen.cellCount, WATERFALL_LINES);
  const pixels = new Uint32Array(image.data.buffer);
  seen.waterfall.forEach(({ levelsDb }, index) => {
    const { top = 1, bottom = 1 } = scale.rows[index] ?? {};
    const colours = coloursOf(levelsDb, lowDb, highDb);
    const endLine = Math.round(Math.min(bottom, 1) * WATERFALL_LINES);
    for (let line = Math.round(top * WATERFALL_LINES); line < endLine; line++)
      pixels.set(colours, line * seen.cellCount);
  });
  waterfallCanvas.width = image.width;
  waterfallCanvas.height = image.height;
  waterfallCanvas.getContext('2d')?.putImageData(image, 0, 0);

  const topPx = traceBottom + AXIS_PX;
  const heightPx = height - MARGIN_PX.bottom - topPx;
  const box = [MARGIN_PX.left, topPx, right - MARGIN_PX.left, heightPx] as const;
  context.fillStyle = `${palette.muted}14`;
  context.fillRect(...box);
  context.imageSmoothingEnabled = false;
  context.drawImage(waterfallCanvas, ...box);
  drawTimeAxis(plot, scale, topPx, heightPx);
}

function drawTimeAxis({ context, palette }: Plot, { unit, ticks }: TimeScale, topPx: number, heightPx: number): void {
  const { left } = MARGIN_PX;
  for (const { at, label } of ticks) {
    const y = topPx + at * heightPx;
    const mark: [number, number][] = [
      [left - 4, y],
      [left, y],
    ];
    strokeLines(context, palette.muted, 1, [mark]);
    // The labels at the ends keep clear of the channels above and the frequencies below.
    const baseline = clamp(y + 4, topPx + 9, topPx + heightPx);
    writeText(context, label, left - 6, baseline, palette.muted, 'right');
  }
  context.save();
  context.translate(14, topPx + heightPx / 2);
  context.rotate(-Math.PI / 2);
  writeText(
    context,
    unit === 'time' ? 'Time before the latest sweep' : 'Sweeps before the latest',
    0,
    0,
    palette.muted,
  );
  context.restore();
}

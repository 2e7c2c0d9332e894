import { markup, type Markup } from '../common/markup';
import { round } from '../common/numbers';
import { add, normalize, ORIGIN, scale, subtract, unitAlong, type Vec3 } from '../common/vector';
import { AXIS_NAMES, frameAround, PLANES, toPage, type PlaneName } from './planes';

export interface DrawnPoint {
  position: Vec3;
  label?: string;
  normal?: Vec3;
  /** Where it was before. A line leads from there. */
  from?: Vec3;
  tone?: 'accent' | 'good' | 'warning' | 'error' | 'muted';
}

export type Inks = Readonly<Record<NonNullable<DrawnPoint['tone']> | 'text', string>>;

/** Squares to tint, under the points. */
export interface Shading {
  centres: readonly Vec3[];
  sideM: number;
  fill: string;
  outline?: string;
}

/** A place that must stand out however many points there are. */
export interface Callout {
  position: Vec3;
  shape: 'cross' | 'ring';
  ink: string;
  label?: string;
}

interface Overlays {
  shadings?: readonly Shading[];
  callouts?: readonly Callout[];
  /** Lets the origin fall outside the picture, so that a distant one does not shrink the rest. */
  mayCropOrigin?: boolean;
}

/** Paths about the current point, in pixels. */
export const CALLOUT_PATHS: Record<Callout['shape'], string> = {
  cross: 'm-4 -4l8 8m0 -8l-8 8',
  ring: 'm-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0',
};

const MAX_LABELS = 60;
const MAX_SCALE_BAR_PX = 130;

/** A still picture of points with the origin and its axes, as an SVG document. */
export function drawPoints(
  points: readonly DrawnPoint[],
  planeName: PlaneName,
  inks: Inks,
  widthPx: number,
  heightPx: number,
  { shadings = [], callouts = [], mayCropOrigin = false }: Overlays = {},
): Markup {
  const plane = PLANES[planeName];
  const { centre, pixelsPerM } = frameAround(
    [
      ...(mayCropOrigin ? [] : [ORIGIN]),
      ...shadings.flatMap(cornersOf),
      ...callouts.map(({ position }) => position),
      ...points.flatMap(({ position, from }) => [position, from ?? position]),
    ],
    plane,
    widthPx,
    heightPx,
    28,
  );
  const at = (point: Vec3): [number, number] => {
    const [right, down] = toPage(point, plane);
    return [
      round(widthPx / 2 + (right - centre[0]) * pixelsPerM, 1),
      round(heightPx / 2 + (down - centre[1]) * pixelsPerM, 1),
    ];
  };
  const line = (start: Vec3, end: Vec3, ink: string, dashes = ''): Markup =>
    markup`<path d="M${at(start).join(' ')}L${at(end).join(' ')}" stroke="${ink}" stroke-dasharray="${dashes}"/>`;
  const text = (point: Vec3, dx: number, dy: number, content: string, ink: string): Markup =>
    markup`<text x="${at(point)[0] + dx}" y="${at(point)[1] + dy}" fill="${ink}">${content}</text>`;

  const axes = [plane.across, plane.vertical].map((axis) => {
    const end = scale(unitAlong(axis), 18 / pixelsPerM);
    return [line(ORIGIN, end, inks.muted), text(scale(end, 1.35), 0, 3, AXIS_NAMES[axis], inks.muted)];
  });
  const radiusPx = points.length > MAX_LABELS ? 2 : 3.5;
  const dot = (point: Vec3, ink: string, fill: string): Markup =>
    markup`<circle cx="${at(point)[0]}" cy="${at(point)[1]}" r="${radiusPx}" fill="${fill}" stroke="${ink}"/>`;
  const marks = points.map(({ position, label, normal, from, tone = 'accent' }) => [
    from && line(from, position, inks[tone], '3 2'),
    normal && line(position, add(position, scale(normalize(normal), 14 / pixelsPerM)), inks[tone]),
    dot(position, inks[tone], tone === 'error' ? 'none' : inks[tone]),
    label !== undefined && planeName === 'XY' && points.length <= MAX_LABELS && text(position, 0, -7, label, inks.text),
  ]);
  const shades = shadings.map(({ centres, sideM, fill, outline = 'none' }) => {
    const sidePx = round(sideM * pixelsPerM, 2);
    const squares = centres.map(
      (square) => `M${at(square).join(' ')}m${-sidePx / 2} ${-sidePx / 2}h${sidePx}v${sidePx}h${-sidePx}z`,
    );
    return squares.length > 0 && markup`<path d="${squares}" fill="${fill}" stroke="${outline}" stroke-width="0.6"/>`;
  });
  const calloutMarks = callouts.map(({ position, shape, ink, label }) => [
    markup`<path d="M${at(position).join(' ')}${CALLOUT_PATHS[shape]}" fill="none" stroke="${ink}" stroke-width="2"/>`,
    label !== undefined && text(position, 0, 17, label, ink),
  ]);
  const caption = markup`<text x="6" y="13" text-anchor="start" fill="${inks.muted}">${planeName}, ${plane.viewpoint}</text>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${widthPx} ${heightPx}"
    width="${widthPx}" height="${heightPx}" font-family="sans-serif" font-size="10" text-anchor="middle">
    ${[shades, axes, marks, calloutMarks, caption, scaleBar(pixelsPerM, heightPx, inks.muted)]}
  </svg>`;
}

function cornersOf({ centres, sideM }: Shading): Vec3[] {
  const half: Vec3 = [sideM / 2, sideM / 2, sideM / 2];
  return centres.flatMap((centre) => [subtract(centre, half), add(centre, half)]);
}

/** The longest power of ten that fits in a corner. */
function scaleBar(pixelsPerM: number, heightPx: number, ink: string): Markup {
  const lengthM = 10 ** Math.floor(Math.log10(MAX_SCALE_BAR_PX / pixelsPerM));
  return markup`<path d="M6 ${heightPx - 9}v3h${round(lengthM * pixelsPerM, 1)}v-3" fill="none" stroke="${ink}"/>
    <text x="8" y="${heightPx - 12}" text-anchor="start" fill="${ink}">${round(lengthM, 6)} m</text>`;
}

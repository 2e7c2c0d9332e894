import { markup, type Content, type Markup } from '../common/markup';
import { degrees } from '../common/rotation';
import { boxAround, ORIGIN, scale, unitAlong, type Box, type Vec3 } from '../common/vector';
import type { Room } from '../constellation/coverage';
import type { Inks } from '../constellation/drawing';
import { AXIS_NAMES, fromPage, PLANES, toPage, type Plane } from '../constellation/planes';
import type { Site } from '../site/site';
import type { MountedStrip } from './chains';
import { dimensions } from './dimensions';
import { needsLongerCable } from './parts-list';
import { label, Sheet, type LengthStyle } from './sheet';
import type { MountingView } from './views';

interface Options {
  inks: Inks;
  widthPx: number;
  heightPx: number;
  /** Adds dimensions and IDs. */
  length?: LengthStyle;
  /** Tinted, as not covered. */
  gaps?: readonly Box[];
}

const MARGIN_PX = { plain: 18, dimensioned: 76 } as const;
/** The shortest that a strip can be drawn with its number, and with its IDs too. */
const LABELLED_FROM_PX = { number: 34, ids: 80 } as const;
const AXIS_PX = 16;

/** The room, the strips with the way that the chain runs, and the cables, as an SVG document. */
export function drawMounting(site: Site, { plane: planeName, strips }: MountingView, options: Options): Markup {
  const { inks, widthPx, heightPx, length, gaps = [] } = options;
  const plane = PLANES[planeName];
  const walls = site.room ? wallsOf(site.room, plane) : [];
  const extent = boxAround([...walls, ...strips.flatMap(({ discs }) => discs.map(({ position }) => position))]);
  const marginPx = length ? MARGIN_PX.dimensioned : MARGIN_PX.plain;
  const sheet = new Sheet(plane, [extent.min, extent.max], widthPx, heightPx, marginPx);
  const entries = strips.map(({ discs }) => discs[0].position);
  const gapPaths = gaps.map((gap) => `${sheet.pathThrough(wallsOf(gap, plane))}z`);

  const layers = [
    gaps.length > 0 && markup`<path d="${gapPaths}" fill="${inks.error}" opacity="0.3"/>`,
    length && dimensions(sheet, site, entries, extent, inks, length),
    site.room && markup`<path d="${sheet.pathThrough(walls)}z" fill="none" stroke="${inks.muted}"/>`,
    originMark(sheet, inks),
    strips.map((strip) => cable(sheet, strip, strips, inks)),
    strips.map((strip) => rail(sheet, strip, inks, length !== undefined)),
  ];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${widthPx} ${heightPx}"
    width="${widthPx}" height="${heightPx}" font-family="Arial, sans-serif" font-size="9.5">${layers}</svg>`;
}

function wallsOf({ min, max, outline }: Room, plane: Plane): readonly Vec3[] {
  if (outline && plane === PLANES.XY) return outline;
  const [a, b] = [toPage(min, plane), toPage(max, plane)];
  return [a, [a[0], b[1]] as const, b, [b[0], a[1]] as const].map((corner) => fromPage(corner, plane));
}

function originMark(sheet: Sheet, inks: Inks): Content {
  return [sheet.plane.across, sheet.plane.vertical].map((axis) => {
    const end = scale(unitAlong(axis), AXIS_PX / sheet.pixelsPerM);
    return [
      markup`<path d="${sheet.pathThrough([ORIGIN, end])}" stroke="${inks.muted}"/>`,
      label(sheet.at(scale(end, 1.4)), AXIS_NAMES[axis], inks.muted),
    ];
  });
}

function cable(sheet: Sheet, strip: MountedStrip, shown: readonly MountedStrip[], inks: Inks): Content {
  const { link, discs } = strip;
  if (!link || !shown.some(({ number }) => number === strip.number - 1)) return false;
  const ink = needsLongerCable(strip) ? inks.warning : inks.text;
  const path = sheet.pathThrough([link.from.position, discs[0].position]);
  return markup`<path d="${path}" stroke="${ink}" stroke-dasharray="3 2"/>`;
}

function rail(sheet: Sheet, { number, discs }: MountedStrip, inks: Inks, showsIds: boolean): Content {
  const [first, middle, last] = discs;
  const [startX, startY] = sheet.at(first.position);
  const [endX, endY] = sheet.at(last.position);
  const [x, y] = sheet.at(middle.position);
  const lengthPx = Math.hypot(endX - startX, endY - startY);
  const headingDeg = Math.round(degrees(Math.atan2(endY - startY, endX - startX)));
  // Text reads from the left or from below, whichever way the strip runs.
  const textDeg = ((headingDeg + 270) % 180) - 90;
  const ids = textDeg === headingDeg ? `${first.id} → ${last.id}` : `${last.id} ← ${first.id}`;
  const hasNumber = lengthPx >= LABELLED_FROM_PX.number;
  const hasIds = showsIds && lengthPx >= LABELLED_FROM_PX.ids;
  const head = hasNumber ? 'M1 0l-9 -4.5v9z' : 'M1 0l-5 -2.5v5z';
  return [
    markup`<path d="M${startX} ${startY}L${endX} ${endY}" stroke="${inks.accent}" stroke-width="2.5"/>`,
    markup`<circle cx="${startX}" cy="${startY}" r="${hasNumber ? 3.5 : 2}" fill="${inks.accent}"/>`,
    markup`<path d="${head}" transform="translate(${endX} ${endY}) rotate(${headingDeg})" fill="${inks.accent}"/>`,
    (hasNumber || showsIds) &&
      markup`<g transform="translate(${x} ${y}) rotate(${textDeg})">
        <g font-weight="700">${label([0, -7], String(number), inks.text)}</g>
        ${hasIds && label([0, 9], ids, inks.muted)}</g>`,
  ];
}

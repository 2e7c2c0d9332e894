import { markup, type Content } from '../common/markup';
import { boxAround, type Box, type Vec3 } from '../common/vector';
import type { Inks } from '../constellation/drawing';
import { AXIS_NAMES, type Axis } from '../constellation/planes';
import type { Site } from '../site/site';
import { label, type LengthStyle, type Pixel, type Sheet } from './sheet';

export const MOUNTING_PRECISION_M = 0.001;

/** Where a tape is hooked to measure along an axis. */
export interface Datum {
  name: string;
  distanceM: (point: Vec3) => number;
}

/** The walls count only where the room is square to the axes. */
export function datumsOf({ room, floorZ }: Site): [x?: Datum, y?: Datum, z?: Datum] {
  const walls = room && !room.outline ? room : undefined;
  const floor = room?.max[2] ?? floorZ;
  return [
    walls && { name: 'From the back wall', distanceM: ([x]): number => x - walls.min[0] },
    walls && { name: 'From the left wall', distanceM: ([, y]): number => y - walls.min[1] },
    floor === undefined ? undefined : { name: 'Above the floor', distanceM: ([, , z]): number => floor - z },
  ];
}

const FIGURE_PITCH_PX = 10;
const TITLE_OFFSET_PX = 60;

/**
 * Running dimensions to `points`, which cannot pile up errors as a string of gaps does. Those from the walls stand to
 * the left and below, and those from the origin to the right and above. Where figures would overlap, one is left out.
 */
export function dimensions(
  sheet: Sheet,
  site: Site,
  points: readonly Vec3[],
  extent: Box,
  inks: Inks,
  length: LengthStyle,
): Content {
  const { min, max } = boxAround([extent.min, extent.max].map((corner): Vec3 => [...sheet.at(corner), 0]));
  const measured = site.room ? [...points, site.room.min, site.room.max] : points;
  const fromOrigin = (axis: Axis): Datum => ({
    name: `${AXIS_NAMES[axis]} from the origin`,
    distanceM: (point) => point[axis],
  });

  /** `along` is 0 for an edge that runs across the page. `outward` is 1 where the figures go right or down. */
  const edge = (datum: Datum | undefined, along: 0 | 1, edgePx: number, outward: 1 | -1): Content => {
    if (!datum) return false;
    const pixel = (alongPx: number, outPx: number): Pixel =>
      along === 0 ? [alongPx, edgePx + outward * outPx] : [edgePx + outward * outPx, alongPx];
    const anchor = (along === 0 ? outward < 0 : outward > 0) ? 'start' : 'end';
    const figures = spacedOut(measured, (point) => sheet.at(point)[along]).map((point) => {
      const alongPx = sheet.at(point)[along];
      const text = length.figure(datum.distanceM(point), MOUNTING_PRECISION_M);
      return [
        markup`<path d="M${pixel(alongPx, 3).join(' ')}L${pixel(alongPx, 12).join(' ')}" stroke="${inks.muted}"/>`,
        label(pixel(alongPx, 15), text, inks.text, along === 0 ? -90 : 0, anchor),
      ];
    });
    const titleAt = pixel((min[along] + max[along]) / 2, TITLE_OFFSET_PX);
    return [figures, label(titleAt, `${datum.name}, ${length.name}`, inks.muted, along === 0 ? 0 : -90)];
  };

  const guides = points.map((point) => sheet.at(point));
  const guidePaths = new Set(guides.flatMap(([x, y]) => [`M${x} ${min[1]}V${max[1]}`, `M${min[0]} ${y}H${max[0]}`]));
  const { across, vertical } = sheet.plane;
  const datums = datumsOf(site);
  return [
    markup`<path d="${[...guidePaths]}" stroke="${inks.muted}" stroke-width="0.4" opacity="0.45"/>`,
    edge(datums[vertical], 1, min[0], -1),
    edge(datums[across], 0, max[1], 1),
    edge(fromOrigin(vertical), 1, max[0], 1),
    edge(fromOrigin(across), 0, min[1], -1),
  ];
}

/** The earlier of two that are too close is kept. */
function spacedOut(points: readonly Vec3[], placeOf: (point: Vec3) => number): Vec3[] {
  const kept = new Map<Vec3, number>();
  for (const point of points) {
    const placePx = placeOf(point);
    if ([...kept.values()].every((otherPx) => Math.abs(otherPx - placePx) >= FIGURE_PITCH_PX)) kept.set(point, placePx);
  }
  return [...kept.keys()];
}

import { clamp } from '#shared/common/numbers';
import type { Vec3 } from '#shared/common/vector';
import { positionsOf, stripsOf, type SiteDisc } from '#shared/site/layout';
import { useSite } from '../../site/site-store';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

export const DISC_RADIUS_M = 0.07;
/** However far away a disc or a rail is, it can be hit from this far. */
const DISC_REACH_PX = 8;
const RAIL_REACH_PX = 5;

function gapToSegment([x, y]: Pixel, [ax, ay]: Pixel, [bx, by]: Pixel): number {
  const [dx, dy] = [bx - ax, by - ay];
  const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx ** 2 + dy ** 2 || 1), 0, 1);
  return Math.hypot(ax + share * dx - x, ay + share * dy - y);
}

export function gapToLine(pixel: Pixel, line: readonly Pixel[]): number {
  return Math.min(...line.map((from, index) => gapToSegment(pixel, from, line[index + 1] ?? from)));
}

/** For a convex outline that ends where it began. */
export function isInside([x, y]: Pixel, outline: readonly Pixel[]): boolean {
  const sides = outline.map(([ax, ay], index) => {
    const [bx, by] = outline[index + 1] ?? [ax, ay];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  });
  return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
}

export function discRadiusPx(view: SpaceViewport, position: Vec3): number {
  return DISC_RADIUS_M * view.pixelsPerMAt(position);
}

export function discAt(view: SpaceViewport, pixel: Pixel): SiteDisc | undefined {
  const gapTo = ({ position }: SiteDisc): number => gapToLine(pixel, [view.toPixel(position)]);
  const { discs } = useSite.getState().site;
  return discs
    .filter(({ position }) => view.isAhead(position))
    .filter((disc) => gapTo(disc) <= Math.max(DISC_REACH_PX, discRadiusPx(view, disc.position)))
    .sort((a, b) => gapTo(a) - gapTo(b))[0];
}

/** A disc under the pointer, or else the three of a strip whose rail is. */
export function discsAt(view: SpaceViewport, pixel: Pixel): readonly SiteDisc[] {
  const disc = discAt(view, pixel);
  if (disc) return [disc];
  const gapTo = (discs: readonly SiteDisc[]): number => gapToLine(pixel, positionsOf(discs).map(view.toPixel));
  const [nearest = []] = stripsOf(useSite.getState().site)
    .map(({ discs }) => discs)
    .filter((discs) => positionsOf(discs).every(view.isAhead) && gapTo(discs) <= RAIL_REACH_PX)
    .sort((a, b) => gapTo(a) - gapTo(b));
  return nearest;
}

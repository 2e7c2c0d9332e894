import type { Vec3 } from '#shared/common/vector';
import { positionsOf, stripsOf, type SiteDisc } from '#shared/site/layout';
import { useSite } from '../../site/site-store';
import { gapPx, gapToLinePx } from './pixel-gaps';
import type { SpaceViewport } from './space-viewport';
import type { Pixel } from './viewport';

export const DISC_RADIUS_M = 0.07;
/** However far away a disc or a rail is, it can be hit from this far. */
const DISC_REACH_PX = 8;
const RAIL_REACH_PX = 5;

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
  const gapTo = ({ position }: SiteDisc): number => gapPx(pixel, view.toPixel(position));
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
  const gapTo = (discs: readonly SiteDisc[]): number => gapToLinePx(pixel, positionsOf(discs).map(view.toPixel));
  const [nearest = []] = stripsOf(useSite.getState().site)
    .map(({ discs }) => discs)
    .filter((discs) => positionsOf(discs).every(view.isAhead) && gapTo(discs) <= RAIL_REACH_PX)
    .sort((a, b) => gapTo(a) - gapTo(b));
  return nearest;
}

import { clamp } from '#shared/common/numbers';
import type { Pixel } from './viewport';

/** From a pixel to a segment, or to a point. */
export function gapPx([x, y]: Pixel, [ax, ay]: Pixel, [bx, by]: Pixel = [ax, ay]): number {
  const [dx, dy] = [bx - ax, by - ay];
  const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx ** 2 + dy ** 2 || 1), 0, 1);
  return Math.hypot(ax + share * dx - x, ay + share * dy - y);
}

export function gapToLinePx(pixel: Pixel, line: readonly Pixel[]): number {
  return Math.min(...line.map((from, index) => gapPx(pixel, from, line[index + 1])));
}

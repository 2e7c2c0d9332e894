import type { Vec3 } from '../common/vector';

export type Axis = 0 | 1 | 2;
export const AXIS_NAMES = ['X', 'Y', 'Z'] as const;

/** A flat view. Each is what someone at that viewpoint would really see, so none is a mirror image. */
export interface Plane {
  viewpoint: string;
  /** The axis that runs to the right on the page. */
  across: Axis;
  vertical: Axis;
  /** 1 where the vertical axis runs down the page. */
  verticalSign: 1 | -1;
  /** The axis that is looked along. */
  depth: Axis;
}

export const PLANES = {
  XY: { viewpoint: 'from above', across: 1, vertical: 0, verticalSign: -1, depth: 2 },
  XZ: { viewpoint: 'from the right', across: 0, vertical: 2, verticalSign: 1, depth: 1 },
  YZ: { viewpoint: 'from behind', across: 1, vertical: 2, verticalSign: 1, depth: 0 },
} as const satisfies Record<string, Plane>;

export type PlaneName = keyof typeof PLANES;

/** Metres to the right and down the page. */
export type PagePoint = readonly [number, number];

export function toPage(point: Vec3, { across, vertical, verticalSign }: Plane): PagePoint {
  return [point[across], point[vertical] * verticalSign];
}

export function fromPage([right, down]: PagePoint, { across, vertical, verticalSign }: Plane, depthM = 0): Vec3 {
  const point: [number, number, number] = [depthM, depthM, depthM];
  point[across] = right;
  point[vertical] = down * verticalSign;
  return point;
}

export interface Framing {
  /** The page point in the middle of the view. */
  centre: PagePoint;
  pixelsPerM: number;
}

/** Shows all the points with a margin, and at least two metres. */
export function frameAround(
  points: readonly Vec3[],
  plane: Plane,
  widthPx: number,
  heightPx: number,
  marginPx = 36,
): Framing {
  const onPage = points.map((point) => toPage(point, plane));
  const extent = (axis: 0 | 1): { middle: number; span: number } => {
    const values = onPage.length > 0 ? onPage.map((point) => point[axis]) : [-2, 2];
    const [min, max] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    return { middle: (min + max) / 2, span: Math.max(2, max - min) };
  };
  const [right, down] = [extent(0), extent(1)];
  const fit = (sizePx: number, spanM: number): number => Math.max(10, sizePx - 2 * marginPx) / spanM;
  return {
    centre: [right.middle, down.middle],
    pixelsPerM: Math.min(fit(widthPx, right.span), fit(heightPx, down.span)),
  };
}

import type { Vec3 } from '../common/vector';

/** A mark, or a disc if it has an ID. */
export interface Point {
  name: string;
  id?: number;
  /** A mark that the user gave. It is held there. */
  fixedAt?: Vec3;
  /** Where the site has this disc, surveyed or not. */
  drawnAt?: Vec3;
}

export interface Reading {
  kind: 'reading';
  from: Point;
  to: Point;
  metres: number;
  line: number;
}

/** A strip, whose discs are evenly spaced on a straight line. */
export interface Rail {
  kind: 'rail';
  discs: readonly [Point, Point, Point];
  spacingM: number;
}

/** A disc that was surveyed before and has not moved. */
export interface Control {
  kind: 'control';
  disc: Point;
  position: Vec3;
  /** Along each axis. */
  sigmaM: number;
}

/** Three marks that make the frame where nothing else does. */
export interface Frame {
  kind: 'frame';
  origin: Point;
  forward: Point;
  side: Point;
  start: Positions;
}

/** Everything that is known about where the points are. */
export interface Network {
  points: readonly Point[];
  readings: readonly Reading[];
  rails: readonly Rail[];
  controls: readonly Control[];
  frame?: Frame | undefined;
  /** The standard deviation of one reading. */
  noiseM: number;
}

export type Positions = ReadonlyMap<Point, Vec3>;

export const isDisc = (point: Point): point is Point & { id: number } => point.id !== undefined;
export const isMark = (point: Point): boolean => point.id === undefined;
export const touches = ({ from, to }: Reading, point: Point): boolean => from === point || to === point;
export const otherEnd = ({ from, to }: Reading, point: Point): Point => (from === point ? to : from);

export function readingsByPoint({ points, readings }: Network): ReadonlyMap<Point, readonly Reading[]> {
  const byPoint = new Map(points.map((point): [Point, Reading[]] => [point, []]));
  for (const reading of readings) for (const end of [reading.from, reading.to]) byPoint.get(end)?.push(reading);
  return byPoint;
}

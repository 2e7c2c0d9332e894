import { BufferGeometry, Float32BufferAttribute, Line3, Plane, Vector3 } from 'three';
import { range } from '#shared/common/numbers';
import { add, boxAround, distance, scale, subtract, unitAlong, vec3At, type Vec3 } from '#shared/common/vector';
import type { Upright } from '#shared/site/scenery';

type Segment = readonly [Vec3, Vec3];

const DASH_M = 0.12;
const MAX_DASHES = 60;
const MAX_GRID_LINES = 40;

function geometryOf(points: readonly Vec3[]): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new Float32BufferAttribute(points.flat(), 3));
}

/** Clockwise, seen from the side that it faces. */
export function cornersOf({ from, to, topZ, bottomZ }: Upright): Vec3[] {
  return [
    [from[0], from[1], bottomZ],
    [from[0], from[1], topZ],
    [to[0], to[1], topZ],
    [to[0], to[1], bottomZ],
  ];
}

/** Convex faces that show only from the side on which their corners run clockwise. */
export function facesOf(faces: readonly (readonly Vec3[])[]): BufferGeometry {
  return geometryOf(
    faces.flatMap((corners) => {
      const [hub] = corners;
      return hub ? edgesOf(corners).flatMap(([from, to]) => [hub, to, from]) : [];
    }),
  );
}

export function edgesOf(corners: readonly Vec3[]): Segment[] {
  return corners.map((corner, index) => [corner, corners[index + 1] ?? corners[0] ?? corner]);
}

export function linesOf(segments: readonly Segment[]): BufferGeometry {
  return geometryOf(segments.flat());
}

/** With a dash at each end, so that corners stay sharp. */
export function dashed([from, to]: Segment): Segment[] {
  const count = Math.min(MAX_DASHES, Math.ceil(distance(from, to) / DASH_M / 2) + 1);
  const along = (step: number): Vec3 => add(from, scale(subtract(to, from), step / (2 * count - 1)));
  return range(0, count - 1).map((dash) => [along(2 * dash), along(2 * dash + 1)]);
}

/** A metre, or a power of ten for a floor too large for that. */
export function gridStepM(floor: readonly Vec3[]): number {
  const { min, max } = boxAround(floor);
  return 10 ** Math.max(0, Math.ceil(Math.log10(Math.max(...subtract(max, min)) / MAX_GRID_LINES)));
}

/** Lines at whole steps of X and Y, from edge to edge of the floor. */
export function gridOn(floor: readonly Vec3[]): Segment[] {
  const { min, max } = boxAround(floor);
  const stepM = gridStepM(floor);
  const edges = edgesOf(floor).map(([from, to]) => new Line3(new Vector3(...from), new Vector3(...to)));
  return ([0, 1] as const).flatMap((axis) =>
    range(Math.ceil(min[axis] / stepM), Math.floor(max[axis] / stepM)).flatMap((step): Segment[] => {
      const cut = new Plane(new Vector3(...unitAlong(axis)), -step * stepM);
      const [from, to] = edges.flatMap((edge) => cut.intersectLine(edge, new Vector3()) ?? []);
      return from && to ? [[vec3At(from.toArray()), vec3At(to.toArray())]] : [];
    }),
  );
}

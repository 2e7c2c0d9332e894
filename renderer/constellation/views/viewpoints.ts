import { add, cross, dot, normalize, scale, subtract, type Vec3 } from '#shared/common/vector';

// A viewpoint is the direction from what is looked at to the eye.

const UP: Vec3 = [0, 0, -1];

/** From behind, to the right and above. */
export const HOME_VIEWPOINT = normalize([-1, 0.55, -0.8]);

export interface Face {
  name: string;
  outward: Vec3;
  /** The way to the top of its name. */
  up: Vec3;
}

/** Each is named for the side of the room that it is on. Top, Right and Back give the XY, XZ and YZ views. */
export const FACES: readonly Face[] = [
  { name: 'Top', outward: UP, up: [1, 0, 0] },
  { name: 'Bottom', outward: [0, 0, 1], up: [-1, 0, 0] },
  { name: 'Front', outward: [1, 0, 0], up: UP },
  { name: 'Back', outward: [-1, 0, 0], up: UP },
  { name: 'Left', outward: [0, -1, 0], up: UP },
  { name: 'Right', outward: [0, 1, 0], up: UP },
];

/** Through the middle of a face, or, with steps of one to its right and up, through an edge or a corner. */
export function viewpointOf({ outward, up }: Face, stepsRight = 0, stepsUp = 0): Vec3 {
  return normalize(add(outward, add(scale(cross(up, outward), stepsRight), scale(up, stepsUp))));
}

export function faceToward(viewpoint: Vec3): Face {
  return FACES.reduce((best, face) => (dot(face.outward, viewpoint) > dot(best.outward, viewpoint) ? face : best));
}

export function neighbourOf({ outward, up }: Face, stepsRight: number, stepsUp: number): Face {
  return faceToward(add(scale(cross(up, outward), stepsRight), scale(up, stepsUp)));
}

/** The camera stays upright, so a viewpoint is a bearing and a height. Straight above, +X is up the screen. */
function anglesOf([x, y, z]: Vec3): { bearingRad: number; heightRad: number } {
  const level = Math.hypot(x, y);
  return { bearingRad: level === 0 ? Math.PI : Math.atan2(y, x), heightRad: Math.atan2(-z, level) };
}

/** Part of the short way round from one viewpoint to another. It stops just short of the poles, to keep its bearing. */
export function viewpointBetween(from: Vec3, to: Vec3, share: number): Vec3 {
  const [start, end] = [anglesOf(from), anglesOf(to)];
  const turnRad = end.bearingRad - start.bearingRad;
  const bearingRad = start.bearingRad + share * Math.atan2(Math.sin(turnRad), Math.cos(turnRad));
  const heightRad = start.heightRad + share * (end.heightRad - start.heightRad);
  const level = Math.max(Math.cos(heightRad), 1e-5);
  return [level * Math.cos(bearingRad), level * Math.sin(bearingRad), -Math.sin(heightRad)];
}

/** How far from `middle` the eye must be to see every point, given the tangents of half its field of view. */
export function distanceToSee(
  points: readonly Vec3[],
  middle: Vec3,
  viewpoint: Vec3,
  [tanAcross, tanUp]: readonly [number, number],
): number {
  const right = normalize(cross(UP, viewpoint));
  const up = cross(viewpoint, right);
  const distancesM = points.map((point) => {
    const arm = subtract(point, middle);
    return dot(arm, viewpoint) + Math.max(Math.abs(dot(arm, right)) / tanAcross, Math.abs(dot(arm, up)) / tanUp);
  });
  return Math.max(0, ...distancesM);
}

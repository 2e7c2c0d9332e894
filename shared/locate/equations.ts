import { add, centroid, length, normalize, scale, subtract, unitAlong, type Vec3 } from '../common/vector';
import type { Control, Frame, Network, Point, Positions, Rail, Reading } from './network';

/** How a quantity changes as each point moves. */
export type Gradient = readonly (readonly [Point, Vec3])[];

/** One thing that is known, made linear about the present positions. */
export interface Equation {
  source: Reading | Rail | Control | Frame;
  gradient: Gradient;
  /** What is known, less what the positions give. */
  misfitM: number;
  sigmaM: number;
}

/** How true a strip is taken to be. The guide gives no tolerance. */
const RAIL_SIGMA_M = 0.0005;
/** Small enough to hold the frame still. Its six equations fix six freedoms, so they strain nothing. */
const FRAME_SIGMA_M = 1e-5;
const AXES = [0, 1, 2] as const;

/** Whatever involves a point without a position is left out. */
export function equationsOf({ readings, rails, controls, frame, noiseM }: Network, at: Positions): Equation[] {
  return [
    ...readings.flatMap((reading) => span(reading, reading.from, reading.to, reading.metres, noiseM, at)),
    ...rails.flatMap((rail) => railEquations(rail, at)),
    ...controls.flatMap((control) => pin(control, control.disc, control.position, AXES, control.sigmaM, at)),
    ...(frame ? frameEquations(frame, at) : []),
  ];
}

export function spanGradient(from: Point, to: Point, offset: Vec3): Gradient {
  const direction = normalize(offset);
  return [
    [from, scale(direction, -1)],
    [to, direction],
  ];
}

type Source = Equation['source'];

function span(source: Source, from: Point, to: Point, metres: number, sigmaM: number, at: Positions): Equation[] {
  const [start, end] = [at.get(from), at.get(to)];
  if (!start || !end) return [];
  const offset = subtract(end, start);
  return [{ source, gradient: spanGradient(from, to, offset), misfitM: metres - length(offset), sigmaM }];
}

function pin(
  source: Source,
  point: Point,
  target: Vec3,
  axes: readonly (0 | 1 | 2)[],
  sigmaM: number,
  at: Positions,
): Equation[] {
  const position = at.get(point);
  if (!position) return [];
  const offset = subtract(target, position);
  return axes.map((axis) => ({ source, gradient: [[point, unitAlong(axis)]], misfitM: offset[axis], sigmaM }));
}

/** The ends are two spacings apart, and the middle disc is halfway between them. */
function railEquations(rail: Rail, at: Positions): Equation[] {
  const [first, middle, last] = rail.discs;
  const [start, centre, end] = rail.discs.map((disc) => at.get(disc));
  if (!start || !centre || !end) return [];
  const bow = add(centroid([start, end]), scale(centre, -1));
  const straightness = AXES.map((axis): Equation => {
    const half = scale(unitAlong(axis), -0.5);
    const gradient: Gradient = [
      [first, half],
      [middle, unitAlong(axis)],
      [last, half],
    ];
    return { source: rail, gradient, misfitM: bow[axis], sigmaM: RAIL_SIGMA_M };
  });
  return [...span(rail, first, last, 2 * rail.spacingM, RAIL_SIGMA_M, at), ...straightness];
}

function frameEquations(frame: Frame, at: Positions): Equation[] {
  return [frame.origin, frame.forward, frame.side].flatMap((mark, place) =>
    pin(frame, mark, [0, 0, 0], AXES.slice(place), FRAME_SIGMA_M, at),
  );
}

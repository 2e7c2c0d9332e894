import { sum } from '../common/numbers';
import { add, length, ORIGIN, scale, unitAlong, type Vec3 } from '../common/vector';
import { equationsOf, type Equation } from './equations';
import type { Network, Point, Positions } from './network';
import { NormalEquations } from './normal-equations';

export interface Residual {
  equation: Equation;
  /** The share of an error in this equation that shows in its misfit. At 0, nothing checks it. */
  redundancy: number;
  /** The misfit in its own standard deviations. */
  standardised: number;
}

export interface Adjustment {
  positions: Positions;
  normals: NormalEquations;
  residuals: readonly Residual[];
  /** The sum of the squared misfits, each in its sigmas. It should be about `freedom`. */
  chiSquared: number;
  freedom: number;
}

/** Misfits beyond this lose their pull (Cauchy's weight), so that a slipped digit cannot drag the rest along. */
export const GROSS_M = 0.1;
const SETTLED_M = 2e-6;
const MAX_STEPS = 40;
const STEP_SHARES = [1, 1 / 2, 1 / 4, 1 / 16, 1 / 64, 1 / 512];
const LEAST_REDUNDANCY = 1e-3;

/** Least squares by Gauss and Newton, over all the points that have a position to start from. */
export function adjust(network: Network, start: Positions): Adjustment {
  const points = [...start.keys()];
  let positions = start;
  let equations = equationsOf(network, positions);
  let normals = new NormalEquations(equations.map(softened), points);
  for (let count = 0; count < MAX_STEPS; count++) {
    const step = normals.covarianceWith(equations.map(softened).flatMap(pullOf));
    if ([...step.values()].every((shift) => length(shift) < SETTLED_M)) break;
    const better = descend(network, positions, step, costOf(equations));
    if (!better) break;
    positions = better;
    equations = equationsOf(network, positions);
    normals = new NormalEquations(equations.map(softened), points);
  }
  const residuals = equations.map((equation) => residualOf(equation, normals));
  const chiSquared = sum(equations.map(({ misfitM, sigmaM }) => (misfitM / sigmaM) ** 2));
  const freedom = Math.round(sum(residuals.map(({ redundancy }) => redundancy)));
  return { positions, normals, residuals, chiSquared, freedom };
}

/** The root of the mean squared distance from the true position, if the noise is as stated. */
export function sigmaOf(point: Point, { normals }: Adjustment): number {
  return Math.sqrt(sum([0, 1, 2].map((axis) => normals.varianceOf([[point, unitAlong(axis)]]))));
}

function softened(equation: Equation): Equation {
  return { ...equation, sigmaM: equation.sigmaM * Math.hypot(1, equation.misfitM / GROSS_M) };
}

function costOf(equations: readonly Equation[]): number {
  return sum(equations.map(({ misfitM, sigmaM }) => Math.log1p((misfitM / GROSS_M) ** 2) / sigmaM ** 2));
}

function pullOf({ gradient, misfitM, sigmaM }: Equation): [Point, Vec3][] {
  return gradient.map(([point, slope]) => [point, scale(slope, misfitM / sigmaM ** 2)]);
}

/** As much of the step as makes things better. */
function descend(network: Network, from: Positions, step: Positions, cost: number): Positions | undefined {
  for (const share of STEP_SHARES) {
    const moved = new Map([...from].map(([point, at]) => [point, add(at, scale(step.get(point) ?? ORIGIN, share))]));
    if (costOf(equationsOf(network, moved)) < cost) return moved;
  }
  return undefined;
}

function residualOf(equation: Equation, normals: NormalEquations): Residual {
  const redundancy = Math.max(0, 1 - normals.varianceOf(equation.gradient) / softened(equation).sigmaM ** 2);
  const standardised = redundancy < LEAST_REDUNDANCY ? 0 : equation.misfitM / equation.sigmaM / Math.sqrt(redundancy);
  return { equation, redundancy, standardised };
}

import { snap } from '../common/numbers';
import { add, distance, normalize, scale, subtract, vec3At, type Vec3 } from '../common/vector';
import { AXIS_NAMES, type Axis } from '../constellation/planes';
import { STRIP_SPACING_M } from '../constellation/strips';
import { stripsOf, type Layout } from './layout';

/** Why a move snapped: a line from a disc that stays to one that moves. */
export interface Guide {
  kind: 'place' | 'line' | 'continuation';
  from: Vec3;
  to: Vec3;
  label: string;
}

/** A place to snap to, and the disc that gives it. */
export interface SnapTarget {
  kind: 'place' | 'continuation';
  at: Vec3;
  disc: { id: number; position: Vec3 };
}

export interface SnapRules {
  /** The axes along which the move is free: one for an arrow, two for a plane. */
  axes: readonly Axis[];
  toleranceM: number;
  /** Along an axis where nothing is near, the move is a whole number of these. */
  stepM: number;
}

export interface Snapped {
  offset: Vec3;
  guides: Guide[];
}

interface Match {
  source: Vec3;
  target: SnapTarget;
}

/** A target must be this near to the line or plane of the move, which is two discs at the survey's 3 mm limit. */
const REACHABLE_M = 0.006;
const SAME_M = 1e-6;

/** Every disc, and where the next would be if a strip went on past either end. */
export function snapTargets(layout: Layout): SnapTarget[] {
  const continuations = stripsOf(layout).flatMap(({ feet, discs: [first, middle, last] }) =>
    [first, last].map((disc): SnapTarget => {
      const outward = normalize(subtract(disc.position, middle.position));
      return { kind: 'continuation', at: add(disc.position, scale(outward, STRIP_SPACING_M[feet])), disc };
    }),
  );
  return [...layout.discs.map((disc): SnapTarget => ({ kind: 'place', at: disc.position, disc })), ...continuations];
}

/** `sources` are the few points that are held, so that the search grows only with the targets. */
export function snapOffset(
  sources: readonly Vec3[],
  wanted: Vec3,
  targets: readonly SnapTarget[],
  rules: SnapRules,
): Snapped {
  const { axes, toleranceM, stepM } = rules;
  const onFreeAxes = (value: (axis: Axis) => number): Vec3 =>
    vec3At(([0, 1, 2] as const).map((axis) => (axes.includes(axis) ? value(axis) : 0)));
  const free = onFreeAxes((axis) => wanted[axis]);

  const point = nearestPoint(sources, free, targets, rules);
  if (point) {
    const offset = onFreeAxes((axis) => point.target.at[axis] - point.source[axis]);
    const { kind, disc } = point.target;
    const label = kind === 'place' ? `On ${disc.id}` : `Continues from ${disc.id}`;
    return { offset, guides: [{ kind, from: disc.position, to: add(point.source, offset), label }] };
  }

  const lines = new Map(axes.map((axis) => [axis, nearestLine(sources, free, targets, axis, toleranceM)]));
  const offset = onFreeAxes((axis) => {
    const line = lines.get(axis);
    return line ? line.target.at[axis] - line.source[axis] : snap(free[axis], stepM);
  });
  const guides = [...lines].flatMap(([axis, line]): Guide[] => {
    if (!line) return [];
    const label = `Same ${AXIS_NAMES[axis]} as ${line.target.disc.id}`;
    return [{ kind: 'line', from: line.target.at, to: add(line.source, offset), label }];
  });
  return { offset, guides };
}

function nearestPoint(
  sources: readonly Vec3[],
  offset: Vec3,
  targets: readonly SnapTarget[],
  { axes, toleranceM }: SnapRules,
): Match | undefined {
  const reach = vec3At(([0, 1, 2] as const).map((axis) => (axes.includes(axis) ? toleranceM : REACHABLE_M)));
  let [best, bestM]: [Match | undefined, number] = [undefined, Infinity];
  for (const source of sources) {
    const moved = add(source, offset);
    for (const target of targets) {
      if (target.at.some((metres, axis) => Math.abs(metres - moved[axis as Axis]) >= reach[axis as Axis])) continue;
      const gapM = distance(target.at, moved);
      if (gapM < bestM - SAME_M) {
        best = { source, target };
        bestM = gapM;
      }
    }
  }
  return best;
}

/** Of several discs on the same line, the closest makes the shortest guide. */
function nearestLine(
  sources: readonly Vec3[],
  offset: Vec3,
  targets: readonly SnapTarget[],
  axis: Axis,
  toleranceM: number,
): Match | undefined {
  let best: (Match & { gapM: number; apartM: number }) | undefined;
  for (const source of sources) {
    const moved = add(source, offset);
    for (const target of targets) {
      const gapM = Math.abs(target.at[axis] - moved[axis]);
      if (target.kind !== 'place' || gapM >= toleranceM) continue;
      const apartM = distance(target.at, moved);
      const isBetter = !best || (Math.abs(gapM - best.gapM) < SAME_M ? apartM < best.apartM : gapM < best.gapM);
      if (isBetter) best = { source, target, gapM, apartM };
    }
  }
  return best;
}

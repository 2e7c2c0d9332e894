import { fixed } from '../common/numbers';
import { countOf } from '../common/text';
import {
  add,
  centroid,
  cross,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  squareTo,
  subtract,
  type Vec3,
} from '../common/vector';
import { recogniseStrips } from '../constellation/strip-fit';
import { DOWN } from '../constellation/strips';
import type { Disc } from '../protocol/disc';

// A survey gives positions only. The mountings of guide p41-44 are told apart by their shape.

/** Offsets below this are the tolerance of a mounting, and not part of its shape. */
const SLACK_M = 0.15;
/** The cosine of 10 degrees. */
const PARALLEL = 0.985;
/** The sine of 10 degrees. */
const SQUARE = 0.174;
const CAVE_WIDTH_M = { min: 2.2, max: 5 };
const MIN_WALL_SPAN_M = 0.5;
const EVEN_PITCH_M = 0.05;
const MAX_ROW_PITCH_M = 1.3;
const MAX_STRIPS_NAMED = 6;

interface Rail {
  discs: readonly Disc[];
  centre: Vec3;
  direction: Vec3;
}

/** A level strip on the outline of the constellation. */
interface Edge extends Rail {
  inward: Vec3;
}

export interface ProposedNormals {
  /** One for each disc, in order. */
  normals: Vec3[];
  /** What was proposed, for the user to hold against the room. */
  summary: string;
}

export const ALL_DOWN = 'Every disc faces down.';

const inPlan = ([x, y]: Vec3): Vec3 => [x, y, 0];
const halfway = (a: Vec3, b: Vec3): Vec3 => normalize(add(a, b));

export function proposeNormals(discs: readonly Disc[]): ProposedNormals {
  const rails = recogniseStrips(discs).map(({ discs: [first, middle, last] }): Rail => ({
    discs: [first, middle, last],
    centre: middle.position,
    direction: normalize(subtract(last.position, first.position)),
  }));
  const facing = rails.length >= 2 ? wallFacing(discs) : undefined;
  return facing ? roundScreen(discs, rails, facing) : overhead(discs, rails);
}

/** Undefined unless all discs are in one upright plane. They face the origin, or backward if it is in that plane. */
function wallFacing(discs: readonly Disc[]): Vec3 | undefined {
  const plan = discs.map(({ position }) => inPlan(position));
  const farthestFrom = (from: Vec3): Vec3 => plan.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const middle = centroid(plan);
  const end = farthestFrom(middle);
  const along = subtract(farthestFrom(end), end);
  const depths = discs.map(({ position }) => position[2]);
  if (Math.min(length(along), Math.max(...depths) - Math.min(...depths)) < MIN_WALL_SPAN_M) return undefined;
  const across = normalize(cross(along, DOWN));
  if (plan.some((point) => Math.abs(dot(subtract(point, middle), across)) > SLACK_M)) return undefined;
  const originM = dot(subtract(ORIGIN, middle), across);
  const side = Math.abs(originM) > SLACK_M ? originM : -across[0];
  return side < 0 ? scale(across, -1) : across;
}

function roundScreen(discs: readonly Disc[], rails: readonly Rail[], facing: Vec3): ProposedNormals {
  const middle = centroid(discs.map(({ position }) => position));
  const tilted = new Map<Rail, Vec3>();
  for (const rail of rails) {
    const inward = squareTo(squareTo(subtract(middle, rail.centre), rail.direction), facing);
    if (length(inward) > SLACK_M) tilted.set(rail, halfway(facing, normalize(inward)));
  }
  const way = `X ${fixed(facing[0], 1)}, Y ${fixed(facing[1], 1)}`;
  return {
    normals: normalsOf(discs, tilted, facing),
    summary: `The discs are taken for a ring round a screen. They face the room (${way}), tilted 45° toward the middle of the screen.`,
  };
}

function overhead(discs: readonly Disc[], rails: readonly Rail[]): ProposedNormals {
  const middle = centroid(discs.map(({ position }) => position));
  const walls = caveWalls(rails, middle);
  const proposed = new Map<Rail, Vec3>(walls.map((edge) => [edge, halfway(edge.inward, DOWN)]));
  const towardMiddle = ({ centre }: Rail): Vec3 => inPlan(subtract(middle, centre));
  const upright = rails.filter(
    (rail) => Math.abs(rail.direction[2]) > PARALLEL && length(towardMiddle(rail)) > SLACK_M,
  );
  for (const rail of upright) proposed.set(rail, normalize(towardMiddle(rail)));
  const sentences = [
    walls.length > 0 && `The discs are taken for a CAVE. Tilted 45° inward from its walls: ${named(walls)}.`,
    upright.length > 0 && `Upright, and facing the middle: ${named(upright)}.`,
    proposed.size === 0 && ALL_DOWN,
    proposed.size > 0 && proposed.size * 3 < discs.length && 'The others face down.',
  ];
  return { normals: normalsOf(discs, proposed, DOWN), summary: sentences.filter(Boolean).join(' ') };
}

/** A CAVE has strips along three walls or more. A flat ceiling has rows, of which only two are on the outline. */
function caveWalls(rails: readonly Rail[], middle: Vec3): Edge[] {
  const level = rails.filter(({ direction }) => Math.abs(direction[2]) < SQUARE);
  const edges = level.flatMap((rail) => asEdge(rail, level, middle) ?? []);
  const hasOpposite = (edge: Edge): boolean => edges.some((other) => areOppositeWalls(edge, other));
  const hasThreeWalls = edges.some(
    (edge) => hasOpposite(edge) && edges.some((other) => Math.abs(dot(edge.inward, other.inward)) < SQUARE),
  );
  if (!hasThreeWalls || edges.some((edge) => hasOpposite(edge) && isOuterRow(edge, level))) return [];
  if (!edges.every(hasOpposite)) return edges;
  // With strips on all four sides, the open one is behind someone who looks forward.
  const back = edges.reduce((a, b) => (b.inward[0] > a.inward[0] ? b : a));
  return edges.filter(({ inward }) => dot(inward, back.inward) < PARALLEL);
}

function asEdge(rail: Rail, rails: readonly Rail[], middle: Vec3): Edge | undefined {
  const across = normalize(cross(rail.direction, DOWN));
  const inward = dot(subtract(middle, rail.centre), across) < 0 ? scale(across, -1) : across;
  const depthM = ({ position }: Disc): number => dot(subtract(position, rail.centre), inward);
  const isInLine = ({ discs }: Rail): boolean => discs.every((disc) => Math.abs(depthM(disc)) <= SLACK_M);
  const isInside = ({ discs }: Rail): boolean => discs.every((disc) => depthM(disc) > SLACK_M);
  return rails.every((other) => isInLine(other) || isInside(other)) ? { ...rail, inward } : undefined;
}

function areOppositeWalls(a: Edge, b: Edge): boolean {
  const widthM = dot(subtract(b.centre, a.centre), a.inward);
  return dot(a.inward, b.inward) < -PARALLEL && widthM > CAVE_WIDTH_M.min && widthM < CAVE_WIDTH_M.max;
}

/** A ceiling may have a strip across the end of its rows. Their even pitch, out to the edge, still gives it away. */
function isOuterRow(edge: Edge, rails: readonly Rail[]): boolean {
  const depthsM = rails
    .filter(({ direction }) => Math.abs(dot(direction, edge.direction)) > PARALLEL)
    .map(({ centre }) => dot(subtract(centre, edge.centre), edge.inward))
    .sort((a, b) => a - b);
  const pitchesM = depthsM.map((depthM, at) => depthM - (depthsM[at - 1] ?? depthM)).filter((gapM) => gapM > SLACK_M);
  const isEven = Math.max(...pitchesM) - Math.min(...pitchesM) < EVEN_PITCH_M;
  return isEven && pitchesM.every((pitchM) => pitchM < MAX_ROW_PITCH_M);
}

function normalsOf(discs: readonly Disc[], byRail: ReadonlyMap<Rail, Vec3>, otherwise: Vec3): Vec3[] {
  const byDisc = new Map([...byRail].flatMap(([rail, normal]) => rail.discs.map((disc) => [disc, normal] as const)));
  return discs.map((disc) => byDisc.get(disc) ?? otherwise);
}

function named(rails: readonly Rail[]): string {
  if (rails.length > MAX_STRIPS_NAMED) return countOf(rails.length, 'strip');
  return rails.map(({ discs }) => `${discs[0]?.id ?? ''}-${discs.at(-1)?.id ?? ''}`).join(', ');
}

import { badInput, toProblem, type Problem } from '../common/errors';
import { countOf } from '../common/text';
import type { Vec3 } from '../common/vector';
import { DOWN } from '../constellation/strips';
import { MAX_DISCS, type Disc } from '../protocol/disc';
import { controlMarksIn, isPlainlyDisc, liesOnStrip } from './control-marks';
import { framesOf } from './frames';
import { ALL_DOWN, proposeNormals } from './normals';
import {
  asStored,
  describeHandedness,
  FIRST_ID,
  idOf,
  placeDiscs,
  proposeIds,
  proposePoints,
  repeatedIn,
  swapNorthAndEast,
} from './placement';
import type { Coordinates, SetUp, SurveyPoint } from './survey';

export type ImportMode = 'replace' | 'add' | 'resurvey';

/** What the user has decided. Points are referred to by their place in the survey. */
export interface Choices {
  mode: ImportMode;
  chosen: ReadonlySet<number>;
  /** IDs are counted in the order of `chosen`, instead of the order of the survey. */
  keepsOrder?: boolean;
  typedIds: ReadonlyMap<number, number>;
  /** NaN keeps the names that are IDs. */
  firstId: number;
  /** A point, or coordinates of the survey. */
  origin?: number | Coordinates;
  /** Of the origin point above the floor, for an origin below a disc. */
  originDropM: number;
  forward?: number;
  azimuthDeg: number;
  isSwapped: boolean;
  aimAt?: Vec3;
  /** Instead of the normals of the file, or those proposed. */
  facesDown?: boolean;
}

export interface Plan {
  ids: ReadonlyMap<number, number>;
  /** By place in the survey. Empty while the points cannot be placed. */
  discs: ReadonlyMap<number, Disc>;
  handedness?: string;
  /** Which way the discs were made to face. Absent where the file or the user said. */
  proposal?: string;
  /** Stops the import. */
  problem?: Problem;
}

export function firstChoices(points: readonly SurveyPoint[], setUps?: readonly SetUp[]): Choices {
  const proposed = new Set(proposePoints(points));
  for (const mark of controlMarksIn(points, setUps)) proposed.delete(mark);
  const chosen = new Set(points.flatMap((point, index) => (proposed.has(point) ? [index] : [])));
  return {
    mode: 'replace',
    chosen,
    typedIds: new Map(),
    firstId: NaN,
    originDropM: 0,
    azimuthDeg: 0,
    isSwapped: false,
  };
}

function referencesIn(points: readonly SurveyPoint[], { origin, forward }: Choices): SurveyPoint[] {
  return [origin, forward].flatMap((place) => (typeof place === 'number' ? (points[place] ?? []) : []));
}

/** The origin and the forward point, unless they are discs. */
function mereReferencesIn(points: readonly SurveyPoint[], choices: Choices): SurveyPoint[] {
  return referencesIn(points, choices).filter((point) => !isPlainlyDisc(point) && !liesOnStrip(point, points));
}

/** Takes the origin and the forward point out of the chosen points, unless they are plainly discs. */
export function withoutReferences(points: readonly SurveyPoint[], choices: Choices): Choices {
  const names = new Set(mereReferencesIn(points, choices).map(({ name }) => name));
  return { ...choices, chosen: new Set([...choices.chosen].filter((place) => !names.has(points[place]?.name ?? ''))) };
}

/** As the user tries one origin or forward point after another, each earlier one becomes a disc again. */
export function withNewReferences(
  points: readonly SurveyPoint[],
  choices: Choices,
  changed: Pick<Choices, 'origin' | 'forward'>,
  setUps?: readonly SetUp[],
): Choices {
  const proposed = firstChoices(points, setUps).chosen;
  const released = mereReferencesIn(points, choices)
    .map((point) => points.indexOf(point))
    .filter((place) => proposed.has(place));
  return withoutReferences(points, { ...choices, ...changed, chosen: new Set([...choices.chosen, ...released]) });
}

/** Names the control marks and reference points that are not among the discs. */
export function describeLeftOut(
  points: readonly SurveyPoint[],
  { chosen, origin, forward }: Choices,
  setUps?: readonly SetUp[],
): string | undefined {
  const marks = new Set(controlMarksIn(points, setUps));
  const roleOf = (point: SurveyPoint, place: number): string | undefined => {
    if (place === origin) return 'origin';
    if (place === forward) return 'forward';
    return marks.has(point) ? 'control mark' : undefined;
  };
  const leftOut = points.flatMap((point, place) => {
    const role = roleOf(point, place);
    return role && !chosen.has(place) ? [`${point.name} (${role})`] : [];
  });
  return leftOut.length > 0 ? `Not taken for discs: ${leftOut.join(', ')}.` : undefined;
}

export function planImport(surveyed: readonly SurveyPoint[], choices: Choices, current: readonly Disc[]): Plan {
  const { mode, chosen, typedIds, firstId, originDropM, azimuthDeg, aimAt } = choices;
  const all = choices.isSwapped ? surveyed.map(swapNorthAndEast) : surveyed;
  const places = choices.keepsOrder ? [...chosen] : [...chosen].sort((a, b) => a - b);
  const points = places.flatMap((place) => all[place] ?? []);
  const continuesChain = mode === 'add' && points.every((point) => idOf(point) === undefined);
  const automaticFirst = continuesChain ? Math.max(FIRST_ID - 1, ...current.map(({ id }) => id)) + 1 : undefined;
  const proposed = proposeIds(points, Number.isNaN(firstId) ? automaticFirst : firstId);
  const ids = new Map(places.map((place, index) => [place, typedIds.get(place) ?? proposed[index] ?? NaN]));
  const originPoint = typeof choices.origin === 'number' ? all[choices.origin] : choices.origin;
  const { north = 0, east = 0, height = 0 } = originPoint ?? {};
  try {
    if (points.length === 0) throw badInput('No point is chosen.', 'Tick the points that are discs.');
    if (![originDropM, azimuthDeg, ...(aimAt ?? [])].every(Number.isFinite))
      throw badInput('A box is empty.', 'Fill in every number.');
    if (framesOf([...points, ...referencesIn(all, choices)]).length > 1)
      throw badInput('The points are from set-ups that share no frame.', 'Import one set-up at a time.');
    const origin = { north, east, height: height === null ? null : height - originDropM };
    const placed = placeDiscs(points, [...ids.values()], {
      origin,
      forward: all[choices.forward ?? -1] ?? azimuthDeg,
      aimAt,
    });
    const { discs, proposal } = withNormals(placed, points, choices);
    return {
      ids,
      proposal,
      discs: new Map(discs.map((disc, index) => [places[index] ?? -1, disc])),
      handedness: describeHandedness(points, discs),
      problem: conflictOf(discs, mode, current),
    };
  } catch (error) {
    return { ids, discs: new Map(), problem: toProblem(error) };
  }
}

function withNormals(
  placed: readonly Disc[],
  points: readonly SurveyPoint[],
  { aimAt, facesDown, mode }: Choices,
): { discs: readonly Disc[]; proposal?: string } {
  if (aimAt || mode === 'resurvey') return { discs: placed };
  if (facesDown) return { discs: placed.map((disc) => ({ ...disc, normal: DOWN })), proposal: ALL_DOWN };
  if (points.some(({ normal }) => normal)) return { discs: placed };
  const { normals, summary } = proposeNormals(placed);
  return { discs: placed.map((disc, at) => ({ ...disc, normal: asStored(normals[at] ?? DOWN) })), proposal: summary };
}

function conflictOf(discs: readonly Disc[], mode: ImportMode, current: readonly Disc[]): Problem | undefined {
  const held = new Set(current.map(({ id }) => id));
  const [repeated] = repeatedIn([...discs.map(({ id }) => id), ...(mode === 'add' ? held : [])]);
  if (repeated !== undefined)
    return badInput(`Two discs would have the ID ${repeated}.`, 'Change an ID, or leave a point out.');
  if (mode === 'add' && discs.length + current.length > MAX_DISCS)
    return badInput(`A constellation holds at most ${countOf(MAX_DISCS, 'disc')}.`);
  if (mode === 'resurvey' && !discs.some(({ id }) => held.has(id)))
    return badInput('No ID matches a disc of the constellation.', 'Correct the IDs.');
  return undefined;
}

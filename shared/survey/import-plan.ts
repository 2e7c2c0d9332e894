import { badInput, toProblem, type Problem } from '../common/errors';
import { countOf } from '../common/text';
import type { Vec3 } from '../common/vector';
import { MAX_DISCS, type Disc } from '../protocol/disc';
import {
  describeHandedness,
  FIRST_ID,
  idOf,
  placeDiscs,
  proposeIds,
  proposePoints,
  repeatedIn,
  swapNorthAndEast,
} from './placement';
import type { Coordinates, SurveyPoint } from './survey';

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
}

export interface Plan {
  ids: ReadonlyMap<number, number>;
  /** By place in the survey. Empty while the points cannot be placed. */
  discs: ReadonlyMap<number, Disc>;
  handedness?: string;
  /** Stops the import. */
  problem?: Problem;
}

export function firstChoices(points: readonly SurveyPoint[]): Choices {
  const proposed = new Set(proposePoints(points));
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
    const origin = { north, east, height: height === null ? null : height - originDropM };
    const discs = placeDiscs(points, [...ids.values()], {
      origin,
      forward: all[choices.forward ?? -1] ?? azimuthDeg,
      aimAt,
    });
    return {
      ids,
      discs: new Map(discs.map((disc, index) => [places[index] ?? -1, disc])),
      handedness: describeHandedness(points, discs),
      problem: conflictOf(discs, mode, current),
    };
  } catch (error) {
    return { ids, discs: new Map(), problem: toProblem(error) };
  }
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

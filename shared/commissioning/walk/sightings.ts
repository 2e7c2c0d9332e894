import { clamp } from '../../common/numbers';
import type { Pausable } from '../../common/pausable';
import { radians } from '../../common/rotation';
import { cross, distance, length, normalize, subtract, type Vec3 } from '../../common/vector';
import { beamCosine } from '../../constellation/acoustics';
import type { Disc } from '../../protocol/disc';

/** From the axis: where a disc starts to fade, and where it is gone. */
export type Beam = readonly [coreDeg: number, fringeDeg: number];

/** A disc as it is heard at one place. */
export interface Sighting {
  /** Of the place. */
  index: number;
  /** Of all that is heard there. */
  share: number;
  /** The unit vector from the disc. */
  line: Vec3;
}

/** What can go wrong as one: a disc, or the three of a strip. */
export interface Group {
  ids: number[];
  sightings: Sighting[];
}

const MAX_STRIP_M = 2;
const MAX_BEND = 0.1;

/** Who is heard where, by geometry alone. `heard` is the number of discs in view of each place. */
export function* sight(
  points: readonly Vec3[],
  discs: readonly Disc[],
  rangeM: number,
  [coreDeg, fringeDeg]: Beam,
): Pausable<{ groups: Group[]; heard: number[] }> {
  const core = Math.cos(radians(coreDeg));
  const fringe = Math.cos(radians(fringeDeg));
  const heard = points.map(() => 0);
  const singles: Group[] = [];
  for (const disc of discs) {
    const sightings: Sighting[] = [];
    points.forEach((point, index) => {
      const strength = clamp((beamCosine(disc, point, rangeM) - fringe) / (core - fringe), 0, 1);
      if (strength === 0) return;
      heard[index] = (heard[index] ?? 0) + strength;
      sightings.push({ index, share: strength, line: normalize(subtract(point, disc.position)) });
    });
    singles.push({ ids: [disc.id], sightings });
    yield;
  }
  for (const { sightings } of singles) for (const sighting of sightings) sighting.share /= heard[sighting.index] ?? 1;

  const strips: Group[] = [];
  for (const first of discs.keys()) {
    const three = singles.slice(first, first + 3);
    if (!couldBeStrip(discs.slice(first, first + 3))) continue;
    strips.push({ ids: three.flatMap(({ ids }) => ids), sightings: three.flatMap(({ sightings }) => sightings) });
    yield;
  }
  return { groups: [...singles, ...strips], heard };
}

/** The tracker does not say which discs share a strip. */
function couldBeStrip([a, b, c]: readonly Disc[]): boolean {
  if (!a || !b || !c || distance(a.position, c.position) > MAX_STRIP_M) return false;
  const bend = cross(normalize(subtract(b.position, a.position)), normalize(subtract(c.position, b.position)));
  return length(bend) < MAX_BEND;
}

import { clamp, range, sum } from '../common/numbers';
import { radians } from '../common/rotation';
import { dot, normalize, subtract, type Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { beamCosine } from './acoustics';

export interface Suspect {
  id: number;
  kind: 'misplaced' | 'dead';
  /** How well the trouble follows this disc's coming into view, from 0 to 1. */
  correlation: number;
}

interface Observed {
  position: Vec3;
  measurementPercent: number;
  polls: number;
  ranges: number;
}

/** From the axis: where a disc starts to fade, and where it is gone. No real figures are public, so several are tried. */
type Beam = readonly [coreDeg: number, fringeDeg: number];
const BEAMS: readonly Beam[] = [
  [25, 45],
  [30, 55],
  [38, 62],
  [45, 75],
];

/** Ways in which a disc might be displaced, spread evenly over half a sphere. The other half looks the same. */
const DISPLACEMENTS = range(0, 119).map((index): Vec3 => {
  const [z, turn] = [(index + 0.5) / 120, index * Math.PI * (3 - Math.sqrt(5))];
  return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
});

const MIN_PLACES = 12;
const MIN_CORRELATION = 0.45;
/** Thousands of causes are tried, so on a short walk one fits by chance. This many standard errors rule that out. */
const MIN_SIGNIFICANCE = 4.5;
/** In points of MQ, or in ranges. Less variation than this is noise, and needs no explaining. */
const MIN_SPREAD = 0.25;
const MICROPHONES = 2;

/**
 * The tracker reports nothing for single discs, so this is inference. A misplaced disc lowers MQ by its share of what is
 * heard, times the part of its displacement that lies along the line of sight. A dead one costs its share of the ranges.
 */
export function rankSuspects(places: readonly Observed[], discs: readonly Disc[], rangeM: number): Suspect[] {
  const rankings = BEAMS.map((beam) => rankWith(beam, places, discs, rangeM));
  const best = rankings.reduce((a, b) => ((b[0]?.correlation ?? 0) > (a[0]?.correlation ?? 0) ? b : a));
  return best.filter(({ correlation }) => correlation >= MIN_CORRELATION);
}

function rankWith(
  [coreDeg, fringeDeg]: Beam,
  places: readonly Observed[],
  discs: readonly Disc[],
  rangeM: number,
): Suspect[] {
  const [core, fringe] = [Math.cos(radians(coreDeg)), Math.cos(radians(fringeDeg))];
  const audibility = (disc: Disc, { position }: Observed): number =>
    clamp((beamCosine(disc, position, rangeM) - fringe) / (core - fringe), 0, 1);
  const seen = places
    .map((place) => ({ ...place, heard: sum(discs.map((disc) => audibility(disc, place))) }))
    .filter(({ heard }) => heard > 0);
  const mostRanges = seen.reduce((most, { ranges }) => Math.max(most, ranges), 0);
  // Where few discs are in view, few ranges are no sign of a fault.
  const polled = seen.filter(({ polls, heard }) => polls > 0 && MICROPHONES * heard > 1.2 * mostRanges);
  const explainsErrors = correlationWith(seen.map(({ measurementPercent }) => -measurementPercent));
  const explainsShortfall = correlationWith(polled.map(({ ranges }) => -ranges));

  const suspects = discs.map((disc): Suspect => {
    const sightingsIn = (among: typeof seen): { index: number; share: number; line: Vec3 }[] =>
      among.flatMap((place, index) =>
        audibility(disc, place) > 0
          ? [
              {
                index,
                share: audibility(disc, place) / place.heard,
                line: normalize(subtract(place.position, disc.position)),
              },
            ]
          : [],
      );
    const sightings = sightingsIn(seen);
    const misplaced = Math.max(
      ...DISPLACEMENTS.map((way) => explainsErrors(sightings, ({ share, line }) => share * Math.abs(dot(line, way)))),
    );
    const dead = explainsShortfall(sightingsIn(polled), ({ share }) => share);
    return { id: disc.id, kind: dead > misplaced ? 'dead' : 'misplaced', correlation: Math.max(dead, misplaced) };
  });
  return suspects.sort((a, b) => b.correlation - a.correlation);
}

/** Pearson's coefficient of these effects with a cause that is given only where it is not zero. 0 if it may be chance. */
function correlationWith(
  effects: readonly number[],
): <At extends { index: number }>(where: readonly At[], cause: (at: At) => number) => number {
  const mean = sum(effects) / effects.length;
  const effectSquares = sum(effects.map((effect) => (effect - mean) ** 2));
  if (effects.length < MIN_PLACES || Math.sqrt(effectSquares / effects.length) < MIN_SPREAD) return () => 0;
  const chanceLevel = Math.tanh(MIN_SIGNIFICANCE / Math.sqrt(effects.length - 3));
  return (where, cause) => {
    let [total, squares, products] = [0, 0, 0];
    for (const at of where) {
      const value = cause(at);
      total += value;
      squares += value * value;
      products += value * ((effects[at.index] ?? mean) - mean);
    }
    const correlation = products / Math.sqrt((squares - (total * total) / effects.length) * effectSquares);
    return correlation >= chanceLevel ? correlation : 0;
  };
}

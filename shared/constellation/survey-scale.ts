import { median } from '../common/numbers';
import { distance, scale } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { fitStrip, recogniseStrips } from './strip-fit';
import { STRIP_SPACING_M, type StripFeet } from './strips';

/** A smaller error still leaves the strips recognisable, and each reports its own gaps. */
const MIN_SCALE_ERROR = 0.02;
const MAX_SCALE_ERROR = 0.3;
/** How well the gaps of a real survey agree, as a share of their length. */
const GAP_SCATTER = 0.015;
/** Single pods are often hung exactly a metre apart. */
const POD_PITCH_M = 1;
const POD_PITCH_SLACK_M = 0.001;

export interface WrongScale {
  /** The typical gap within a strip, as surveyed. */
  gapM: number;
  /** What that strip may be, and the factor by which the survey is then too large. One gap can fit two lengths. */
  readings: { feet: StripFeet; factor: number }[];
}

/** Strips are rulers. This finds a survey in which most discs form strips only after it is shrunk or stretched. */
export function findWrongScale(discs: readonly Disc[]): WrongScale | undefined {
  const gapM = median(evenGapsM(discs));
  if (!gapM || Math.abs(gapM - POD_PITCH_M) < POD_PITCH_SLACK_M) return undefined;
  const readings = ([6, 4, 2] as const)
    .map((feet) => ({ feet, factor: gapM / STRIP_SPACING_M[feet] }))
    .filter(({ factor }) => Math.abs(factor - 1) <= MAX_SCALE_ERROR);
  if (readings.some(({ factor }) => Math.abs(factor - 1) < MIN_SCALE_ERROR)) return undefined;
  const counts = readings.map(({ factor }) => countSoundStrips(discs, factor));
  const best = Math.max(0, ...counts);
  if (best < 2 || best * 3 <= discs.length / 2 || best <= countSoundStrips(discs, 1)) return undefined;
  return { gapM, readings: readings.filter((_, index) => counts[index] === best) };
}

/** The gap of every three neighbours in the chain that are in line and evenly spaced. */
function evenGapsM(discs: readonly Disc[]): number[] {
  const chain = [...discs].sort((a, b) => a.id - b.id).map(({ position }) => position);
  return chain.flatMap((first, index) => {
    const [middle, last] = [chain[index + 1], chain[index + 2]];
    if (!middle || !last) return [];
    const gapM = distance(first, last) / 2;
    const isEven = [first, last].every((end) => Math.abs(distance(end, middle) / gapM - 1) < GAP_SCATTER);
    return isEven ? [gapM] : [];
  });
}

function countSoundStrips(discs: readonly Disc[], factor: number): number {
  const corrected = discs.map((disc) => ({ ...disc, position: scale(disc.position, 1 / factor) }));
  return recogniseStrips(corrected)
    .map(fitStrip)
    .filter(({ feet, errorsMm }) => errorsMm.every((mm) => Math.abs(mm / 1000) < GAP_SCATTER * STRIP_SPACING_M[feet]))
    .length;
}

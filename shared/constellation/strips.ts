import { add, normalize, scale, type Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';

/** The distance between neighbouring discs of a SoniStrip, by its length in feet. Each strip has three. */
export const STRIP_SPACING_M = { 2: 0.3048, 4: 0.6096, 6: 0.9144 } as const;
export type StripFeet = keyof typeof STRIP_SPACING_M;

export const DOWN: Vec3 = [0, 0, 1];
/** The processor port that the first chain of strips normally uses (guide p41). */
export const USUAL_PORT = 5;

export interface StripPlacement {
  feet: StripFeet;
  centre: Vec3;
  /** From the first disc in the chain toward the last. */
  direction: Vec3;
  normal: Vec3;
}

function stripDiscs({ feet, centre, direction, normal }: StripPlacement, firstId: number): Disc[] {
  const step = scale(normalize(direction), STRIP_SPACING_M[feet]);
  return [-1, 0, 1].map((place, index) => ({ id: firstId + index, position: add(centre, scale(step, place)), normal }));
}

/** Discs are numbered along the chain, from the port times 1000 (guide p41). */
export function chainDiscs(strips: readonly StripPlacement[], port = USUAL_PORT): Disc[] {
  return strips.flatMap((strip, index) => stripDiscs(strip, port * 1000 + 1 + 3 * index));
}

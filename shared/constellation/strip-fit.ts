import { angleBetweenDeg } from '../common/rotation';
import { distance, length, squareTo, subtract } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { STRIP_SPACING_M, type StripFeet } from './strips';

export interface FoundStrip<D extends Disc = Disc> {
  feet: StripFeet;
  discs: readonly [D, D, D];
}

/** Guide p140. */
export interface StripFit {
  feet: StripFeet;
  discIds: number[];
  gapsMm: [number, number];
  /** Each gap less the nominal spacing. */
  errorsMm: [number, number];
  /** How far the middle disc is off the line through the other two. */
  bowMm: number;
  isWithinTolerance: boolean;
}

/** Two discs that are each 3 mm out, the most that guide p129 allows. */
export const FIT_TOLERANCE_MM = 6;

export function fitStrip({ feet, discs }: FoundStrip): StripFit {
  const [first, middle, last] = [discs[0].position, discs[1].position, discs[2].position];
  const gapsMm: [number, number] = [distance(first, middle) * 1000, distance(middle, last) * 1000];
  const errorsMm: [number, number] = [
    gapsMm[0] - STRIP_SPACING_M[feet] * 1000,
    gapsMm[1] - STRIP_SPACING_M[feet] * 1000,
  ];
  const bowMm = length(squareTo(subtract(middle, first), subtract(last, first))) * 1000;
  const isWithinTolerance = [...errorsMm, bowMm].every((errorMm) => Math.abs(errorMm) <= FIT_TOLERANCE_MM);
  return { feet, discIds: discs.map(({ id }) => id), gapsMm, errorsMm, bowMm, isWithinTolerance };
}

/** A strip with one badly surveyed disc must still be recognised, or the fault could not be reported. */
function asStrip<D extends Disc>(discs: readonly D[]): { strip: FoundStrip<D>; misfit: number } | undefined {
  const [a, b, c] = discs;
  if (!a || !b || !c || b.id !== a.id + 1 || c.id !== b.id + 1) return undefined;
  if (angleBetweenDeg(subtract(b.position, a.position), subtract(c.position, b.position)) > 25) return undefined;
  const spans = [
    distance(a.position, b.position),
    distance(b.position, c.position),
    distance(a.position, c.position) / 2,
  ];
  for (const feet of [6, 4, 2] as const) {
    const errors = spans.map((span) => Math.abs(span / STRIP_SPACING_M[feet] - 1));
    if (Math.min(...errors) < 0.025 && Math.max(...errors) < 0.3)
      return { strip: { feet, discs: [a, b, c] }, misfit: Math.max(...errors) };
  }
  return undefined;
}

/** Strips laid end to end can be cut into threes in several ways. This finds the cut with the most, and best, strips. */
export function recogniseStrips<D extends Disc>(discs: readonly D[]): FoundStrip<D>[] {
  const chain = [...discs].sort((a, b) => a.id - b.id);
  const candidates = chain.map((_, start) => asStrip(chain.slice(start, start + 3)));
  const bestFrom = new Array<number>(chain.length + 3).fill(0);
  const scoreTaking = (start: number): number =>
    candidates[start] ? 1 - candidates[start].misfit + (bestFrom[start + 3] ?? 0) : -1;
  for (let start = chain.length - 1; start >= 0; start--)
    bestFrom[start] = Math.max(scoreTaking(start), bestFrom[start + 1] ?? 0);

  const strips: FoundStrip<D>[] = [];
  for (let start = 0; start < chain.length; start++) {
    const candidate = candidates[start];
    if (!candidate || scoreTaking(start) < (bestFrom[start] ?? 0)) continue;
    strips.push(candidate.strip);
    start += 2;
  }
  return strips;
}

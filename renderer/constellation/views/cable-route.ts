import { add, centroid, distance, normalize, scale, subtract, type Vec3 } from '#shared/common/vector';
import { lastOf, type Chain, type Run } from '#shared/site/chain';

/** How far a rail is drawn beyond its end discs. */
export const RAIL_OVERHANG_M = 0.11;
const LEAD_M = 0.4;
const BOW = { share: 0.16, mostM: 0.3 };

/** One cable, drawn as an arc behind the discs. Its real route is not known. */
export interface Cable {
  from: Vec3;
  /** The top of the arc. */
  middle: Vec3;
  to: Vec3;
}

function socketsOf(piece: Run): { entry: Vec3; exit: Vec3 } {
  const [first, last] = [piece[0].position, lastOf(piece).position];
  const overhang = scale(normalize(subtract(last, first)), RAIL_OVERHANG_M);
  return { entry: subtract(first, overhang), exit: add(last, overhang) };
}

/** The loose end that stands for the processor, a little way behind the chain's first disc. */
export function startOf(first: Run): Vec3 {
  const along = normalize(subtract(lastOf(first).position, first[0].position));
  return subtract(socketsOf(first).entry, scale(normalize(add(along, normalize(first[0].normal))), LEAD_M));
}

/** The cable into each piece of a chain. */
export function cablesOf({ pieces }: Chain): Cable[] {
  return pieces.map((piece, index) => {
    const before = pieces[index - 1];
    const from = before ? socketsOf(before).exit : startOf(piece);
    const to = socketsOf(piece).entry;
    const bowM = before ? Math.min(BOW.mostM, BOW.share * distance(from, to)) : 0;
    const front = normalize(add(piece[0].normal, lastOf(before ?? piece).normal));
    return { from, middle: subtract(centroid([from, to]), scale(front, bowM)), to };
  });
}

import { badInput } from '../common/errors';
import type { Equation } from './equations';
import { MAX_TIED_DISCS } from './limits';
import { isDisc, type Point } from './network';

/** Discs that share an equation, such as those of a strip, and the marks to be solved that they were measured from. */
export interface Block {
  discs: Point[];
  marks: Point[];
}

export function blocksOf(equations: readonly Equation[], points: readonly Point[]): Block[] {
  const blockOf = new Map<Point, Block>(points.filter(isDisc).map((disc) => [disc, { discs: [disc], marks: [] }]));
  for (const { gradient } of equations) {
    const [kept, ...merged] = new Set(gradient.flatMap(([point]) => blockOf.get(point) ?? []));
    if (!kept) continue;
    for (const disc of merged.flatMap(({ discs }) => discs)) {
      kept.discs.push(disc);
      blockOf.set(disc, kept);
    }
    if (kept.discs.length > MAX_TIED_DISCS)
      throw badInput(`Distances between discs tie more than ${MAX_TIED_DISCS} of them together, which is the limit.`);
    const marks = gradient.map(([point]) => point).filter((point) => !isDisc(point) && !point.fixedAt);
    for (const mark of [...marks, ...merged.flatMap((block) => block.marks)])
      if (!kept.marks.includes(mark)) kept.marks.push(mark);
  }
  return [...new Set(blockOf.values())];
}

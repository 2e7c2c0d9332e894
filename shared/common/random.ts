/** Uniform in [0, 1). */
export type Random = () => number;

/** A small linear congruential generator: the same seed gives the same run. Not for secrets. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

/** Roughly normal, with a standard deviation of 1 and no far tails. */
export function gaussian(random: Random): number {
  return (random() + random() + random() - 1.5) * 2;
}

import { seededRandom } from '#shared/common/random';

export function diceFor(seed) {
  const random = seededRandom(seed);
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  return { int, chance: (share) => random() < share, pick: (choices) => choices[int(0, choices.length - 1)] };
}

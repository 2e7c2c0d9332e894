import type { Bin } from './sweep';

const HELD_AFTER_SWEEPS = 8;

/**
 * Tells fresh sweeps from a running maximum, in which one burst would keep a channel busy for ever.
 * Noise makes some point of every fresh sweep fall. In a running maximum none ever does.
 */
export class HoldDetector {
  #previous: readonly Bin[] = [];
  #sweepsWithoutFall = 0;

  get isHeld(): boolean {
    return this.#sweepsWithoutFall >= HELD_AFTER_SWEEPS;
  }

  /** Takes the next sweep, and says whether it is known to be fresh. */
  admits(bins: readonly Bin[]): boolean {
    const hasFallen = bins.some(({ levelDb }, index) => levelDb < (this.#previous[index]?.levelDb ?? -Infinity));
    this.#previous = bins;
    this.#sweepsWithoutFall = hasFallen ? 0 : this.#sweepsWithoutFall + 1;
    return hasFallen;
  }
}

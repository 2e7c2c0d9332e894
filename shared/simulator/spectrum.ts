import { range, round, sum } from '../common/numbers';
import { gaussian, seededRandom, type Random } from '../common/random';
import { evenBins, SPANS, toDb, toPower, USUAL_WIFI_CHANNELS, wifiCentreMHz, type Sweep } from '../spectrum/sweep';
import type { Band } from '../wireless/bands';

export const SIMULATED_SWEEP_S = 0.1;

const NOISE_DBM = -101;
const SKIRT_DB_PER_MHZ = 18;

interface Burst {
  centreMHz: number;
  widthMHz: number;
  levelDbm: number;
}

/** A made-up room as a receiver would hear it. The same seed gives the same sweeps. */
export class SimulatedSpectrum {
  readonly #random: Random;
  readonly #wifiChannels: readonly number[];
  #timeS = 0;

  constructor(
    private readonly band: Band,
    { seed = 1, wifiChannels = USUAL_WIFI_CHANNELS }: { seed?: number; wifiChannels?: readonly number[] } = {},
  ) {
    this.#random = seededRandom(seed);
    this.#wifiChannels = wifiChannels;
  }

  next(): Sweep {
    this.#timeS += SIMULATED_SWEEP_S;
    const { lowMHz, highMHz, cellMHz } = SPANS[this.band];
    const bursts =
      this.band === 2400 ? [...this.#wifi(), ...this.#bluetooth(), ...this.#microwave()] : this.#subGigahertz();
    const startMHz = lowMHz + cellMHz / 2;
    const levelsDb = range(0, (highMHz - lowMHz) / cellMHz - 1).map((cell) => {
      const powers = bursts.map(({ centreMHz, widthMHz, levelDbm }) => {
        const outsideMHz = Math.max(0, Math.abs(startMHz + cell * cellMHz - centreMHz) - widthMHz / 2);
        return toPower(levelDbm - SKIRT_DB_PER_MHZ * outsideMHz);
      });
      return round(toDb(toPower(NOISE_DBM) + sum(powers)) + 1.5 * gaussian(this.#random), 1);
    });
    return { timeS: this.#timeS, bins: evenBins(startMHz, cellMHz, levelsDb), rbwKHz: cellMHz * 1000 };
  }

  #sometimes(chance: number, centreMHz: number, widthMHz: number, levelDbm: number): Burst[] {
    return this.#random() < chance ? [{ centreMHz, widthMHz, levelDbm: levelDbm + 2 * gaussian(this.#random) }] : [];
  }

  #wifi(): Burst[] {
    return this.#wifiChannels.flatMap((channel, index) =>
      this.#sometimes(0.75, wifiCentreMHz(channel), 17, -56 - 5 * index),
    );
  }

  #bluetooth(): Burst[] {
    return this.#sometimes(0.6, 2402 + Math.floor(79 * this.#random()), 0.6, -78);
  }

  /** An oven that runs for 10 s of each minute, and radiates on half of each mains cycle. */
  #microwave(): Burst[] {
    return this.#sometimes(Math.floor(this.#timeS / 10) % 6 === 1 ? 0.5 : 0, 2459 + 2 * gaussian(this.#random), 7, -48);
  }

  /** A cordless phone, a video sender and a hopping meter reader. */
  #subGigahertz(): Burst[] {
    return [
      ...this.#sometimes(0.9, 910, 1.2, -62),
      ...this.#sometimes(0.6, 919, 3, -70),
      ...this.#sometimes(0.3, 902 + 26 * this.#random(), 0.2, -80),
    ];
  }
}

import { SIMULATED_SWEEP_S, SimulatedSpectrum } from '#shared/simulator/spectrum';
import type { Sweep } from '#shared/spectrum/sweep';
import type { Band } from '#shared/wireless/bands';
import { delay } from '../runtime/async';

/** A source of sweeps. Its methods are called one at a time. */
export interface Analyser {
  readonly name: string;
  /** Sets the instrument to sweep a band, or says why it cannot. */
  tune(band: Band): Promise<void>;
  /** What has been swept since the last call, which may be nothing. */
  read(): Promise<Sweep[]>;
  /** Undoes what `tune` changed, even if it failed halfway. */
  restore(): Promise<void>;
}

export function simulatedAnalyser(): Analyser {
  let room: SimulatedSpectrum | undefined;
  return {
    name: 'Simulated receiver',
    tune(band) {
      room = new SimulatedSpectrum(band);
      return Promise.resolve();
    },
    async read() {
      await delay(SIMULATED_SWEEP_S * 1000);
      // The room's own clock starts again with every run.
      return room ? [{ ...room.next(), timeS: performance.now() / 1000 }] : [];
    },
    restore: () => Promise.resolve(),
  };
}

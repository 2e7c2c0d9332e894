import type { CancelTimer, Clock } from '#shared/common/clock';

export const SILENCE_CHECK_MS = 1000;

/** Tells, once, of each station that was heard and has then been silent from one check to the next. */
export class SilenceWatch {
  #heardBefore = new Set<number>();
  #heardSince = new Set<number>();
  #cancelCheck: CancelTimer;

  constructor(
    private readonly clock: Clock,
    private readonly onSilent: (station: number) => void,
  ) {
    this.#cancelCheck = clock.after(SILENCE_CHECK_MS, () => this.#check());
  }

  hear(station: number): void {
    this.#heardSince.add(station);
  }

  stop(): void {
    this.#cancelCheck();
  }

  #check(): void {
    for (const station of this.#heardBefore) {
      if (!this.#heardSince.has(station)) this.onSilent(station);
    }
    this.#heardBefore = this.#heardSince;
    this.#heardSince = new Set();
    this.#cancelCheck = this.clock.after(SILENCE_CHECK_MS, () => this.#check());
  }
}

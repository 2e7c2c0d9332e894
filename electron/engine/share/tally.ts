import type { FreshRecord } from './freshness';

export interface Flow {
  rateHz: number;
  stations: Record<FreshRecord['state'], number[]>;
}

/** Counts what has passed since it was last read. */
export class Tally {
  #poseCount = 0;
  #sinceMs = performance.now();
  readonly #states = new Map<number, FreshRecord['state']>();

  add({ state, record }: FreshRecord): void {
    if (state === 'tracking') this.#poseCount++;
    this.#states.set(record.station, state);
  }

  take(): Flow {
    const nowMs = performance.now();
    const flow: Flow = {
      rateHz: this.#poseCount && (1000 * this.#poseCount) / (nowMs - this.#sinceMs),
      stations: { tracking: [], lost: [], poseless: [] },
    };
    for (const [station, state] of [...this.#states].sort(([a], [b]) => a - b)) flow.stations[state].push(station);
    this.#poseCount = 0;
    this.#sinceMs = nowMs;
    this.#states.clear();
    return flow;
  }
}

import type { DataRecord } from '../../protocol/data-record';
import type { HoldStillResult } from './result';
import { PATIENCE_S, StationWatch, type StationProgress, type WatchedStation } from './station-watch';

export type { StationProgress, WatchedStation };

export const DEFAULT_HOLD_S = 10;
/** A shorter look could fall between two jumps that come several seconds apart, so a shorter time is raised to this. */
export const SHORTEST_HOLD_S = 8;
/** Time to go and put the stations down. */
const UNHURRIED_S = 60;

/** Measures all stations at once, each from the moment that it rests. */
export class HoldStill {
  readonly durationS: number;
  readonly #restWithinS: number;
  readonly #watches: Map<number, StationWatch>;

  /** Whoever states a duration wants a prompt end, unless they say otherwise. */
  constructor(stations: readonly WatchedStation[], durationS?: number, isUnhurried = durationS === undefined) {
    this.durationS = Math.max(durationS ?? DEFAULT_HOLD_S, SHORTEST_HOLD_S);
    this.#restWithinS = isUnhurried ? UNHURRIED_S : PATIENCE_S;
    this.#watches = new Map(
      stations.map((each) => [each.station, new StationWatch(each, this.durationS, this.#restWithinS)]),
    );
  }

  /** It is done by then if records keep coming. It has no clock of its own, so the caller ends a total silence. */
  get longestS(): number {
    return this.#restWithinS + this.durationS;
  }

  get isDone(): boolean {
    return this.progress().every(({ state }) => state === 'done');
  }

  /** `timeS` is on one clock for all stations. */
  addRecord(timeS: number, record: DataRecord): void {
    for (const watch of this.#watches.values()) watch.noteTime(timeS);
    this.#watches.get(record.station)?.addRecord(timeS, record);
  }

  /** The link was cut. That ends the measurement of each station that has not finished. */
  noteGap(): void {
    for (const watch of this.#watches.values()) watch.noteGap();
  }

  progress(): StationProgress[] {
    return [...this.#watches.values()].map((watch) => watch.progress());
  }

  /** What is known so far. */
  result(): HoldStillResult {
    return { durationS: this.durationS, stations: [...this.#watches.values()].map((watch) => watch.result()) };
  }
}

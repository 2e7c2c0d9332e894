import type { Note, Segment } from '#shared/capture/entries';
import { SampleClock } from '#shared/capture/sample-clock';
import type { DataRecord } from '#shared/protocol/data-record';
import type { TrackingStatus } from '#shared/protocol/replies';

/** Gathers what arrives into segments, sums each up, and notes every loss of tracking. */
export class Segmenter {
  readonly #clock = new SampleClock();
  readonly #isLost = new Map<number, boolean>();
  readonly #reportsQuality = new Set<number>();
  #segment: Segment;
  #arrivedS = 0;

  /** `onLoss` is not called for a station that was lost from the start. */
  constructor(
    private readonly nowS: () => number,
    private readonly onLoss: () => void,
  ) {
    this.#segment = this.#newSegment(0);
  }

  addBytes(bytes: Uint8Array): void {
    this.#arrivedS = this.nowS();
    // A copy, since a socket's small chunk can keep a large buffer alive.
    this.#segment.entries.push({ timeS: this.#arrivedS, bytes: new Uint8Array(bytes) });
  }

  addNote(note: Note): void {
    this.#segment.entries.push({ timeS: this.nowS(), note });
    this.#segment.summary.hasNotes = true;
  }

  addRecord({ station, quality, timeS }: DataRecord): void {
    const { summary } = this.#segment;
    this.#clock.timeOf(timeS, this.#arrivedS);
    summary.records++;
    if (!summary.stations.includes(station)) summary.stations.push(station);
    if (quality === undefined) return;
    summary.quality = Math.min(summary.quality ?? quality, quality);
    this.#reportsQuality.add(station);
    this.#noteTracking(station, quality === 0);
  }

  /** Stands in for the quality item, where the output list has none. */
  addPoll({ stations }: TrackingStatus): void {
    stations.forEach(({ state }, index) => {
      const isKnown = state !== 'X' || this.#isLost.has(index + 1);
      if (isKnown && !this.#reportsQuality.has(index + 1)) this.#noteTracking(index + 1, state !== 'T');
    });
  }

  /** Closes the current segment and returns it. */
  cut(): Segment {
    const closed = this.#segment;
    this.#segment = this.#newSegment(this.nowS());
    return closed;
  }

  #noteTracking(station: number, isLost: boolean): void {
    const wasLost = this.#isLost.get(station);
    if (isLost === wasLost) return;
    this.#isLost.set(station, isLost);
    if (isLost || wasLost) this.addNote({ type: 'tracking', station, isLost });
    if (wasLost === false) this.onLoss();
  }

  #newSegment(startS: number): Segment {
    return {
      startS,
      entries: [],
      summary: { records: 0, stations: [], hasNotes: false, clock: { ...this.#clock.state } },
    };
  }
}

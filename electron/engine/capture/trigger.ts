import type { Entry, Segment } from '#shared/capture/entries';
import { decodingState } from '#shared/capture/entry-decoder';

/** Lets through only the segments around each trigger. */
export class Trigger {
  count = 0;
  #waiting: Segment[] = [];
  #openUntilS = -Infinity;
  /** What decoding needs of the segments that were dropped. Undefined when none were. */
  #missed: Entry[] | undefined;

  constructor(
    private readonly beforeS: number,
    private readonly afterS: number,
  ) {}

  fire(timeS: number): void {
    this.count++;
    this.#openUntilS = timeS + this.afterS;
  }

  /** The segments to write, now that this one has closed at `endS`. */
  admit(segment: Segment, endS: number): Segment[] {
    this.#waiting.push(segment);
    if (segment.startS <= this.#openUntilS) return this.#release();
    while ((this.#waiting[1]?.startS ?? Infinity) <= endS - this.beforeS) {
      this.#missed = decodingState([...(this.#missed ?? []), ...(this.#waiting.shift()?.entries ?? [])]);
    }
    return [];
  }

  #release(): Segment[] {
    const [released, missed] = [this.#waiting, this.#missed];
    const [first] = released;
    [this.#waiting, this.#missed] = [[], undefined];
    if (!first || !missed) return released;
    const gap: Entry = { timeS: 0, note: { type: 'gap', reason: 'Nothing was kept until this trigger' } };
    first.entries.unshift(...[gap, ...missed].map((entry) => ({ ...entry, timeS: first.startS })));
    first.summary.hasNotes = true;
    return released;
  }
}

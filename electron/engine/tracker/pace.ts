/** The most that may wait in the tracker unanswered, fence included. At 0, commands go one at a time. */
const BATCH_BYTES = [256, 60, 0] as const;

/** How fast one link may be driven. It starts at full speed and slows down as the unit shows that it must. */
export class Pace {
  /** Replies have come after the fence that should have followed them, so a fence alone ends nothing. */
  answersLate = false;
  /** Queries that this unit has been seen to ignore, by their text. They are not waited for again. */
  readonly ignoredQueries = new Set<string>();
  #level = 0;

  get batchBytes(): number {
    return BATCH_BYTES[this.#level] ?? 0;
  }

  /** After a batch of `sentBytes` was damaged, which may mean that it overflowed the tracker's input buffer. */
  slowBelow(sentBytes: number): void {
    while (this.batchBytes > 0 && this.batchBytes >= sentBytes) this.#level++;
  }
}

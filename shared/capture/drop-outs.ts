import { MAX_SKEW_S } from './sample-clock';

/** Three periods of the slowest genlock rate. */
export const DROP_OUT_S = 0.1;
const MAX_LISTED = 200;

export interface DropOut {
  kind: 'lost' | 'no data';
  fromS: number;
  toS: number;
}

/**
 * Finds where one station was lost or silent within a range. Give it the records of `MAX_SKEW_S` on either side too, so
 * that it sees a silence which the range cuts through.
 */
export class DropOutFinder {
  count = 0;
  readonly listed: DropOut[] = [];
  #lastS: number | undefined;
  #loss: DropOut | undefined;

  constructor(
    private readonly fromS: number,
    private readonly toS: number,
  ) {}

  add(timeS: number, isLost: boolean): void {
    if (this.#lastS === undefined) this.#noteSilence(Math.max(0, this.fromS - MAX_SKEW_S), timeS, MAX_SKEW_S);
    else this.#noteSilence(this.#lastS, timeS, DROP_OUT_S);
    this.#lastS = timeS;

    if (timeS < this.fromS || timeS > this.toS) return;
    if (this.#loss) this.#loss.toS = timeS;
    if (!isLost) this.#loss = undefined;
    else this.#loss ??= this.#note({ kind: 'lost', fromS: timeS, toS: timeS });
  }

  /** The ends of a capture are the computer's times, which may lie `MAX_SKEW_S` from those of the records. */
  finish(captureEndS: number): void {
    const endS = Math.min(captureEndS, this.toS + MAX_SKEW_S);
    if (this.#lastS === undefined) this.#noteSilence(this.fromS, endS, 0);
    else this.#noteSilence(this.#lastS, endS, MAX_SKEW_S);
  }

  #noteSilence(startS: number, endS: number, toleratedS: number): void {
    const fromS = Math.max(startS, this.fromS);
    const toS = Math.min(endS, this.toS);
    if (endS - startS > toleratedS && toS > fromS) this.#note({ kind: 'no data', fromS, toS });
  }

  #note(dropOut: DropOut): DropOut {
    this.count++;
    if (this.count <= MAX_LISTED) this.listed.push(dropOut);
    return dropOut;
  }
}

export type CancelTimer = () => void;

/** Time as an input, so that pure code can be run at any speed. */
export interface Clock {
  /** Monotonic. */
  nowMs(): number;
  after(delayMs: number, callback: () => void): CancelTimer;
}

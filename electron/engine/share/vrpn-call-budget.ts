import type { Clock } from '#shared/common/clock';

export const BUDGET_PERIOD_MS = 10_000;
export const MAX_CALLS_PER_ADDRESS = 32;
const MAX_ADDRESSES = 64;

/** A datagram's sender can be forged, so the calls that datagrams can cause are rationed. */
export class CallBudget {
  readonly #callsByAddress = new Map<string, number>();
  #periodStartMs = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** Whether one more call to this address is allowed. If so, it is counted. */
  spend(address: string): boolean {
    const nowMs = this.clock.nowMs();
    if (nowMs - this.#periodStartMs >= BUDGET_PERIOD_MS) {
      this.#periodStartMs = nowMs;
      this.#callsByAddress.clear();
    }
    const calls = this.#callsByAddress.get(address) ?? 0;
    const isAllowed = calls > 0 ? calls < MAX_CALLS_PER_ADDRESS : this.#callsByAddress.size < MAX_ADDRESSES;
    if (isAllowed) this.#callsByAddress.set(address, calls + 1);
    return isAllowed;
  }
}

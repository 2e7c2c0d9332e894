import type { CancelTimer, Clock } from '../common/clock';
import { fromBytes, toBytes } from '../common/text';
import { misreadAtWrongBaud, wireTimeMs } from '../protocol/serial-line';
import type { Port, SimulatedTracker } from './tracker';

/** Changes or drops bytes on their way, one character a byte. */
export type Tamper = (text: string) => string;

export interface LineOptions {
  /** Makes it a serial line: bytes take time, and are garbled unless the tracker is at the same rate. */
  baud?: number;
  toTracker?: Tamper;
  toHost?: Tamper;
}

const PIECE_BYTES = 64;
const CONGESTED_MS = 20;

/** A cable between a host and a simulated tracker. */
export class SimulatedLine {
  readonly #port: Port;
  readonly #up: Wire;
  readonly #down: Wire;

  constructor(
    tracker: SimulatedTracker,
    clock: Clock,
    private readonly options: LineOptions,
    onData: (bytes: Uint8Array) => void,
  ) {
    const { baud, toHost } = options;
    const trackerBaud = (): number => tracker.memory.system.serial.baud;
    this.#up = new Wire(clock, baud, (bytes) => {
      this.#port.receive(baud ? misreadAtWrongBaud(bytes, baud, trackerBaud()) : bytes);
    });
    this.#down = new Wire(clock, baud, onData);
    this.#port = tracker.attach({
      send: (text) => {
        const bytes = toBytes(toHost ? toHost(text) : text);
        this.#down.carry(baud ? misreadAtWrongBaud(bytes, trackerBaud(), baud) : bytes);
      },
      isCongested: () => this.#down.backlogMs > CONGESTED_MS,
    });
  }

  write(bytes: Uint8Array): void {
    const { toTracker } = this.options;
    this.#up.carry(toTracker ? toBytes(toTracker(fromBytes(bytes))) : bytes);
  }

  /** What the host has written still arrives, as it does when a real port is closed. */
  close(): void {
    this.#up.flush();
    this.#port.detach();
    this.#down.discard();
  }
}

/** One direction. Delivery is never immediate, so neither end is re-entered by its own output. */
class Wire {
  #queue: { dueMs: number; bytes: Uint8Array }[] = [];
  #freeAtMs = 0;
  #cancel: CancelTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly baud: number | undefined,
    private readonly deliver: (bytes: Uint8Array) => void,
  ) {}

  get backlogMs(): number {
    return this.#freeAtMs - this.clock.nowMs();
  }

  carry(bytes: Uint8Array): void {
    const pieceBytes = this.baud ? PIECE_BYTES : bytes.length;
    for (let start = 0; start < bytes.length; start += pieceBytes) {
      const piece = bytes.subarray(start, start + pieceBytes);
      this.#freeAtMs =
        Math.max(this.#freeAtMs, this.clock.nowMs()) + (this.baud ? wireTimeMs(piece.length, this.baud) : 0);
      this.#queue.push({ dueMs: this.#freeAtMs, bytes: piece });
    }
    this.#schedule();
  }

  flush(): void {
    this.#deliverUntil(Infinity);
    this.discard();
  }

  discard(): void {
    this.#queue = [];
    this.#cancel?.();
  }

  #schedule(): void {
    const [next] = this.#queue;
    if (!next || this.#cancel) return;
    this.#cancel = this.clock.after(next.dueMs - this.clock.nowMs(), () => {
      this.#cancel = undefined;
      this.#deliverUntil(Math.max(next.dueMs, this.clock.nowMs()));
      this.#schedule();
    });
  }

  #deliverUntil(timeMs: number): void {
    for (let next = this.#queue[0]; next && next.dueMs <= timeMs; next = this.#queue[0]) {
      this.#queue.shift();
      this.deliver(next.bytes);
    }
  }
}

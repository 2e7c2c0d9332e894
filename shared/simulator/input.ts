import type { CancelTimer, Clock } from '../common/clock';
import { CommandReader } from '../protocol/command-reader';
import type { Quirks } from './options';
import type { Host } from './output';

interface Firmware {
  run(text: string, host: Host): void;
  /** It has become busy, or ready. */
  onBusyChange(): void;
}

/** Hands commands to the firmware one at a time, and holds what arrives while it is busy. */
export class Input {
  #readers = new WeakMap<Host, CommandReader>();
  #waiting: { text: string; host: Host }[] = [];
  #waitingBytes = 0;
  #busy: { isDeaf: boolean; cancel: CancelTimer } | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly quirks: Quirks,
    private readonly firmware: Firmware,
  ) {}

  get isBusy(): boolean {
    return this.#busy !== undefined;
  }

  receive(text: string, host: Host): void {
    const rest = text.slice(this.#runUntilBusy(text, host));
    const roomBytes = this.#busy?.isDeaf ? 0 : Math.max(0, this.quirks.inputBufferBytes - this.#waitingBytes);
    const kept = rest.slice(0, roomBytes);
    if (kept === '') return;
    this.#waiting.push({ text: kept, host });
    this.#waitingBytes += kept.length;
  }

  stayBusy(durationMs: number, isDeaf: boolean, finish?: () => void): void {
    this.#busy?.cancel();
    const cancel = this.clock.after(durationMs, () => {
      this.#busy = undefined;
      finish?.();
      this.#runWaiting();
      this.firmware.onBusyChange();
    });
    this.#busy = { isDeaf, cancel };
    this.firmware.onBusyChange();
  }

  /** Forgets all that it holds, half-received commands too. */
  clear(): void {
    this.#busy?.cancel();
    this.#busy = undefined;
    this.#readers = new WeakMap();
    this.#waiting = [];
    this.#waitingBytes = 0;
  }

  #runWaiting(): void {
    for (let next = this.#waiting[0]; next && !this.#busy; next = this.#waiting[0]) {
      const usedBytes = this.#runUntilBusy(next.text, next.host);
      const wasCleared = this.#waiting[0] !== next;
      if (wasCleared) return;
      this.#waitingBytes -= usedBytes;
      next.text = next.text.slice(usedBytes);
      if (next.text === '') this.#waiting.shift();
    }
  }

  /** Returns how many characters it used. */
  #runUntilBusy(text: string, host: Host): number {
    const reader = this.#readers.get(host) ?? new CommandReader(this.quirks);
    this.#readers.set(host, reader);
    let used = 0;
    while (used < text.length && !this.#busy) {
      const line = reader.push(text.charAt(used++));
      if (line !== undefined) this.firmware.run(line, host);
    }
    return used;
  }
}

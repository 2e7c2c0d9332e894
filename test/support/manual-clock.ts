export class ManualClock {
  #now = 0;
  #timers: { due: number; callback: () => void }[] = [];

  nowMs() {
    return this.#now;
  }

  after(delayMs, callback) {
    const timer = { due: this.#now + Math.max(0, delayMs), callback };
    this.#timers.push(timer);
    return () => void (this.#timers = this.#timers.filter((other) => other !== timer));
  }

  advance(durationMs) {
    const end = this.#now + durationMs;
    while (this.#timers.sort((a, b) => a.due - b.due)[0]?.due <= end) {
      const { due, callback } = this.#timers.shift();
      this.#now = due;
      callback();
    }
    this.#now = end;
  }
}

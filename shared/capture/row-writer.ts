const [ZERO, MINUS, POINT] = [0x30, 0x2d, 0x2e];
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** The largest double has 309 digits. */
const LONGEST_NUMBER = 320;

/** Writes rows of numbers straight into bytes. Making and joining strings would take most of an export's time. */
export class RowWriter {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  /** Nothing is written for a value that is missing. The separator is one ASCII character. */
  number(value: number | undefined, decimals: 0 | 4 | 6, separator: string): void {
    this.#reserve(LONGEST_NUMBER);
    if (value !== undefined && Number.isFinite(value)) {
      const power = POWERS[decimals] ?? 1;
      const scaled = Math.round(Math.abs(value) * power);
      const whole = Math.floor(scaled / power);
      if (value < 0 && scaled > 0) this.#bytes[this.#length++] = MINUS;
      if (whole > 1e9) this.text(whole.toFixed());
      else this.#digits(whole, digitCount(whole));
      if (decimals > 0 && whole <= 1e9) {
        this.#bytes[this.#length++] = POINT;
        this.#digits(scaled - whole * power, decimals);
      }
    }
    this.#bytes[this.#length++] = separator.charCodeAt(0);
  }

  text(text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.#reserve(bytes.length + 1);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  endRow(): void {
    this.#reserve(2);
    this.#bytes[this.#length++] = 0x0d;
    this.#bytes[this.#length++] = 0x0a;
  }

  /** All that was written since the last call. */
  take(): Uint8Array {
    const written = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return written;
  }

  #digits(whole: number, count: number): void {
    for (let place = count - 1, rest = whole | 0; place >= 0; place--, rest = (rest / 10) | 0)
      this.#bytes[this.#length + place] = ZERO + (rest % 10);
    this.#length += count;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

function digitCount(whole: number): number {
  let count = 1;
  for (let limit = 10; whole >= limit; limit *= 10) count++;
  return count;
}

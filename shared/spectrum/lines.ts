import { badInput } from '../common/errors';
import { splitLines } from '../common/text';

const MAX_LINE_LENGTH = 2_000_000;

/** Turns chunks of bytes into lines, wherever the chunks are cut. */
export class LineSplitter {
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #head: number[] = [];
  #rest = '';

  /** What follows the last line end. */
  get rest(): string {
    return this.#rest.replace(/\r+$/, '');
  }

  /** Whether `rest` is known to be a whole line. */
  get isRestWhole(): boolean {
    return this.#rest.endsWith('\r');
  }

  push(chunk: Uint8Array): string[] {
    const text = this.#rest + this.#decode(chunk);
    // A CR at the very end may be half of a CRLF.
    const heldCrs = text.endsWith('\r\r') ? 2 : Number(text.endsWith('\r'));
    const lines = splitLines(text.slice(0, text.length - heldCrs));
    this.#rest = (lines.pop() ?? '') + '\r'.repeat(heldCrs);
    if (this.#rest.length > MAX_LINE_LENGTH) throw badInput('a line of over 2 MB is not a sweep.');
    return lines;
  }

  /** Sweeps are ASCII, so any code page reads as UTF-8, and UTF-32 as UTF-16 without its NULs. */
  #decode(chunk: Uint8Array): string {
    let bytes = chunk;
    if (!this.#decoder) {
      bytes = Uint8Array.from([...this.#head, ...chunk]);
      const [first, second] = bytes;
      if (second === undefined) {
        this.#head = [...bytes];
        return '';
      }
      this.#decoder = new TextDecoder(encodingOf(first, second));
    }
    return this.#decoder.decode(bytes, { stream: true }).replace(/[^\P{Cc}\t\r\n\u0085]|\uFEFF/gu, '');
  }
}

/** UTF-16 starts with a byte-order mark, or with a character of which one byte is zero. */
function encodingOf(firstByte: number | undefined, secondByte: number): string {
  if (firstByte === 0xfe || firstByte === 0) return 'utf-16be';
  return firstByte === 0xff || secondByte === 0 ? 'utf-16le' : 'utf-8';
}

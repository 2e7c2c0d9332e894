import type { Link, OpenLink } from '#electron/links/link';
import { parseAddress } from '#shared/api/address';
import { SextantError } from '#shared/common/errors';
import { FACTORY_SERIAL } from '#shared/config/system-settings';

/** Beyond this, the oldest bytes are dropped. */
const MAX_UNREAD_BYTES = 1_000_000;

/** How many of the unread bytes make up the reply, or undefined while it is incomplete. */
type ReplyLength = (unread: Buffer) => number | undefined;

/** A serial instrument that is read in turn, by count or up to a mark, always with a deadline. */
export class InstrumentPort {
  #link: Link | undefined;
  #unread = Buffer.alloc(0);
  #failure: SextantError | undefined;
  #wake: (() => void) | undefined;

  static async open(openLink: OpenLink, path: string, baud: number): Promise<InstrumentPort> {
    const port = new InstrumentPort(path);
    const serial = { ...FACTORY_SERIAL, baud };
    port.#link = await openLink(parseAddress(path), serial, {
      onData: (bytes) => port.#receive(bytes),
      onLost: (reason) => port.#fail(lostError(reason)),
    });
    return port;
  }

  private constructor(readonly path: string) {}

  write(data: string | readonly number[]): void {
    if (this.#failure) return;
    const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : Uint8Array.from(data);
    this.#link?.write(bytes);
  }

  discardInput(): void {
    this.#unread = Buffer.alloc(0);
  }

  read(count: number, withinMs: number): Promise<Buffer> {
    return this.#take((unread) => (unread.length >= count ? count : undefined), withinMs);
  }

  /** Whatever has arrived, once anything has. */
  readAny(withinMs: number): Promise<Buffer> {
    return this.#take((unread) => (unread.length > 0 ? unread.length : undefined), withinMs);
  }

  /** The text before the mark. The mark is consumed too. */
  async readUntil(mark: string, withinMs: number): Promise<string> {
    const throughMark: ReplyLength = (unread) => {
      const markStart = unread.indexOf(mark, 0, 'latin1');
      return markStart < 0 ? undefined : markStart + mark.length;
    };
    const reply = await this.#take(throughMark, withinMs);
    return reply.toString('latin1', 0, reply.length - mark.length);
  }

  async close(): Promise<void> {
    this.#fail(new SextantError('cancelled', 'The instrument was disconnected.'));
    const link = this.#link;
    this.#link = undefined;
    await link?.close();
  }

  async #take(lengthOfReply: ReplyLength, withinMs: number): Promise<Buffer> {
    const deadlineMs = performance.now() + withinMs;
    for (;;) {
      if (this.#failure) throw this.#failure;
      const length = lengthOfReply(this.#unread);
      if (length !== undefined) return this.#consume(length);
      const remainingMs = deadlineMs - performance.now();
      if (remainingMs <= 0) throw silenceError(this.path);
      await this.#sleepUntilWoken(remainingMs);
    }
  }

  #consume(count: number): Buffer {
    const taken = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return taken;
  }

  /** Ends early when bytes arrive or the port fails. */
  #sleepUntilWoken(atMostMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, atMostMs);
      this.#wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  #receive(bytes: Uint8Array): void {
    const all = Buffer.concat([this.#unread, bytes]);
    this.#unread = all.subarray(-MAX_UNREAD_BYTES);
    this.#wake?.();
  }

  #fail(error: SextantError): void {
    this.#failure ??= error;
    this.#wake?.();
  }
}

function lostError(reason: string): SextantError {
  return new SextantError('link-lost', `The instrument was lost: ${reason}.`, 'Check its cable, and connect it again.');
}

function silenceError(path: string): SextantError {
  return new SextantError(
    'timeout',
    `The instrument on ${path} did not answer.`,
    'Check that it is switched on, and that this is its port.',
  );
}

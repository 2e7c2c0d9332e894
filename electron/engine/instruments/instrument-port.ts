import type { Link, OpenLink } from '#electron/links/link';
import { parseAddress } from '#shared/api/address';
import { SextantError } from '#shared/common/errors';
import { FACTORY_SERIAL } from '#shared/config/system-settings';

const MAX_UNREAD_BYTES = 1_000_000;

/** A serial instrument that is read in turn, by count or up to a mark, always with a deadline. */
export class InstrumentPort {
  #link: Link | undefined;
  #unread = Buffer.alloc(0);
  #failure: SextantError | undefined;
  #wake: (() => void) | undefined;

  static async open(openLink: OpenLink, path: string, baud: number): Promise<InstrumentPort> {
    const port = new InstrumentPort(path);
    port.#link = await openLink(
      parseAddress(path),
      { ...FACTORY_SERIAL, baud },
      {
        onData(bytes) {
          port.#unread = Buffer.concat([port.#unread, bytes]).subarray(-MAX_UNREAD_BYTES);
          port.#wake?.();
        },
        onLost: (reason) =>
          port.#fail(
            new SextantError(
              'link-lost',
              `The instrument was lost: ${reason}.`,
              'Check its cable, and connect it again.',
            ),
          ),
      },
    );
    return port;
  }

  private constructor(readonly path: string) {}

  write(data: string | readonly number[]): void {
    if (!this.#failure)
      this.#link?.write(typeof data === 'string' ? Buffer.from(data, 'latin1') : Uint8Array.from(data));
  }

  discardInput(): void {
    this.#unread = Buffer.alloc(0);
  }

  read(count: number, withinMs: number): Promise<Buffer> {
    return this.#take(() => (this.#unread.length >= count ? count : -1), withinMs);
  }

  /** Whatever has arrived, once anything has. */
  readAny(withinMs: number): Promise<Buffer> {
    return this.#take(() => this.#unread.length || -1, withinMs);
  }

  /** The text before the mark. The mark is consumed too. */
  async readUntil(mark: string, withinMs: number): Promise<string> {
    const end = (): number =>
      this.#unread.includes(mark, 0, 'latin1') ? this.#unread.indexOf(mark, 0, 'latin1') + mark.length : -1;
    return (await this.#take(end, withinMs)).toString('latin1').slice(0, -mark.length);
  }

  async close(): Promise<void> {
    this.#fail(new SextantError('cancelled', 'The instrument was disconnected.'));
    const link = this.#link;
    this.#link = undefined;
    await link?.close();
  }

  async #take(readyBytes: () => number, withinMs: number): Promise<Buffer> {
    const giveUpMs = performance.now() + withinMs;
    while (this.#failure ?? readyBytes() < 0) {
      if (this.#failure) throw this.#failure;
      if (performance.now() >= giveUpMs)
        throw new SextantError(
          'timeout',
          `The instrument on ${this.path} did not answer.`,
          'Check that it is switched on, and that this is its port.',
        );
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((this.#wake = resolve), giveUpMs - performance.now())));
      clearTimeout(timer);
    }
    const taken = this.#unread.subarray(0, readyBytes());
    this.#unread = this.#unread.subarray(taken.length);
    return taken;
  }

  #fail(error: SextantError): void {
    this.#failure ??= error;
    this.#wake?.();
  }
}

import type { Link, LinkListener } from '#electron/links/link';
import type { Address } from '#shared/api/address';
import type { SerialSettings } from '#shared/config/settings';
import { delay, Queue } from '../runtime/async';
import type { Environment } from '../runtime/environment';

export interface KeptLinkListener extends LinkListener {
  onBack(): void;
  /** What was waiting to be written has gone. */
  onDrain(): void;
}

/** A link that is opened again whenever it is lost. Unlike dialling a tracker, that takes not one byte. */
export class KeptLink {
  #link: Link | undefined;
  /** What was written while the port is being reopened at another rate. */
  #held: Uint8Array[] | undefined;
  readonly #changes = new Queue();
  readonly #closed = new AbortController();

  constructor(
    readonly address: Address,
    public serial: SerialSettings,
    private readonly environment: Environment,
    private readonly listener: KeptLinkListener,
  ) {}

  get isUp(): boolean {
    return this.#link !== undefined || this.#held !== undefined;
  }

  get isSwitching(): boolean {
    return this.#held !== undefined;
  }

  get backlogBytes(): number {
    return this.#link?.stream?.writableLength ?? 0;
  }

  /** Tries until `withinMs` has passed. */
  open(withinMs = 0): Promise<void> {
    return this.#changes.run(() => this.#open(withinMs));
  }

  write(bytes: Uint8Array): void {
    if (this.#held) this.#held.push(bytes);
    else this.#link?.write(bytes);
  }

  setPaused(isPaused: boolean): void {
    if (isPaused) this.#link?.stream?.pause();
    else this.#link?.stream?.resume();
  }

  /** What was written before still goes at the old rate. */
  switchTo(serial: SerialSettings): void {
    if (this.address.kind !== 'serial') return;
    this.serial = serial;
    const old = this.#link;
    if (!old) return;
    this.#link = undefined;
    this.#held = [];
    this.#changes
      .run(async () => {
        await old.close();
        await this.#open(0);
      })
      .catch(() => this.#lose('the port could not be opened at the new rate'));
  }

  close(): Promise<void> {
    this.#closed.abort();
    return this.#changes.run(async () => {
      const link = this.#link;
      this.#link = undefined;
      await link?.close();
    });
  }

  async #open(withinMs: number): Promise<void> {
    const { signal } = this.#closed;
    const giveUpMs = performance.now() + withinMs;
    const listener: LinkListener = {
      onData: (bytes) => this.listener.onData(bytes),
      onLost: (reason) => {
        if (this.#link) this.#lose(reason);
      },
    };
    for (;;) {
      signal.throwIfAborted();
      try {
        this.#adopt(await this.environment.openLink(this.address, this.serial, listener, signal));
        return;
      } catch (error) {
        if (performance.now() >= giveUpMs) throw error;
      }
      await delay(this.environment.timing.redialMs, signal);
    }
  }

  #adopt(link: Link): void {
    const held = this.#held ?? [];
    this.#link = link;
    this.#held = undefined;
    link.stream?.on('drain', () => this.listener.onDrain());
    for (const bytes of held) link.write(bytes);
    this.listener.onDrain();
  }

  #lose(reason: string): void {
    const lost = this.#link;
    const { signal } = this.#closed;
    this.#link = undefined;
    this.#held = undefined;
    if (!signal.aborted) this.listener.onLost(reason);
    this.#changes
      .run(async () => {
        await lost?.close();
        await delay(this.environment.timing.redialMs, signal);
        await this.#open(Infinity);
        this.listener.onBack();
      })
      // Only closing ends the attempts.
      .catch(() => undefined);
  }
}

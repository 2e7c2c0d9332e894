import type { Link, LinkListener } from '#electron/links/link';
import { hasCode, SextantError } from '#shared/common/errors';
import { range } from '#shared/common/numbers';
import { toBytes } from '#shared/common/text';
import { command, encodeCommand, formatCommand, isQuery, type Sendable } from '#shared/protocol/commands';
import type { Framer, StreamLayout } from '#shared/protocol/framer';
import type { Reply } from '#shared/protocol/replies';
import { wireTimeMs } from '#shared/protocol/serial-line';
import { Queue } from '../async';
import type { Timing } from '../timing';
import { framerOn, type Wire } from '../wire';

export interface ChannelOptions {
  wire: Wire;
  timing: Timing;
  observeOnly: boolean;
  /** Of a serial line. */
  baud?: number;
}

export interface WaitOptions {
  signal?: AbortSignal;
  /** How long the tracker may be silent, if not the usual time. */
  patienceMs?: number;
}

const FENCE = command('MS');
const TYPICAL_REPLY_BYTES = 80;
/** The command log is the longest list: 500 kB of entries as short as 5 bytes. */
const MAX_REPLIES = 120_000;
const MARKER_LENGTHS = range(2, 7);
const MAX_MARKERS_PER_ATTEMPT = 4;

/**
 * The command queue of one open link.
 *
 * The protocol acknowledges nothing and ends no list, so every exchange ends with a fence: an MS query, whose reply
 * shows that all before it has been handled. A query that the firmware ignores therefore costs no waiting.
 */
export class Channel {
  receivedBytes = 0;
  /** How often the tracker has failed to answer in time. It is the only trace that a restart leaves. */
  timeoutCount = 0;
  readonly #queue = new Queue();
  readonly #framer: Framer;
  #link: Link | undefined;
  #failure: SextantError | undefined;
  #waiter: { take(reply: Reply): void; fail(error: Error): void } | undefined;
  /** False while replies to an abandoned exchange, or to another program, may still be on their way. */
  #isInStep = false;
  #markersSent = 0;
  #announcedLayout: StreamLayout | undefined;

  static async open(openLink: (listener: LinkListener) => Promise<Link>, options: ChannelOptions): Promise<Channel> {
    const channel = new Channel(options);
    channel.#link = await openLink({
      onData(bytes) {
        channel.receivedBytes += bytes.length;
        channel.#announceLayout();
        options.wire.emit('received', bytes);
        channel.#framer.push(bytes);
        channel.#announceLayout();
      },
      onLost(reason) {
        channel.#lose(
          new SextantError('link-lost', `The link was lost: ${reason}.`, 'Check the cable and that the tracker is on.'),
        );
      },
    });
    return channel;
  }

  private constructor(private readonly options: ChannelOptions) {
    this.#framer = framerOn(options.wire, (reply) => this.#waiter?.take(reply));
  }

  get isOpen(): boolean {
    return !this.#failure;
  }

  /** Sends the commands and returns every reply up to and including the fence's. Rejects with `timeout` if that is lost. */
  exchange(commands: readonly Sendable[], options: WaitOptions = {}): Promise<Reply[]> {
    return this.#queue.run(async () => {
      if (!this.#isInStep) await this.#getInStep(this.options.timing.silenceMs, options.signal);
      return this.#sendAndWait([...commands.filter(({ name }) => name !== FENCE.name), FENCE], isFenceReply, options);
    });
  }

  /** Whether anything that speaks the protocol answers. Its text also spoils a command that was left half sent. */
  probe(options: WaitOptions, first: readonly Sendable[] = []): Promise<boolean> {
    return this.#queue.run(async () => {
      const isAnswered = await this.#tryWaiting([...first, FENCE], isFenceReply, options);
      this.#isInStep = false;
      return isAnswered;
    });
  }

  /** For a command after which the tracker cannot answer: a restart, or a change of baud rate. */
  post(last: Sendable): Promise<void> {
    return this.#queue.run(() => {
      this.#write([last]);
      this.#isInStep = false;
      return Promise.resolve();
    });
  }

  /** Waits until a busy tracker answers again. */
  settle(withinMs: number, signal?: AbortSignal): Promise<void> {
    return this.#queue.run(() => this.#getInStep(withinMs, signal));
  }

  async close(): Promise<void> {
    this.#failure ??= new SextantError('not-connected', 'The link is closed.');
    this.#waiter?.fail(this.#failure);
    const link = this.#link;
    this.#link = undefined;
    await link?.close();
  }

  /**
   * Replies carry no sequence number, so one is made: a run of S queries whose length differs from the last few runs.
   * When a run of exactly that length comes back, nothing older can be behind it.
   */
  async #getInStep(withinMs: number, signal?: AbortSignal): Promise<void> {
    const giveUpMs = performance.now() + withinMs;
    let markersLeft = MAX_MARKERS_PER_ATTEMPT;
    while (markersLeft > 0) {
      const isAnswering = await this.#tryWaiting([FENCE], isFenceReply, {
        signal,
        patienceMs: this.options.timing.replyMs / 3,
      });
      if (isAnswering && (await this.#exchangeMarker(signal))) return;
      if (isAnswering) markersLeft--;
      else if (performance.now() >= giveUpMs) break;
    }
    throw this.#lose(
      new SextantError('silent', 'The tracker stopped answering.', 'Check the cable and that the tracker is on.'),
    );
  }

  #exchangeMarker(signal?: AbortSignal): Promise<boolean> {
    const length = MARKER_LENGTHS[this.#markersSent++ % MARKER_LENGTHS.length] ?? 0;
    let run = 0;
    const endsMarker = (reply: Reply): boolean => {
      if (reply.kind === 'status') run++;
      if (!isFenceReply(reply)) return false;
      const isOurs = run === length;
      run = 0;
      return isOurs;
    };
    return this.#tryWaiting([...range(1, length).map(() => command('S')), FENCE], endsMarker, { signal });
  }

  async #tryWaiting(
    commands: readonly Sendable[],
    isLast: (reply: Reply) => boolean,
    options: WaitOptions,
  ): Promise<boolean> {
    try {
      await this.#sendAndWait(commands, isLast, options);
      return true;
    } catch (error) {
      if (hasCode(error, 'timeout')) return false;
      throw error;
    }
  }

  async #sendAndWait(
    commands: readonly Sendable[],
    isLast: (reply: Reply) => boolean,
    { signal, patienceMs }: WaitOptions,
  ): Promise<Reply[]> {
    signal?.throwIfAborted();
    const { timing, baud } = this.options;
    const sentBytes = this.#write(commands);
    this.#isInStep = false;
    const allowedMs = (patienceMs ?? timing.replyMs) + (baud ? wireTimeMs(sentBytes + TYPICAL_REPLY_BYTES, baud) : 0);

    const { promise, cleanUp } = this.#collectReplies(isLast, allowedMs, signal);
    try {
      const replies = await promise;
      this.#isInStep = true;
      return replies;
    } finally {
      cleanUp();
    }
  }

  #collectReplies(
    isLast: (reply: Reply) => boolean,
    allowedMs: number,
    signal?: AbortSignal,
  ): { promise: Promise<Reply[]>; cleanUp: () => void } {
    const replies: Reply[] = [];
    const deadline = setTimeout(() => {
      this.timeoutCount++;
      this.#waiter?.fail(new SextantError('timeout', 'The tracker did not answer in time.'));
    }, allowedMs);
    const abort = (): void => this.#waiter?.fail(signal?.reason as Error);
    signal?.addEventListener('abort', abort);
    const promise = new Promise<Reply[]>((resolve, reject) => {
      const take = (reply: Reply): void => {
        replies.push(reply);
        // Errors can arrive unasked and without end, so they do not count as progress.
        if (reply.kind !== 'system-error') deadline.refresh();
        if (replies.length > MAX_REPLIES)
          reject(new SextantError('garbled', 'The tracker keeps sending replies that nobody asked for.'));
        if (!isLast(reply)) return;
        this.#waiter = undefined;
        resolve(replies);
      };
      this.#waiter = { take, fail: reject };
    });
    const cleanUp = (): void => {
      this.#waiter = undefined;
      clearTimeout(deadline);
      signal?.removeEventListener('abort', abort);
    };
    return { promise, cleanUp };
  }

  #write(commands: readonly Sendable[]): number {
    if (this.#failure) throw this.#failure;
    const write = commands.find((each) => !isQuery(each));
    if (write && this.options.observeOnly) throw observeOnlyError(formatCommand(write));
    const bytes = toBytes(commands.map(encodeCommand).join(''));
    if (write) this.#forgetLayoutChangedBy(commands);
    this.options.wire.emit('sent', commands);
    this.#link?.write(bytes);
    return bytes.length;
  }

  /** Records read with an outdated layout would be wrong, or would swallow the replies behind them. */
  #forgetLayoutChangedBy(commands: readonly Sendable[]): void {
    let layout = this.#framer.layout;
    for (const sent of commands) {
      if (['F', 'f', 'U', 'u'].includes(sent.name))
        layout = { ...layout, style: { timeUnits: layout.style.timeUnits } };
      if (sent.name === 'O' && !isQuery(sent))
        layout = { ...layout, outputLists: { ...layout.outputLists, [Number(sent.station)]: undefined } };
    }
    if (layout !== this.#framer.layout) this.#framer.layout = layout;
  }

  #announceLayout(): void {
    if (this.#announcedLayout !== this.#framer.layout)
      this.options.wire.emit('layout', (this.#announcedLayout = this.#framer.layout));
  }

  #lose(error: SextantError): SextantError {
    if (this.#failure) return this.#failure;
    this.#failure = error;
    this.#waiter?.fail(error);
    this.options.wire.emit('lost', error);
    return error;
  }
}

function isFenceReply({ kind }: Reply): boolean {
  return kind === 'maker-status';
}

export function observeOnlyError(what = 'Changes'): SextantError {
  return new SextantError(
    'observe-only',
    `${what} cannot be sent on an observe-only connection.`,
    'Connect again without observe-only.',
  );
}

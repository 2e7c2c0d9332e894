import type { Link, LinkListener } from '#electron/links/link';
import { hasCode, SextantError } from '#shared/common/errors';
import { fromBytes, toBytes } from '#shared/common/text';
import { command, encodeCommand, formatCommand, isQuery, type Sendable } from '#shared/protocol/commands';
import { isKnownTo } from '#shared/protocol/firmware';
import type { Framer, StreamLayout } from '#shared/protocol/framer';
import type { Reply } from '#shared/protocol/replies';
import { wireTimeMs } from '#shared/protocol/serial-line';
import { delay, Queue } from '../runtime/async';
import type { Timing } from '../runtime/timing';
import { framerOn, type LinkTraffic } from '../runtime/link-traffic';
import { layoutKnownAfter } from './known-layout';
import { isFenceReply, MARKER_QUERIES, markerFor } from './marker';
import { observeOnlyError, tooNewError } from './not-sent';
import { Pace } from './pace';

export interface ChannelOptions {
  traffic: LinkTraffic;
  timing: Timing;
  observeOnly: boolean;
  /** Of a serial line. */
  baud?: number;
}

export interface WaitOptions {
  signal?: AbortSignal;
  /** How long the tracker may be silent, if not the usual time. */
  patienceMs?: number;
  /** Goes on listening after the fence, until no reply has come for this long. */
  lingerMs?: number;
  /** Ends the lingering early. */
  isComplete?: (replies: readonly Reply[]) => boolean;
  /** Between the commands and the fence, for a unit that has no room for both. */
  pauseMs?: number;
}

const FENCE = command('MS');
const ONE_BIT_FROM_RESET: readonly string[] = ['S', 'G', 'V', 'U'];
const TYPICAL_REPLY_BYTES = 80;
/** The command log is the longest list: 500 kB of entries as short as 5 bytes. */
const MAX_REPLIES = 120_000;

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
  /** Counts every sign that something sent did not arrive as it was sent: a timeout, a lost answer, a garbled echo. */
  faultCount = 0;
  /** Timeouts after a command that one flipped bit turns into W. A factory reset would leave no other trace. */
  possibleResetCount = 0;
  /** Once it is known, no query is sent that is newer. */
  firmware: string | undefined;
  readonly pace = new Pace();
  #endsWithCr = true;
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
        options.traffic.emit('received', bytes);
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
    this.#framer = framerOn(options.traffic, (reply) => this.#waiter?.take(reply));
  }

  get isOpen(): boolean {
    return !this.#failure;
  }

  get timing(): Timing {
    return this.options.timing;
  }

  get isObserveOnly(): boolean {
    return this.options.observeOnly;
  }

  /** Whether commands end in CR alone. LF is one bit from ^K, so it is sent only to a unit that needs it. */
  get endsWithCr(): boolean {
    return this.#endsWithCr;
  }

  set endsWithCr(isAlone: boolean) {
    this.#endsWithCr = isAlone;
    this.options.traffic.emit('lineEnd', this.#lineEnd);
  }

  get #lineEnd(): string {
    return this.#endsWithCr ? '\r' : '\r\n';
  }

  knows({ name }: Sendable): boolean {
    return name === 'unlisted' || this.firmware === undefined || isKnownTo(this.firmware, name);
  }

  /** The bytes that these commands and their fence take on the wire. */
  sizeOf(commands: readonly Sendable[]): number {
    return this.#encode([...commands, FENCE]).length;
  }

  /** The first of `commands` that fit in one exchange, and always at least one. */
  nextBatch<Item extends Sendable>(commands: readonly Item[], limitBytes = this.pace.batchBytes): Item[] {
    let count = 1;
    while (count < commands.length && this.sizeOf(commands.slice(0, count + 1)) <= limitBytes) count++;
    return commands.slice(0, count);
  }

  /** Runs a job, and also gives every byte that arrived meanwhile, understood or not. */
  async overhear<Result>(job: () => Promise<Result>): Promise<{ result: Result; heard: string }> {
    let heard = '';
    const stop = this.options.traffic.on('received', (bytes) => {
      heard += fromBytes(bytes);
    });
    const result = await job().finally(stop);
    return { result, heard };
  }

  /** Sends the commands and returns every reply up to and including the fence's. Rejects with `timeout` if that is lost. */
  exchange(commands: readonly Sendable[], options: WaitOptions = {}): Promise<Reply[]> {
    return this.#queue.run(async () => {
      if (!this.#isInStep) await this.#getInStep(this.options.timing.silenceMs, options.signal);
      return this.#sendAndWait([...commands.filter(({ name }) => name !== FENCE.name), FENCE], isFenceReply, options);
    });
  }

  /** Like `exchange`, but undefined when the fence is lost. */
  tryExchange(commands: readonly Sendable[], options: WaitOptions = {}): Promise<Reply[] | undefined> {
    return this.exchange(commands, options).catch((error: unknown) => {
      if (hasCode(error, 'timeout')) return undefined;
      throw error;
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
  post(...commands: readonly Sendable[]): Promise<void> {
    return this.#queue.run(() => {
      this.#write(commands);
      this.#isInStep = false;
      return Promise.resolve();
    });
  }

  /** Waits until a busy tracker answers again. */
  settle(withinMs: number, signal?: AbortSignal): Promise<void> {
    return this.#queue.run(() => this.#getInStep(withinMs, signal));
  }

  /** Leaves no reply on its way, for the next user of the port to be puzzled by. */
  closeWhenAnswered(): Promise<void> {
    return this.#queue.run(() => this.close());
  }

  async close(): Promise<void> {
    this.#failure ??= new SextantError('not-connected', 'The link is closed.');
    this.#waiter?.fail(this.#failure);
    const link = this.#link;
    this.#link = undefined;
    await link?.close();
  }

  async #getInStep(withinMs: number, signal?: AbortSignal): Promise<void> {
    const giveUpMs = performance.now() + withinMs;
    const patienceMs = this.options.timing.replyMs / 3;
    for (const query of MARKER_QUERIES) {
      let isAnswering: boolean;
      do isAnswering = await this.#tryWaiting([FENCE], isFenceReply, { signal, patienceMs });
      while (!isAnswering && performance.now() < giveUpMs);
      if (!isAnswering) break;
      const { queries, isEndedBy } = markerFor(query, this.#markersSent++);
      if (await this.#tryWaiting([...queries, FENCE], isEndedBy, { signal })) return;
    }
    throw this.#lose(
      new SextantError('silent', 'The tracker stopped answering.', 'Check the cable and that the tracker is on.'),
    );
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
    options: WaitOptions,
  ): Promise<Reply[]> {
    const { timing, baud } = this.options;
    const { signal, patienceMs = timing.replyMs, pauseMs = 0 } = options;
    signal?.throwIfAborted();
    const heldBack = pauseMs > 0 ? commands.slice(-1) : [];
    const sentBytes = this.#write(commands.slice(0, commands.length - heldBack.length));
    this.#isInStep = false;
    const wireMs = baud ? wireTimeMs(sentBytes + TYPICAL_REPLY_BYTES, baud) : 0;

    const sendRest = async (): Promise<void> => {
      if (heldBack.length === 0) return;
      await delay(wireMs + pauseMs, signal);
      this.#write(heldBack);
    };
    const { promise, cleanUp } = this.#collectReplies(isLast, patienceMs + wireMs + pauseMs, options);
    try {
      const [replies] = await Promise.all([promise, sendRest()]);
      this.#isInStep = true;
      return replies;
    } catch (error) {
      const isNearReset = commands.some(({ name }) => ONE_BIT_FROM_RESET.includes(name));
      if (isNearReset && hasCode(error, 'timeout')) this.possibleResetCount++;
      throw error;
    } finally {
      cleanUp();
    }
  }

  #collectReplies(
    isLast: (reply: Reply) => boolean,
    allowedMs: number,
    { signal, lingerMs, isComplete }: WaitOptions,
  ): { promise: Promise<Reply[]>; cleanUp: () => void } {
    const replies: Reply[] = [];
    let timer: NodeJS.Timeout | undefined;
    const restartTimer = (durationMs: number, onExpiry: () => void): void => {
      clearTimeout(timer);
      timer = setTimeout(onExpiry, durationMs);
    };
    const giveUp = (): void => {
      this.timeoutCount++;
      this.faultCount++;
      this.#waiter?.fail(new SextantError('timeout', 'The tracker did not answer in time.'));
    };
    const abort = (): void => this.#waiter?.fail(signal?.reason as Error);
    signal?.addEventListener('abort', abort);
    restartTimer(allowedMs, giveUp);

    const promise = new Promise<Reply[]>((resolve, reject) => {
      let isPastFence = false;
      const finish = (): void => {
        this.#waiter = undefined;
        resolve(replies);
      };
      const take = (reply: Reply): void => {
        replies.push(reply);
        if (replies.length > MAX_REPLIES)
          reject(new SextantError('garbled', 'The tracker keeps sending replies that nobody asked for.'));
        // Errors can arrive unasked and without end, so they do not count as progress.
        if (reply.kind === 'system-error') return;
        if (isPastFence) this.pace.answersLate = true;
        isPastFence ||= isLast(reply);
        if (!isPastFence) restartTimer(allowedMs, giveUp);
        else if (lingerMs && !isComplete?.(replies)) restartTimer(lingerMs, finish);
        else finish();
      };
      this.#waiter = { take, fail: reject };
    });
    const cleanUp = (): void => {
      this.#waiter = undefined;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    };
    return { promise, cleanUp };
  }

  #write(commands: readonly Sendable[]): number {
    if (this.#failure) throw this.#failure;
    const write = commands.find((each) => !isQuery(each));
    if (write && this.options.observeOnly) throw observeOnlyError(formatCommand(write));
    const tooNew = commands.find((each) => isQuery(each) && !this.knows(each));
    if (tooNew) throw tooNewError(tooNew, this.firmware);
    const bytes = toBytes(this.#encode(commands));
    if (write) this.#forgetLayoutChangedBy(commands);
    this.options.traffic.emit('sent', commands);
    this.#link?.write(bytes);
    return bytes.length;
  }

  #encode(commands: readonly Sendable[]): string {
    return commands.map((each) => encodeCommand(each, this.#lineEnd)).join('');
  }

  /** Records read with an outdated layout would be wrong, or would swallow the replies behind them. */
  #forgetLayoutChangedBy(commands: readonly Sendable[]): void {
    const layout = layoutKnownAfter(commands, this.#framer.layout);
    if (layout !== this.#framer.layout) this.#framer.layout = layout;
  }

  #announceLayout(): void {
    const { layout } = this.#framer;
    if (layout === this.#announcedLayout) return;
    this.#announcedLayout = layout;
    this.options.traffic.emit('layout', layout);
  }

  #lose(error: SextantError): SextantError {
    if (this.#failure) return this.#failure;
    this.#failure = error;
    this.#waiter?.fail(error);
    this.options.traffic.emit('lost', error);
    return error;
  }
}

import { formatAddress, parseAddress } from '#shared/api/address';
import type { ConnectRequest, Status } from '#shared/api/connection';
import { hasCode, SextantError, toProblem } from '#shared/common/errors';
import { diffSettings, isSame } from '#shared/config/diff';
import type { SerialSettings, Settings } from '#shared/config/settings';
import { delay, Queue } from '../runtime/async';
import { prevailingWish, type LiveWish } from './live-wish';
import { listenToBroadcast, type RecordSource } from './record-source';
import { Acquaintance, NO_NEWS, type Records } from '../identity/acquaintance';
import { UNWATCHED, type Operation } from '../runtime/operation-control';
import type { OperationQueue } from '../runtime/operation-queue';
import type { Environment } from '../runtime/environment';
import { Session } from './session';
import { Tracker } from '../tracker/tracker';

const DISCONNECTED: Status = { link: 'disconnected', unsaved: false };

/** The engine's one connection: its status, and the way from disconnected to connected and back after a lost link. */
export class Connection {
  status = DISCONNECTED;
  /** The command log holds a lesson that is not yet learned. It outlasts the link, which ISDEMO may need meanwhile. */
  isLogMarked = false;
  /** Set by whoever cannot do without the tracker. `lend` rejects with it. */
  refusalToLend: SextantError | undefined;
  #session: Session | undefined;
  #recordSource: RecordSource | undefined;
  #lifetime = new AbortController();
  /** Connecting and disconnecting never overlap. */
  readonly #changes = new Queue();
  readonly #liveViewers = new Map<string, LiveWish>();
  /** The live view was asked of a tracker that may not be the one that answers now. */
  #isLiveHeld = false;
  #isMeetingAnew = false;
  /** Makes whoever has been lent the tracker let go of its port. */
  #recall: (() => Promise<void>) | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly operationQueue: OperationQueue,
    private readonly records: Records,
  ) {
    environment.traffic.on('lost', (error) => void this.#reconnect(error));
  }

  get settings(): Settings | undefined {
    return this.#session?.tracker.settings ?? this.#recordSource?.settings;
  }

  /** Connected, with no job under way that could be changing the stream. */
  get isSteady(): boolean {
    return this.status.link === 'connected' && (this.#session?.isIdle ?? true);
  }

  /** The records that arrive now are those of a live view, a broadcast or a replay. */
  get isShowingLive(): boolean {
    return this.status.link === 'connected' && (this.#session?.isShowingLive ?? true);
  }

  /** The link came back to a unit that may be another, and Sextant is connecting to it afresh by itself. */
  get isMeetingAnew(): boolean {
    return this.#isMeetingAnew;
  }

  /** The unit that answers has not been told apart from the one whose link was lost. */
  get isInDoubt(): boolean {
    return this.#isLiveHeld || this.status.question !== undefined;
  }

  update(change: Partial<Status>): void {
    this.status = { ...this.status, ...change };
    this.environment.publish('status', this.status);
  }

  /** After a write. It is remembered for the next connection, where the disk allows. */
  async setUnsaved({ identity, settings }: Tracker, unsaved: boolean): Promise<void> {
    this.update({ unsaved });
    await this.records.visits.rememberUnsaved(identity.key, unsaved ? settings : undefined).catch(() => undefined);
  }

  async connect(request: ConnectRequest): Promise<Status> {
    this.#isLiveHeld = false;
    this.#isMeetingAnew = false;
    return this.#switchTo(request, async (operation) => {
      const address = parseAddress(request.address);
      if (address.kind === 'udp') this.#adopt(await listenToBroadcast(address, this.environment));
      else await this.#open(request, operation);
    });
  }

  /** Makes a source that takes no commands the current link. */
  follow(request: ConnectRequest, open: () => Promise<RecordSource>): Promise<Status> {
    this.#isMeetingAnew = false;
    return this.#switchTo(request, async () => this.#adopt(await open()));
  }

  #adopt(recordSource: RecordSource): void {
    this.#recordSource = recordSource;
    this.environment.publish('settings', recordSource.settings ?? null);
    this.update({ link: 'connected', source: recordSource.source });
  }

  async #switchTo(request: ConnectRequest, open: (operation: Operation) => Promise<void>): Promise<Status> {
    void this.disconnect();
    const lifetime = new AbortController();
    this.#lifetime = lifetime;
    return this.#changes.run(async () => {
      this.#reset({ link: 'connecting', request });
      try {
        await this.operationQueue.run(open, lifetime.signal);
        return this.status;
      } catch (error) {
        await this.#close({ request, problem: hasCode(error, 'cancelled') ? undefined : toProblem(error) });
        throw error;
      }
    });
  }

  /** A write in progress is cancelled, and has put the old values back before the link closes. */
  disconnect(): Promise<void> {
    this.#lifetime.abort(new SextantError('cancelled', 'Disconnected.'));
    return this.#changes.run(() => this.#close());
  }

  /** Runs a job that can be followed and cancelled, with the user's own settings in the tracker. */
  async use<Result>(job: (tracker: Tracker, operation: Operation) => Promise<Result>): Promise<Result> {
    const session = this.session();
    try {
      return await this.operationQueue.run(
        (operation) =>
          session.withUserSettings(async (tracker) => {
            const result = await job(tracker, operation);
            await this.#dropOutdatedNews(session).catch(() => undefined);
            return result;
          }),
        this.#lifetime.signal,
      );
    } finally {
      if (session === this.#session) this.#publishTracker(session.tracker);
      if (!session.tracker.channel.isOpen) void this.#reconnect(new SextantError('link-lost', 'The link was lost.'));
    }
  }

  /** Runs `prepare` as `use` would, then closes Sextant's own link and refuses every job until `takeBack`. */
  lend<Loan>(
    prepare: (tracker: Tracker, operation: Operation) => Promise<Loan>,
    recall: (loan: Loan) => Promise<void>,
  ): Promise<Loan> {
    if (this.refusalToLend) return Promise.reject(this.refusalToLend);
    const session = this.session();
    return this.use(async (tracker, operation) => {
      const loan = await prepare(tracker, operation);
      session.isLent = true;
      this.#recall = (): Promise<void> => recall(loan);
      await tracker.channel.closeWhenAnswered();
      this.environment.traffic.emit('lent', true);
      return loan;
    });
  }

  /** Dials and reads the tracker that was lent. It rejects unless `tracker.settings` are now that same unit's. */
  async takeBack(tracker: Tracker, isKnownSame: boolean, serial: SerialSettings | undefined): Promise<void> {
    const session = this.#session;
    this.#recall = undefined;
    this.environment.traffic.emit('lent', false);
    if (session?.tracker !== tracker) throw new SextantError('not-connected', 'The tracker was disconnected.');
    const reattach = (operation: Operation): ReturnType<Session['reattach']> => {
      const redial = (): Promise<void> => tracker.redial(tracker.timing.recoveryMs, operation.signal, serial);
      return session.reattach(tracker.settings, operation, redial, isKnownSame).finally(() => {
        session.isLent = false;
      });
    };
    const verdict = await this.operationQueue.run(reattach, this.#lifetime.signal).catch((error: unknown) => {
      void this.#reconnect(new SextantError('link-lost', 'The tracker has not answered since the relay stopped.'));
      throw error;
    });
    if (verdict === 'same') return this.#announce(session);
    await this.#partWith(session, verdict);
    throw new SextantError('tracker-changed', 'The unit that answers now may not be the one that was backed up.');
  }

  /** A write can answer the question of which tracker this is, and takes the place of one that was cut short. */
  async #dropOutdatedNews({ acquaintance, tracker }: Session): Promise<void> {
    const { question, interrupted } = this.status;
    if (question && (await acquaintance.settleAfterWrite())) {
      this.#isLiveHeld = false;
      this.update({ question: undefined, notice: undefined });
    }
    if (!interrupted) return;
    const pending = await this.records.pendingWrites.read(tracker.identity.key);
    if (pending?.time !== interrupted.time) this.update({ interrupted: undefined });
  }

  /** The user says which known tracker is connected. Without a key, it is none of them. */
  async identify(key: string | undefined): Promise<void> {
    const session = this.session();
    await this.operationQueue.run((operation) => session.identify(key, operation), this.#lifetime.signal);
    this.#isLiveHeld = false;
    await this.#announce(session);
  }

  /** Like `use`, for a job that has nothing to do with settings and so can leave the live view running. */
  async beside<Result>(job: (tracker: Tracker, operation: Operation) => Promise<Result>): Promise<Result> {
    const session = this.session();
    return this.operationQueue.run(
      (operation) => session.beside((tracker) => job(tracker, operation)),
      this.#lifetime.signal,
    );
  }

  session(): Session {
    if (this.#recordSource)
      throw new SextantError(
        'bad-input',
        `A ${String(this.#recordSource.source)} carries no commands.`,
        'Connect to the tracker by serial or TCP.',
      );
    if (this.#session && this.status.link === 'connected') return this.#session;
    const isReconnecting = this.status.link === 'reconnecting';
    throw new SextantError(
      'not-connected',
      isReconnecting ? 'The link is down, and Sextant is trying to get it back.' : 'No tracker is connected.',
      isReconnecting ? 'Check the cable and that the tracker is on.' : 'Connect to one first.',
    );
  }

  /** The live view runs while anyone wants it, and starts again by itself on a new link. */
  async setLive(viewer: string, wish: LiveWish | undefined): Promise<void> {
    if (wish) this.#isLiveHeld = false;
    if (wish) this.#liveViewers.set(viewer, wish);
    else this.#liveViewers.delete(viewer);
    if (this.status.link === 'connected') await this.#session?.showLive(this.#liveWish);
  }

  get #liveWish(): LiveWish | undefined {
    return this.#isLiveHeld ? undefined : prevailingWish([...this.#liveViewers.values()]);
  }

  async #open(request: ConnectRequest, operation: Operation): Promise<void> {
    const tracker = await Tracker.connect(request, this.environment, operation);
    const acquaintance = new Acquaintance(tracker, this.records);
    const session = new Session(
      tracker,
      acquaintance,
      this.environment,
      request.pauseStream ?? false,
      () => void this.#reconnect(new SextantError('link-lost', 'The tracker stopped streaming.')),
      () => this.isLogMarked,
    );
    this.#session = session;
    await session.attach(operation);
    await this.#announce(session);
  }

  async #announce(session: Session): Promise<void> {
    const { tracker } = session;
    // A data folder that cannot be written must not keep anyone from looking. A write will refuse for want of a backup.
    const news = await session.acquaintance.news().catch(() => NO_NEWS);
    const unsaved = this.status.unsaved || news.unsaved;
    this.#publishTracker(tracker, { link: 'connected', source: 'tracker', problem: undefined, ...news, unsaved });
    if (!tracker.channel.isOpen) void this.#reconnect(new SextantError('link-lost', 'The link was lost.'));
    else session.showLive(this.#liveWish).catch(() => undefined);
  }

  #publishTracker({ settings, identity, serial, target }: Tracker, change: Partial<Status> = {}): void {
    const { baud, ...framing } = serial ?? {};
    const request = {
      address: formatAddress(target.address),
      observeOnly: target.observeOnly,
      ...(this.status.request?.pauseStream && { pauseStream: true }),
      ...(serial && { baud, framing: framing as ConnectRequest['framing'] }),
    };
    this.environment.publish('settings', settings);
    this.update({ tracker: identity, request, ...change });
  }

  async #reconnect(cause: SextantError): Promise<void> {
    const session = this.#session;
    const { signal } = this.#lifetime;
    if (!session || session.isLent || this.status.link !== 'connected' || signal.aborted) return;
    const { tracker } = session;
    this.update({ link: 'reconnecting', problem: toProblem(cause) });
    // A write that was under way may bring the link back by itself first.
    const redial = async (): Promise<void> => (tracker.channel.isOpen ? undefined : tracker.redial(Infinity, signal));
    const before = tracker.settings;
    while (session === this.#session) {
      try {
        const verdict = await session.reattach(before, { ...UNWATCHED, signal }, redial);
        signal.throwIfAborted();
        if (verdict !== 'same') {
          await this.#partWith(session, verdict);
          return;
        }
        const hasRestarted = !isSame(diffSettings(before, tracker.settings));
        if (hasRestarted) this.update({ unsaved: false });
        await this.#announce(session);
        return;
      } catch (error) {
        if (hasCode(error, 'cancelled')) return;
        this.update({ problem: toProblem(error) });
        await delay(this.environment.timing.redialMs, signal).catch(() => undefined);
      }
    }
  }

  /** Nothing of the lost tracker's session passes to a unit that is, or may be, another. */
  async #partWith(session: Session, verdict: 'unsure' | 'other'): Promise<void> {
    const { request } = this.status;
    if (verdict === 'unsure' && request) {
      this.#isLiveHeld = true;
      this.#isMeetingAnew = true;
      // A failure is in the status.
      await this.#switchTo(request, (operation) => this.#open(request, operation)).catch(() => undefined);
      this.#isMeetingAnew = false;
      return;
    }
    const error = new SextantError(
      'tracker-changed',
      `Another tracker now answers at ${formatAddress(session.tracker.target.address)}, so Sextant disconnected.`,
      'Connect again to work with it.',
    );
    await this.#changes.run(async () => {
      if (session === this.#session) await this.#close({ request, problem: toProblem(error) });
    });
  }

  async #close(remains: Partial<Status> = {}): Promise<void> {
    const session = this.#session;
    const recordSource = this.#recordSource;
    this.#session = undefined;
    this.#recordSource = undefined;
    await session?.end();
    await this.#recall?.();
    await recordSource?.close();
    this.environment.publish('settings', null);
    this.#reset(remains);
  }

  #reset(status: Partial<Status>): void {
    this.status = DISCONNECTED;
    this.update(status);
  }
}

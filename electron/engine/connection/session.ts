import type { LiveDetail } from '#shared/api/live';
import { badInput, SextantError } from '#shared/common/errors';
import { enabledStations, type Settings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import { repliesOfKind } from '#shared/protocol/replies';
import { delay, Queue } from '../runtime/async';
import { DisplayOverride } from './display-override';
import { LayoutWatch } from './layout-watch';
import { detailFor, type LiveWish } from './live-wish';
import type { Acquaintance } from '../identity/acquaintance';
import { UNWATCHED, type Operation } from '../runtime/operation-control';
import type { Environment } from '../runtime/environment';
import type { Tracker } from '../tracker/tracker';

/** One tracker from connecting to disconnecting: it takes turns between jobs, the live view and the heartbeat. */
export class Session {
  /** Another program has the tracker. Sextant's own link is closed meanwhile, so it cannot send a byte. */
  isLent = false;
  readonly #jobs = new Queue();
  readonly #display: DisplayOverride;
  readonly #ended = new AbortController();
  readonly #layoutWatch = new LayoutWatch();
  #wish: LiveWish | undefined;
  #shown: { detail: LiveDetail; needsPolling: boolean } | undefined;
  #hasHeardRecord = false;
  /** False on a new link until it is known who answers. Nothing meant for this tracker is sent meanwhile. */
  #isRecognised = false;

  constructor(
    readonly tracker: Tracker,
    readonly acquaintance: Acquaintance,
    environment: Environment,
    pausesStream: boolean,
    onInterrupted: () => void,
    private readonly isLogMarked: () => boolean,
  ) {
    this.#display = new DisplayOverride(tracker, environment.folder, pausesStream);
    const subscriptions = [
      environment.traffic.on('record', ({ record }) => {
        this.#hasHeardRecord = true;
        if (this.#shown) this.#layoutWatch.noteRecord(record);
      }),
      environment.traffic.on('skipped', () => {
        if (this.#shown) this.#layoutWatch.noteUnreadableBytes();
      }),
    ];
    for (const unsubscribe of subscriptions) this.#ended.signal.addEventListener('abort', unsubscribe);
    const { heartbeatMs, pollMs } = environment.timing;
    // The heartbeat is also the silence watchdog: a fence that stays unanswered ends with the link declared lost.
    void this.#repeat(
      () => heartbeatMs,
      async () => {
        await tracker.channel.exchange([command('MP')]);
        await this.#followLayout();
        if (await this.#hasStreamStopped()) onInterrupted();
      },
    );
    void this.#repeat(
      () => (this.#shown?.needsPolling ? pollMs : heartbeatMs / 5),
      async () => {
        if (this.#shown?.needsPolling) await tracker.channel.exchange([command('P')]);
      },
    );
  }

  get isIdle(): boolean {
    return this.#jobs.isIdle && !this.isLent;
  }

  /** False while a job has the tracker or the output is being changed, when records cannot be relied on. */
  get isShowingLive(): boolean {
    return this.#shown !== undefined;
  }

  /** Reads the tracker, finds out which it is, and undoes what a live view left in it. */
  attach(operation: Operation): Promise<void> {
    return this.#jobs.run(async () => {
      await this.tracker.currentSettings(operation);
      await this.acquaintance.meet(operation);
      await this.#recover();
    });
  }

  /** The same over a new link, if the unit that answers is the one that held `before`. Any other is left alone. */
  reattach(
    before: Settings,
    operation: Operation,
    redial: () => Promise<void>,
    isKnownSame = false,
  ): Promise<'same' | 'unsure' | 'other'> {
    return this.#jobs.run(async () => {
      this.#shown = undefined;
      this.#isRecognised = false;
      this.#display.forget();
      // The journal brings the pause back for the right unit. Another must not be left streaming.
      if (!this.tracker.channel.isOpen) this.tracker.isStreamPaused = false;
      await redial();
      await this.tracker.currentSettings(operation);
      const verdict = isKnownSame ? 'same' : await this.acquaintance.meetAgain(before, operation);
      if (verdict === 'same') await this.#recover();
      return verdict;
    });
  }

  /** Takes the user's word for which tracker this is, and applies what is remembered of that one. */
  identify(key: string | undefined, operation: Operation): Promise<void> {
    return this.withUserSettings(async (tracker) => {
      await tracker.currentSettings(operation);
      await this.acquaintance.settle(key);
      await this.#recover();
    });
  }

  async #recover(): Promise<void> {
    this.tracker.accept(await this.#display.recover(this.tracker.settings));
    await this.#display.notePause();
    this.#isRecognised = true;
  }

  #requireRecognised(): void {
    if (this.isLent)
      throw badInput(
        'Another program is using the tracker through the relay.',
        'Stop the relay first, on the Console.',
      );
    if (!this.#isRecognised) throw new SextantError('link-lost', 'The link was lost.');
  }

  /** Runs a job with the user's own settings in the tracker. The live view resumes afterwards. */
  async withUserSettings<Result>(job: (tracker: Tracker) => Promise<Result>): Promise<Result> {
    try {
      return await this.#jobs.run(async () => {
        this.#requireRecognised();
        await this.#hideDisplay();
        const result = await job(this.tracker);
        // The job may have changed the output settings by which a paused stream is known.
        await this.#display.notePause();
        return result;
      });
    } finally {
      this.showLive(this.#wish).catch(() => undefined);
    }
  }

  /** Runs a job that neither reads nor writes settings, without disturbing the live view. */
  beside<Result>(job: (tracker: Tracker) => Promise<Result>): Promise<Result> {
    return this.#jobs.run(() => {
      this.#requireRecognised();
      return job(this.tracker);
    });
  }

  showLive(wish: LiveWish | undefined): Promise<void> {
    this.#wish = wish;
    return this.#jobs.run(async () => {
      const wanted = this.#ended.signal.aborted ? undefined : this.#wish;
      const isShown = (wanted && detailFor(wanted, this.tracker.settings)) === this.#shown?.detail;
      if (isShown || !this.tracker.channel.isOpen || !this.#isRecognised) return;
      await this.#hideDisplay();
      if (!wanted) return;
      // Someone may have used the front panel since the last reading, and what is put back must be what is there now.
      await this.tracker.previewSettings(UNWATCHED);
      const detail = detailFor(wanted, this.tracker.settings);
      this.#shown = { detail, needsPolling: !(await this.#display.apply(detail)) };
    });
  }

  /** If the display settings cannot be put back now, their journal stays for the next connection. */
  async end(): Promise<void> {
    this.#ended.abort();
    await this.#jobs.run(() => this.#hideDisplay()).catch(() => undefined);
    const resumesStream = this.#isRecognised && this.tracker.isStreamPaused && this.tracker.channel.isOpen;
    await this.tracker.close();
    if (resumesStream) await this.#display.notePauseOver();
  }

  async #followLayout(): Promise<void> {
    const { channel, settings } = this.tracker;
    for (const query of this.#layoutWatch.takeQueries(enabledStations(settings)))
      if (this.#shown && this.isIdle) await channel.exchange([query]);
  }

  /** A restart can be over before the watchdog notices, and shows only in the stream that it ended. */
  async #hasStreamStopped(): Promise<boolean> {
    if (!this.#shown || this.#shown.needsPolling) return false;
    // S is one bit from W, so it is not asked while records show that the stream runs.
    const wasHeard = this.#hasHeardRecord;
    this.#hasHeardRecord = false;
    if (wasHeard) return false;
    const shown = this.#shown;
    const [status] = repliesOfKind(await this.tracker.channel.exchange([command('S')]), 'status');
    return status?.value.continuous === false && this.#shown === shown && this.isIdle;
  }

  async #hideDisplay(): Promise<void> {
    this.#shown = undefined;
    await this.#display.restore();
  }

  /** The log abbreviates runs of P and MP (guide p75), but each of our polls ends in a fence, which breaks the run. */
  get #sparesLog(): boolean {
    return this.#isRecognised && this.isLogMarked() && this.tracker.settings.system.commandLog === true;
  }

  async #repeat(intervalMs: () => number, poll: () => Promise<void>): Promise<void> {
    const { signal } = this.#ended;
    let polledAtMs = performance.now();
    while (!signal.aborted) {
      const isTooSoon = this.#sparesLog && performance.now() - polledAtMs < this.tracker.timing.sparingPollMs;
      // A failed poll is followed by another, and a lost link reports itself.
      if (this.#jobs.isIdle && this.tracker.channel.isOpen && !isTooSoon) {
        polledAtMs = performance.now();
        await poll().catch(() => undefined);
      }
      await delay(intervalMs(), signal).catch(() => undefined);
    }
  }
}

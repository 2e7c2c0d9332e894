import type { LiveDetail } from '#shared/api/live';
import { command } from '#shared/protocol/commands';
import { repliesOfKind } from '#shared/protocol/replies';
import { delay, Queue } from './async';
import { DisplayOverride } from './display-override';
import { UNWATCHED, type Operation } from './operation';
import type { Services } from './services';
import type { Tracker } from './tracker/tracker';

/** One tracker from connecting to disconnecting: it takes turns between jobs, the live view and the heartbeat. */
export class Session {
  readonly #jobs = new Queue();
  readonly #display: DisplayOverride;
  readonly #ended = new AbortController();
  #wantedDetail: LiveDetail | undefined;
  #shown: { detail: LiveDetail; needsPolling: boolean } | undefined;
  #hasHeardRecord = false;

  constructor(
    readonly tracker: Tracker,
    services: Services,
    onInterrupted: () => void,
  ) {
    this.#display = new DisplayOverride(tracker, services.folder);
    const stopListening = services.wire.on('record', () => {
      this.#hasHeardRecord = true;
    });
    this.#ended.signal.addEventListener('abort', stopListening);
    const { heartbeatMs, pollMs } = services.timing;
    // The heartbeat is also the silence watchdog: a fence that stays unanswered ends with the link declared lost.
    void this.#repeat(
      () => heartbeatMs,
      async () => {
        await tracker.channel.exchange([command('MP')]);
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
    return this.#jobs.isIdle;
  }

  /** Reads the tracker over a new link, and undoes what a live view left in it. */
  attach(operation: Operation, redial?: () => Promise<void>): Promise<void> {
    return this.#jobs.run(async () => {
      this.#shown = undefined;
      await redial?.();
      this.tracker.accept(await this.#display.recover(await this.tracker.currentSettings(operation)));
    });
  }

  /** Runs a job with the user's own settings in the tracker. The live view resumes afterwards. */
  async withUserSettings<Result>(job: (tracker: Tracker) => Promise<Result>): Promise<Result> {
    try {
      return await this.#jobs.run(async () => {
        await this.#hideDisplay();
        return job(this.tracker);
      });
    } finally {
      this.showLive(this.#wantedDetail).catch(() => undefined);
    }
  }

  /** Runs a job that neither reads nor writes settings, without disturbing the live view. */
  beside<Result>(job: (tracker: Tracker) => Promise<Result>): Promise<Result> {
    return this.#jobs.run(() => job(this.tracker));
  }

  showLive(detail: LiveDetail | undefined): Promise<void> {
    this.#wantedDetail = detail;
    return this.#jobs.run(async () => {
      const wanted = this.#ended.signal.aborted ? undefined : this.#wantedDetail;
      if (wanted === this.#shown?.detail || !this.tracker.channel.isOpen) return;
      await this.#hideDisplay();
      if (!wanted) return;
      // Someone may have used the front panel since the last reading, and what is put back must be what is there now.
      await this.tracker.currentSettings(UNWATCHED);
      this.#shown = { detail: wanted, needsPolling: !(await this.#display.apply(wanted)) };
    });
  }

  /** If the display settings cannot be put back now, their journal stays for the next connection. */
  async end(): Promise<void> {
    this.#ended.abort();
    await this.#jobs.run(() => this.#hideDisplay()).catch(() => undefined);
    await this.tracker.close();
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

  async #repeat(intervalMs: () => number, poll: () => Promise<void>): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      // A failed poll is followed by another, and a lost link reports itself.
      if (this.#jobs.isIdle && this.tracker.channel.isOpen) await poll().catch(() => undefined);
      await delay(intervalMs(), signal).catch(() => undefined);
    }
  }
}

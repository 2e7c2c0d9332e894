import type { Status } from '#shared/api/connection';
import type { Api } from '#shared/api/contract';
import type { Health, SampleBatch } from '#shared/api/live';
import { Emitter, type Unsubscribe } from '#shared/common/emitter';
import { hasCode, SextantError } from '#shared/common/errors';
import { quaternionFromEuler, wrapDegrees } from '#shared/common/rotation';
import { enabledStations } from '#shared/config/settings';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import type { Sample } from './sample-types';
import { cancelledError, closedError } from './turns';

/** How often a wait looks at its patience. */
const TICK_MS = 100;
/** An older sample is not the latest: the stream has a gap, and the next one is waited for. */
const FRESH_MS = 500;

/** What the engine publishes, as samples. The live view runs while anyone holds it. */
export class SampleFeed {
  status: Status = { link: 'disconnected', unsaved: false };
  health: Health | undefined;
  isClosed = false;
  /** By station: the yaw that reads as zero. */
  readonly headingsDeg = new Map<number, number>();
  readonly #events = new Emitter<{ sample: Sample; change: undefined }>();
  readonly #holders = new Set<object>();
  readonly #newest = new Map<number, { record: DataRecord; arrivedMs: number; heardAtMs: number }>();
  #isFlowing = false;
  #isMuted = false;
  #lacksPose = false;
  #isInDoubt = false;
  #wasConnected = false;

  constructor(
    private readonly api: Api,
    private readonly patienceS: number,
    /** A call of the program's own may be holding up the stream. */
    private readonly isBusy: () => boolean,
  ) {
    api.on('samples', (batch) => this.#take(batch));
    api.on('health', (health) => {
      this.health = health ?? undefined;
      this.#events.emit('change', undefined);
    });
    api.on('status', (status) => {
      this.status = status;
      // The engine connects afresh by itself only when it cannot tell which unit came back.
      this.#isInDoubt ||= this.#wasConnected && status.link === 'connecting';
      this.#wasConnected ||= status.link === 'connected';
      if (status.link !== 'connected') this.#forget();
      this.#events.emit('change', undefined);
    });
  }

  onSample(listener: (sample: Sample) => void): Unsubscribe {
    return this.#events.on('sample', listener);
  }

  isHeldBy(holder: object): boolean {
    return this.#holders.has(holder);
  }

  requireSameTracker(): void {
    if (!this.#isInDoubt) return;
    const message = 'The link came back to a unit that may be another tracker.';
    throw new SextantError('tracker-changed', message, 'Close this one, and connect again to work with it.');
  }

  /** Rejects if one of `stations` is off, or if none is on. After an abort, it lets go without being waited for. */
  hold(holder: object, stations: readonly number[] = [], signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.release(holder).catch(() => undefined);
        reject(cancelledError());
      };
      signal?.addEventListener('abort', giveUp);
      this.#start(holder, stations)
        .finally(() => signal?.removeEventListener('abort', giveUp))
        .then(resolve, reject);
    });
  }

  async #start(holder: object, stations: readonly number[]): Promise<void> {
    this.requireSameTracker();
    this.#holders.add(holder);
    const { settings } = await this.api.call('link.snapshot');
    if (settings) requireOn(stations, enabledStations(settings));
    if (this.isClosed || !this.#holders.has(holder)) return;
    await this.api.call('live.start', { detail: 'full' }).catch((error: unknown) => {
      // The engine starts it again on the next link.
      if (!hasCode(error, 'link-lost', 'silent', 'timeout') || this.status.link !== 'reconnecting') throw error;
    });
    this.#isFlowing = this.#holders.size > 0;
  }

  /** When the last holder lets go, it resolves with the tracker's own output settings back. */
  async release(holder: object): Promise<void> {
    if (!this.#holders.delete(holder) || this.#holders.size > 0 || this.isClosed) return;
    this.#isFlowing = false;
    this.#newest.clear();
    await this.api.call('live.stop').catch((error: unknown) => {
      // The engine puts them back on the next link.
      if (this.status.link === 'connected') throw error;
    });
  }

  /** Records that pass during a write may be in units that are just changing, so they make no samples. */
  async mutedDuring<Result>(write: () => Promise<Result>): Promise<Result> {
    this.#isMuted = true;
    this.#newest.clear();
    try {
      return await write();
    } finally {
      this.#isMuted = false;
    }
  }

  freshSampleOf(station: number): Sample | undefined {
    const newest = this.#newest.get(station);
    const isFresh = newest && performance.now() - newest.heardAtMs < FRESH_MS;
    return isFresh ? this.#toSample(newest.record, newest.arrivedMs) : undefined;
  }

  /** Resolves once `read` gives a value. It rejects on an abort, on closing, and when the patience runs out. */
  async until<Value>(read: () => Value | undefined, signal: AbortSignal | undefined): Promise<Value> {
    let idleSinceMs = performance.now();
    for (;;) {
      if (this.isClosed) throw closedError();
      if (signal?.aborted) throw cancelledError();
      const value = read();
      if (value !== undefined) return value;
      this.requireSameTracker();
      const { link, problem } = this.status;
      if (link === 'disconnected' && problem) throw new SextantError(problem.code, problem.message, problem.remedy);
      if (this.isBusy() && link === 'connected') idleSinceMs = performance.now();
      if (performance.now() - idleSinceMs > this.patienceS * 1000) throw this.#starvation();
      await this.#nextChange(signal);
    }
  }

  close(): void {
    this.isClosed = true;
    this.#events.emit('change', undefined);
  }

  #forget(): void {
    this.#newest.clear();
    this.health = undefined;
  }

  #nextChange(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        unsubscribe();
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, TICK_MS);
      const unsubscribe = this.#events.on('change', wake);
      signal?.addEventListener('abort', wake);
    });
  }

  #starvation(): SextantError {
    const remedy = 'Check the cable and that the tracker is on.';
    if (this.status.link !== 'connected')
      return new SextantError('link-lost', `The link was lost, and was not back within ${this.patienceS} s.`, remedy);
    if (!this.#lacksPose) return new SextantError('silent', `No sample has arrived for ${this.patienceS} s.`, remedy);
    return new SextantError(
      'unsupported',
      "The tracker's records lack a position or an orientation, and may not be changed.",
      'Add items 2 and 4 to the output list, or connect to the unlocked tracker without observeOnly.',
    );
  }

  #take({ records, arrivedMs }: SampleBatch): void {
    if (!this.#isFlowing || this.#isMuted) return;
    // Until the unit on a new link is recognised, its records may be another tracker's.
    if (this.status.link !== 'connected' || this.#isInDoubt) return;
    const heardAtMs = performance.now();
    for (const record of records) {
      const sample = this.#toSample(record, arrivedMs);
      this.#lacksPose = !sample;
      if (!sample) continue;
      this.#newest.set(record.station, { record, arrivedMs, heardAtMs });
      this.#events.emit('sample', sample);
    }
    this.#events.emit('change', undefined);
  }

  #toSample(record: DataRecord, arrivedMs: number): Sample | undefined {
    const { station, position, timeS, quality, buttons, joystick } = record;
    const reported = orientationOf(record);
    if (!position || !reported) return undefined;
    const [yaw, pitch, roll] = reported;
    const headingDeg = this.headingsDeg.get(station);
    const euler = headingDeg === undefined ? reported : ([wrapDegrees(yaw - headingDeg), pitch, roll] as const);
    const quaternion = quaternionFromEuler(euler);
    const state = this.#stateOf(record);
    return { station, state, position, euler, quaternion, arrivedMs, timeS, quality, buttons, joystick };
  }

  /** Where records carry no quality, the status that the engine polls has to do. */
  #stateOf({ station, quality }: DataRecord): Sample['state'] {
    if (quality !== undefined) return quality > 0 ? 'tracking' : 'lost';
    const polled = this.health?.stations.find((reading) => reading.station === station)?.state;
    if (!polled) return 'unknown';
    return polled === 'T' ? 'tracking' : 'lost';
  }
}

function requireOn(wanted: readonly number[], on: readonly number[]): void {
  const off = wanted.find((station) => !on.includes(station));
  if (off === undefined && on.length > 0) return;
  const cause = off === undefined ? 'No station is on' : `Station ${off} is off`;
  throw new SextantError('unsupported', `${cause}, so there are no samples.`, 'Set enabled with configure.');
}

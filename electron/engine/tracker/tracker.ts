import { createHash } from 'node:crypto';
import { formatAddress, parseAddress } from '#shared/api/address';
import type { ConnectRequest, TrackerIdentity } from '#shared/api/connection';
import { hasCode, LINK_ERROR_CODES } from '#shared/common/errors';
import { systemField } from '#shared/config/fields';
import { NO_SETTINGS, type SerialSettings, type Settings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import { SIMULATOR_TAG } from '#shared/simulator/vocabulary';
import { delay } from '../runtime/async';
import { UNWATCHED, type Operation } from '../runtime/operation-control';
import type { Environment } from '../runtime/environment';
import { Constellations } from '../storage/constellations';
import type { Timing } from '../runtime/timing';
import type { Channel } from './channel';
import { dial, isStreaming, resumeStream, serialCandidates, type Dialled, type Target } from './dial';
import { floodedError } from './dial-errors';
import { ConstellationLost, readSettings, type ReadOptions } from './read-settings';

const OUTPUT_MODE = systemField('outputMode');

/** One tracker, across the links that come and go under it. */
export class Tracker {
  /** The user's settings as last read, never those of a live view. */
  settings: Settings = NO_SETTINGS;
  /** Every reading brings the model and firmware up to date. */
  identity: TrackerIdentity = { key: '', model: '', firmware: '', isSimulator: false };
  /** Its stream is stopped until `close`, although `settings` still say continuous. */
  isStreamPaused: boolean;
  readonly constellations: Constellations;
  #readAtMs = -Infinity;
  #faultCountAtReading = 0;
  #edits: 'unknown' | 'to-discard' | 'discarded' = 'unknown';
  readonly #firstSerial: SerialSettings | undefined;

  /** Finds the tracker and reads it. */
  static async connect(request: ConnectRequest, environment: Environment, operation: Operation): Promise<Tracker> {
    const target = {
      address: parseAddress(request.address),
      observeOnly: request.observeOnly ?? false,
      candidates: serialCandidates(request),
      pauseStream: request.pauseStream,
      revive: request.revive,
    };
    const tracker = new Tracker(target, await dial(target, environment, operation), environment);
    try {
      if (request.discardEdits && !target.observeOnly) tracker.discardEditsBeforeReading();
      await tracker.currentSettings(operation);
    } catch (error) {
      const isFlooded = hasCode(error, 'silent', 'timeout', 'garbled') && (await isStreaming(tracker.channel));
      await tracker.close();
      throw isFlooded ? floodedError(target.address) : error;
    }
    tracker.identity = { ...tracker.identity, key: keyFor(tracker.identity.model, formatAddress(target.address)) };
    return tracker;
  }

  private constructor(
    readonly target: Target,
    private dialled: Dialled,
    private readonly environment: Environment,
  ) {
    this.#firstSerial = dialled.serial;
    this.isStreamPaused = dialled.hasPausedStream;
    this.constellations = new Constellations(environment.folder);
  }

  get channel(): Channel {
    return this.dialled.channel;
  }

  /** Undefined unless the link is a serial port. */
  get serial(): SerialSettings | undefined {
    return this.dialled.serial;
  }

  get timing(): Timing {
    return this.environment.timing;
  }

  /** A whole reading that covers `stations`. One made a moment ago is reused. */
  async currentSettings(operation: Operation, stations: readonly number[] = []): Promise<Settings> {
    if (!this.#isFresh(stations)) await this.#refresh({ expected: withStations(this.settings, stations) }, operation);
    return this.settings;
  }

  readAnew(operation: Operation): Promise<Settings> {
    this.distrustReading();
    return this.currentSettings(operation);
  }

  /** For a review or a live view. The long list of discs is only spot-checked, so no write or backup builds on it. */
  async previewSettings(operation: Operation, stations: readonly number[] = []): Promise<Settings> {
    if (this.#isFresh(stations)) return this.settings;
    await this.#refresh({ expected: withStations(this.settings, stations), spotChecksDiscs: true }, operation);
    this.distrustReading();
    return this.settings;
  }

  async #refresh(options: ReadOptions, operation: Operation): Promise<void> {
    const hadDiscs = this.settings.discs ?? [];
    const hasSeenFaults = this.channel.faultCount > this.#faultCountAtReading;
    this.accept(await this.read(options, operation));
    if (hasSeenFaults && hadDiscs.length > 0 && this.settings.discs?.length === 0)
      throw new ConstellationLost(hadDiscs.length, await this.constellations.keep(hadDiscs, 'proved'));
  }

  /** What a write starts from: a whole reading, made after any edits that await an MCe were discarded. */
  async settingsToWriteOver(operation: Operation, stations: readonly number[]): Promise<Settings> {
    if (!this.#isFresh(stations) || this.#edits !== 'discarded') this.discardEditsBeforeReading();
    return this.currentSettings(operation, stations);
  }

  #isFresh(stations: readonly number[]): boolean {
    const isRecent = performance.now() - this.#readAtMs < this.timing.freshMs;
    return isRecent && stations.every((station) => station in this.settings.stations);
  }

  async read(options: ReadOptions, operation: Operation): Promise<Settings> {
    operation.report('Reading the tracker');
    const discardsEdits = this.#edits === 'to-discard';
    const { settings, status } = await readSettings(
      this.channel,
      this.constellations,
      { ...options, discardsEdits },
      operation,
    );
    this.#edits = discardsEdits ? 'discarded' : 'unknown';
    this.identity = {
      ...this.identity,
      model: status.model.replace(SIMULATOR_TAG, '').trim(),
      firmware: status.firmware,
      isSimulator: status.model.includes(SIMULATOR_TAG),
    };
    return this.isStreamPaused ? OUTPUT_MODE.set(settings, 'continuous') : settings;
  }

  accept(settings: Settings): void {
    this.settings = settings;
    this.#readAtMs = performance.now();
    this.#faultCountAtReading = this.channel.faultCount;
  }

  /** Some firmware may list edits that were never applied, so the reading that follows this is the one to trust. */
  discardEditsBeforeReading(): void {
    this.distrustReading();
    this.#edits = 'to-discard';
  }

  /** The tracker may have changed, so the next reading must be a new one. */
  distrustReading(): void {
    this.#readAtMs = -Infinity;
  }

  async close(): Promise<void> {
    if (this.isStreamPaused) await resumeStream(this.channel).catch(() => undefined);
    await this.channel.close();
  }

  /**
   * Opens a fresh link, trying until `withinMs` has passed. A restart can bring back another baud rate, so after
   * `expected` it tries those that the tracker is known to have had.
   */
  async redial(withinMs: number, signal?: AbortSignal, expected = this.serial): Promise<void> {
    const giveUpMs = performance.now() + withinMs;
    const known = [expected, this.serial, this.#firstSerial, FACTORY_SERIAL].filter((serial) => serial !== undefined);
    const candidates = [...new Map(known.map((serial) => [JSON.stringify(serial), serial])).values()];
    const target = { ...this.target, candidates, revive: false, endsWithCr: this.channel.endsWithCr };
    this.distrustReading();
    await this.channel.close();
    for (;;) {
      try {
        this.dialled = await dial(target, this.environment, { ...UNWATCHED, signal });
        break;
      } catch (error) {
        const mayPass = hasCode(error, ...LINK_ERROR_CODES) && !hasCode(error, 'flooded');
        if (!mayPass || performance.now() >= giveUpMs) throw error;
      }
      await delay(this.timing.redialMs, signal);
    }
    this.isStreamPaused ||= this.dialled.hasPausedStream;
    // On a new link, other discs are a matter of who answers, not of damage.
    this.#faultCountAtReading = Infinity;
  }
}

function withStations(settings: Settings, stations: readonly number[]): Settings {
  const named = Object.fromEntries(stations.map((station) => [station, {}]));
  return { ...settings, stations: { ...named, ...settings.stations } };
}

/** Safe as a folder name on every system. */
function keyFor(model: string, address: string): string {
  const key = `${model}-${address}`.replace(/[^A-Za-z0-9.]+/g, '-').replace(/^[-.]+|[-.]+$/g, '');
  return key.length <= 80 ? key : `${key.slice(0, 70)}-${createHash('sha256').update(key).digest('hex').slice(0, 8)}`;
}

import { createHash } from 'node:crypto';
import { formatAddress, parseAddress } from '#shared/api/address';
import type { ConnectRequest, TrackerIdentity } from '#shared/api/connection';
import { hasCode, LINK_ERROR_CODES, SextantError } from '#shared/common/errors';
import { NO_SETTINGS, stationNumbers, type SerialSettings, type Settings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import { command } from '#shared/protocol/commands';
import { repliesOfKind } from '#shared/protocol/replies';
import { SIMULATOR_TAG } from '#shared/simulator/vocabulary';
import { delay } from '../async';
import { UNWATCHED, type Operation } from '../operation';
import type { Services } from '../services';
import type { Timing } from '../timing';
import type { Channel } from './channel';
import { dial, serialCandidates, type Dialled, type Target } from './dial';
import { readSettings, type Care } from './read-settings';

/** One tracker, across the links that come and go under it. */
export class Tracker {
  /** The user's settings as last read, never those of a live view. */
  settings: Settings = NO_SETTINGS;
  /** Its stream is stopped until `close`, although `settings` still say continuous. */
  isStreamPaused = false;
  #readAtMs = -Infinity;
  readonly #firstSerial: SerialSettings | undefined;

  static async connect(request: ConnectRequest, services: Services, operation: Operation): Promise<Tracker> {
    const target = {
      address: parseAddress(request.address),
      observeOnly: request.observeOnly ?? false,
      candidates: serialCandidates(request),
    };
    const dialled = await dial(target, services, operation);
    try {
      return new Tracker(target, dialled, await identify(dialled.channel, target, operation), services);
    } catch (error) {
      await dialled.channel.close();
      throw error;
    }
  }

  private constructor(
    readonly target: Target,
    private dialled: Dialled,
    public identity: TrackerIdentity,
    private readonly services: Services,
  ) {
    this.#firstSerial = dialled.serial;
  }

  get channel(): Channel {
    return this.dialled.channel;
  }

  /** Undefined unless the link is a serial port. */
  get serial(): SerialSettings | undefined {
    return this.dialled.serial;
  }

  get timing(): Timing {
    return this.services.timing;
  }

  /** A confirmed reading that covers `stations`. One made a moment ago is reused. */
  async currentSettings(operation: Operation, stations: readonly number[] = []): Promise<Settings> {
    const isFresh =
      performance.now() - this.#readAtMs < this.timing.freshMs &&
      stations.every((station) => station in this.settings.stations);
    if (!isFresh) this.accept(await this.read('confirmed', operation, stations));
    return this.settings;
  }

  read(care: Care, operation: Operation, stations: readonly number[] = []): Promise<Settings> {
    operation.report('Reading the tracker');
    return readSettings(this.channel, care, operation, [...stationNumbers(this.settings), ...stations]);
  }

  accept(settings: Settings): void {
    this.settings = settings;
    this.#readAtMs = performance.now();
  }

  /** Some firmware may list edits that were never applied, so the reading that follows this is the one to trust. */
  async discardEdits(): Promise<void> {
    await this.channel.exchange([command('MCx')]);
    this.distrustReading();
  }

  close(): Promise<void> {
    return this.channel.close();
  }

  /** The tracker may have changed, so the next reading must be a new one. */
  distrustReading(): void {
    this.#readAtMs = -Infinity;
  }

  /**
   * Opens a fresh link, trying until `withinMs` has passed. A restart can bring back another baud rate, so after
   * `expected` it tries those that the tracker is known to have had.
   */
  async redial(withinMs: number, signal?: AbortSignal, expected = this.serial): Promise<void> {
    const giveUpMs = performance.now() + withinMs;
    const known = [expected, this.serial, this.#firstSerial, FACTORY_SERIAL].filter((serial) => serial !== undefined);
    const candidates = [...new Map(known.map((serial) => [JSON.stringify(serial), serial])).values()];
    this.distrustReading();
    await this.channel.close();
    for (;;) {
      try {
        this.dialled = await dial({ ...this.target, candidates }, this.services, { ...UNWATCHED, signal });
        return;
      } catch (error) {
        if (!hasCode(error, ...LINK_ERROR_CODES) || performance.now() >= giveUpMs) throw error;
      }
      await delay(this.timing.redialMs, signal);
    }
  }
}

async function identify(channel: Channel, { address }: Target, { signal }: Operation): Promise<TrackerIdentity> {
  const heard = new Set<string>();
  for (let attempt = 0; attempt < 6; attempt++) {
    const replies = await channel.exchange([command('S')], { signal }).catch((error: unknown) => {
      if (hasCode(error, 'timeout')) return [];
      throw error;
    });
    const [status] = repliesOfKind(replies, 'status');
    if (!status) continue;
    const { model: text, firmware } = status.value;
    const model = text.replace(SIMULATOR_TAG, '').trim();
    // The model names the backup folder, so a garbled one must not be believed.
    if (heard.has(text + firmware))
      return { key: keyFor(model, formatAddress(address)), model, firmware, isSimulator: text.includes(SIMULATOR_TAG) };
    heard.add(text + firmware);
  }
  throw new SextantError(
    'garbled',
    `${formatAddress(address)} answers, but sends no readable status record.`,
    'Check that it is an IS-900, and reseat the cable.',
  );
}

/** Safe as a folder name on every system. */
function keyFor(model: string, address: string): string {
  const key = `${model}-${address}`.replace(/[^A-Za-z0-9.]+/g, '-').replace(/^[-.]+|[-.]+$/g, '');
  return key.length <= 80 ? key : `${key.slice(0, 70)}-${createHash('sha256').update(key).digest('hex').slice(0, 8)}`;
}

import { dryRunResult, infoResult, readBackup, sendResult } from '#electron/command-results';
import type { Engine } from '#electron/engine/engine';
import { readUserFile } from '#electron/engine/storage/files';
import { createApi } from '#shared/api/client';
import type { ConnectRequest, Status } from '#shared/api/connection';
import type { Api } from '#shared/api/contract';
import type { WriteReport } from '#shared/api/scripts';
import type { Boresight } from '#shared/api/stations';
import { readAsScript } from '#shared/commissioning/open-script';
import { SextantError } from '#shared/common/errors';
import { NO_SETTINGS } from '#shared/config/settings';
import { MAX_SURVEY_BYTES } from '#shared/survey/source';
import type {
  BackupResult,
  DryRunResult,
  HardwareInfo,
  LinkStatistics,
  SendResult,
  TrackerInfo,
  WirelessInfo,
} from './result-types';
import { SampleBuffer } from './sample-buffer';
import { SampleFeed } from './sample-feed';
import type { Sample, SampleOptions, SampleStream } from './sample-types';
import type { SettingsChange } from './settings-types';
import type { BoresightOptions, CallOptions, SendOptions, Tracker, TrackerStatus, WriteOptions } from './tracker-types';
import { Turns } from './turns';
import { checkStation, scriptFor, sendReviewed, sendWhole } from './writing';

/** The public `Tracker`, as calls on an engine of its own. */
export class OpenTracker implements Tracker {
  readonly #engine: Engine;
  readonly #turns: Turns;
  readonly #feed: SampleFeed;
  #closing: Promise<void> | undefined;

  constructor(engine: Engine, patienceS: number) {
    const api = createApi(engine);
    this.#engine = engine;
    this.#turns = new Turns(api);
    this.#feed = new SampleFeed(api, patienceS, () => !this.#turns.isIdle);
  }

  async open(request: ConnectRequest, signal: AbortSignal | undefined): Promise<void> {
    await this.#turns.run(signal, async (api) => {
      await api.call('link.connect', request);
      // This call is refused after an abort that came too late for the first.
      await api.call('link.snapshot');
    });
  }

  get status(): TrackerStatus {
    const { status, isClosed } = this.#feed;
    const downAs = status.link === 'disconnected' ? 'closed' : 'reconnecting';
    const link = status.link === 'connected' ? 'connected' : downAs;
    const { problem, unsaved } = status;
    return asJson({ link: isClosed ? 'closed' : link, problem, unsaved, notices: noticesIn(status) });
  }

  info({ signal }: CallOptions = {}): Promise<TrackerInfo> {
    return this.#ask(signal, async (api) => {
      // This renews a reading that is no longer current.
      if (this.#feed.status.source !== 'broadcast') await api.call('scripts.retrieve');
      const { status, settings = NO_SETTINGS } = await api.call('link.snapshot');
      return infoResult(status, settings);
    });
  }

  backup({ signal }: CallOptions = {}): Promise<BackupResult> {
    return this.#ask(signal, async (api) => (await readBackup(api)).result);
  }

  send(script: string, options?: SendOptions & { dryRun?: false }): Promise<SendResult>;
  send(script: string, options: SendOptions & { dryRun: true }): Promise<DryRunResult>;
  send(script: string, options: SendOptions = {}): Promise<SendResult | DryRunResult> {
    return this.#write(options.signal, (api) => this.#sendScript(api, script, 'The script', options));
  }

  sendFile(path: string, options?: SendOptions & { dryRun?: false }): Promise<SendResult>;
  sendFile(path: string, options: SendOptions & { dryRun: true }): Promise<DryRunResult>;
  sendFile(path: string, options: SendOptions = {}): Promise<SendResult | DryRunResult> {
    return this.#write(options.signal, async (api) => {
      const warnings: string[] = [];
      const bytes = await readUserFile(path, MAX_SURVEY_BYTES);
      const { text } = await readAsScript(bytes, path, { onWarning: (warning) => void warnings.push(warning) });
      const result = await this.#sendScript(api, text, path.slice(-260), options);
      if (!('dryRun' in result)) return { ...result, warnings: [...warnings, ...result.warnings] };
      const findings = warnings.map((message) => ({ severity: 'warning' as const, code: 'file', message }));
      return { ...result, findings: [...findings, ...result.findings] };
    });
  }

  configure(change: SettingsChange, options: WriteOptions = {}): Promise<SendResult> {
    return this.#write(options.signal, async (api) => {
      const review = await api.call('scripts.review', { script: scriptFor(change), title: 'Settings' });
      return this.#resultOf(await sendWhole(api, review, options));
    });
  }

  save(options: WriteOptions = {}): Promise<SendResult> {
    return this.#write(options.signal, async (api) => {
      const review = await api.call('scripts.review', { script: '^K', title: 'Save' });
      return this.#resultOf(await sendWhole(api, review, options));
    });
  }

  samples(options: SampleOptions = {}): SampleStream {
    return new SampleBuffer(this.#feed, options);
  }

  async latest(station: number, { signal }: CallOptions = {}): Promise<Sample> {
    return this.#withSample(station, signal, async (sample) => {
      if (!this.#feed.isHeldBy(this)) await this.#feed.hold(this);
      return sample;
    });
  }

  boresight(station: number, { referenceDeg, signal }: BoresightOptions = {}): Promise<void> {
    return this.#setBoresight({ station, zero: referenceDeg ?? 'present' }, signal);
  }

  unboresight(station: number, { signal }: CallOptions = {}): Promise<void> {
    return this.#setBoresight({ station, zero: 'none' }, signal);
  }

  /** The command for this has no effect on an IS-900 (guide p65). */
  resetHeading(station: number, { signal }: CallOptions = {}): Promise<void> {
    const { headingsDeg } = this.#feed;
    return this.#withSample(station, signal, ({ state, euler: [yawDeg] }) => {
      if (state === 'lost') throw new SextantError('unsupported', `Station ${station} is lost, so it has no heading.`);
      headingsDeg.set(station, (headingsDeg.get(station) ?? 0) + yawDeg);
    });
  }

  async setAuxOutput(station: number, bytes: readonly number[], { signal }: CallOptions = {}): Promise<void> {
    await this.#turns.run(signal, (api) => api.call('stations.setAuxOutput', { station, bytes }));
  }

  async statistics({ signal }: CallOptions = {}): Promise<LinkStatistics> {
    return asJson(await this.#feed.until(() => this.#feed.health, signal));
  }

  hardware({ signal }: CallOptions = {}): Promise<HardwareInfo> {
    return this.#ask(signal, async (api) => {
      const stations = await api.call('stations.hardware');
      const { model, firmware } = infoResult(this.#feed.status, NO_SETTINGS);
      return { model, firmware, stations };
    });
  }

  wireless({ signal }: CallOptions = {}): Promise<WirelessInfo> {
    return this.#ask(signal, async (api) => {
      const { profile, state } = await api.call('wireless.read');
      if (this.#feed.status.request?.observeOnly)
        throw new SextantError('observe-only', 'The radios cannot be read on an observe-only connection.');
      if (profile) return state;
      throw new SextantError(
        'unsupported',
        'The radio commands are unpublished, and there is no command profile for this firmware.',
        'Learn or import one on the Wireless screen of the app.',
      );
    });
  }

  close(): Promise<void> {
    this.#feed.close();
    return (this.#closing ??= this.#turns.close().then(() => this.#engine.dispose()));
  }

  async #ask<Result>(signal: AbortSignal | undefined, job: (api: Api) => Promise<Result>): Promise<Result> {
    const ifSameTracker = (api: Api): Promise<Result> => {
      this.#feed.requireSameTracker();
      return job(api);
    };
    return asJson(await this.#turns.run(signal, ifSameTracker));
  }

  #write<Result>(signal: AbortSignal | undefined, job: (api: Api) => Promise<Result>): Promise<Result> {
    return this.#ask(signal, (api) => this.#feed.mutedDuring(() => job(api)));
  }

  async #sendScript(api: Api, script: string, title: string, options: SendOptions): Promise<SendResult | DryRunResult> {
    const review = await api.call('scripts.review', { script, title, skipLines: [...(options.skipLines ?? [])] });
    return options.dryRun ? dryRunResult(review) : this.#resultOf(await sendReviewed(api, review, options));
  }

  #resultOf(report: WriteReport): SendResult {
    return sendResult(report, (id) => this.#engine.folder.pathOf(`backups/${id}`));
  }

  async #setBoresight(boresight: Boresight, signal: AbortSignal | undefined): Promise<void> {
    await this.#write(signal, async (api) => {
      const report = await sendWhole(api, await api.call('stations.reviewBoresight', boresight), {});
      this.#feed.headingsDeg.delete(boresight.station);
      return report;
    });
  }

  /** Runs the stream for as long as it takes to get a fresh sample and to use it. */
  async #withSample<Result>(
    station: number,
    signal: AbortSignal | undefined,
    use: (sample: Sample) => Result | Promise<Result>,
  ): Promise<Result> {
    checkStation(station);
    const feed = this.#feed;
    const holder = {};
    try {
      if (!signal?.aborted && !feed.freshSampleOf(station)) await feed.hold(holder, [station], signal);
      return await use(await feed.until(() => feed.freshSampleOf(station), signal));
    } finally {
      await feed.release(holder);
    }
  }
}

/** The caller's own copy: the engine goes on using the original. */
function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

function noticesIn({ question, notice, interrupted }: Status): string[] {
  return [
    question && 'Sextant cannot tell whether it has met this tracker before. Say which it is in the app.',
    notice && !question && `The constellation has ${notice.kind} since ${notice.lastSeen}: ${notice.summary}.`,
    interrupted?.explanation,
  ].filter((text) => typeof text === 'string');
}

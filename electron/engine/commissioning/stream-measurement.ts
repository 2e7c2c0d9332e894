import type { EvidenceRule } from '#shared/commissioning/steps/step';
import { badInput } from '#shared/common/errors';
import type { Settings } from '#shared/config/settings';
import type { DataRecord } from '#shared/protocol/data-record';
import type { TrackingStatus } from '#shared/protocol/replies';
import type { EngineContext } from '../engine-context';
import type { Observation, Tie } from './notary';

const PROGRESS_MS = 250;

/** What one kind of measurement does with the stream. Times are those of `nowS`. */
export interface Meter {
  limitS: number;
  addRecord(timeS: number, record: DataRecord): void;
  addPoll?(status: TrackingStatus): void;
  noteCut(): void;
  /** Why these settings spoil it, beyond what its step depends on. */
  objectTo?(settings: Settings): string | undefined;
  isDone(): boolean;
  publishProgress(elapsedS: number): void;
  conclude(): Promise<Conclusion> | Conclusion;
}

/** What was measured, and how to tell those who wait for it. */
interface Conclusion {
  observation: Observation;
  announce: (abandoned?: string) => void;
}

export const nowS = (): number => performance.now() / 1000;

/** Runs one measurement at a time on the live stream, and makes evidence of it if its tie holds to the end. */
export class StreamMeasurement {
  #end: ((abandoned?: string) => void) | undefined;
  #isStarting = false;
  /** Settles when the last measurement has been summed up and announced. */
  #concluded = Promise.resolve();

  constructor(
    private readonly context: EngineContext,
    private readonly name: string,
    private readonly rule: EvidenceRule,
  ) {}

  async start(createMeter: (settings: Settings | undefined) => Promise<Meter> | Meter): Promise<void> {
    if (this.#end || this.#isStarting) throw badInput(`A ${this.name} is already under way.`, 'Finish it first.');
    const { connection } = this.context;
    this.#isStarting = true;
    try {
      await this.#concluded.catch(() => undefined);
      const tie = await this.#tie();
      const meter = await createMeter(connection.settings);
      if (this.#needsLiveView()) await connection.setLive(this.name, 'full');
      this.#follow(meter, tie);
    } catch (error) {
      await connection.setLive(this.name, undefined).catch(() => undefined);
      throw error;
    } finally {
      this.#isStarting = false;
    }
  }

  finish(): Promise<void> {
    this.#end?.();
    return this.#concluded;
  }

  cancel(): Promise<void> {
    this.#end?.('It was cancelled.');
    return this.#concluded;
  }

  /** A broadcast or a replay can be measured, and vouches for no tracker. */
  async #tie(): Promise<Tie | undefined> {
    const { connection, notary } = this.context;
    const { link, source } = connection.status;
    if (link === 'connected' && source !== 'tracker') return undefined;
    return connection.use(async (tracker, operation) => {
      await tracker.currentSettings(operation);
      return notary.tie(tracker, this.rule);
    });
  }

  /** A stream that is already running may be another program's, so it is only listened to. */
  #needsLiveView(): boolean {
    const { connection } = this.context;
    if (connection.status.source !== 'tracker') return false;
    const { settings, isStreamPaused } = connection.session().tracker;
    return settings.system.outputMode !== 'continuous' || isStreamPaused;
  }

  #follow(meter: Meter, tie: Tie | undefined): void {
    const { connection, traffic, events } = this.context;
    const startS = nowS();
    // What arrives on a new link may be another unit's, until that is recognised.
    const isConnected = (): boolean => connection.status.link === 'connected';
    const review = (): void => {
      const { status, settings } = connection;
      const isOver = status.link === 'disconnected' || status.link === 'connecting';
      const objection = isConnected() && settings ? meter.objectTo?.(settings) : undefined;
      const abandoned = tie?.whyBroken() ?? objection ?? (isOver ? 'The link was closed before it ended.' : undefined);
      if (abandoned) this.#end?.(abandoned);
      else if (!isConnected()) meter.noteCut();
    };
    const timer = setInterval(() => {
      meter.publishProgress(nowS() - startS);
      if (meter.isDone()) this.#end?.();
    }, PROGRESS_MS);
    const limit = setTimeout(() => this.#end?.(), meter.limitS * 1000);
    const subscriptions = [
      traffic.on('record', ({ record }) => {
        if (isConnected()) meter.addRecord(nowS(), record);
      }),
      traffic.on('reply', (reply) => {
        if (isConnected() && reply.kind === 'tracking') meter.addPoll?.(reply.value);
      }),
      // Every job that may have changed a setting ends with a status.
      events.on('status', review),
    ];

    this.#end = (abandoned): void => {
      this.#end = undefined;
      clearInterval(timer);
      clearTimeout(limit);
      for (const unsubscribe of subscriptions) unsubscribe();
      connection.setLive(this.name, undefined).catch(() => undefined);
      this.#concluded = conclude(meter, tie, abandoned);
    };
    review();
  }
}

async function conclude(meter: Meter, tie: Tie | undefined, abandoned: string | undefined): Promise<void> {
  tie?.seal();
  const { observation, announce } = await meter.conclude();
  const whyNoEvidence = abandoned ?? tie?.whyBroken();
  if (!whyNoEvidence) tie?.attest(observation);
  announce(whyNoEvidence);
}

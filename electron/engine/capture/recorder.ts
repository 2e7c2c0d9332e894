import type { RecordingRequest } from '#shared/api/capture';
import type { Note } from '#shared/capture/entries';
import type { CancelTimer, Clock } from '#shared/common/clock';
import type { Unsubscribe } from '#shared/common/emitter';
import { Queue } from '../runtime/async';
import type { LinkTraffic } from '../runtime/link-traffic';
import { CaptureWriter, type CaptureSink } from './capture-writer';
import { Segmenter } from './segmenter';
import { Trigger } from './trigger';

/** With the time that a write takes, a crash costs under a second. */
const SEGMENT_MS = 500;
/** Ten minutes of segments. A disk that far behind has stopped working. */
const MAX_UNWRITTEN_SEGMENTS = 1200;

export interface RecorderProgress {
  elapsedS: number;
  sizeBytes: number;
  recordCount: number;
  recordRateHz: number;
  triggerCount?: number;
}

/** Records one capture, straight from the wire to the disk. */
export class Recorder {
  /** Settles when the file is closed, with the error that stopped it early, if any. */
  readonly ended: Promise<unknown>;
  readonly #writer: CaptureWriter;
  readonly #segmenter: Segmenter;
  readonly #trigger: Trigger | undefined;
  readonly #writes = new Queue();
  readonly #subscriptions: Unsubscribe[];
  readonly #startMs: number;
  #end: (failure: unknown) => void = () => undefined;
  #cancelTimer: CancelTimer | undefined;
  #stoppedS: number | undefined;
  #failure: unknown;
  #unwrittenSegments = 0;
  #recordCount = 0;
  #recordRateHz = 0;

  constructor(
    traffic: LinkTraffic,
    private readonly sink: CaptureSink,
    private readonly limits: RecordingRequest,
    private readonly clock: Clock,
  ) {
    this.ended = new Promise((resolve) => (this.#end = resolve));
    this.#startMs = clock.nowMs();
    this.#writer = new CaptureWriter(sink, Date.now());
    this.#trigger = limits.trigger && new Trigger(limits.trigger.beforeS, limits.trigger.afterS);
    const segmenter = (this.#segmenter = new Segmenter(
      () => this.#elapsedS,
      () => this.#trigger?.fire(this.#elapsedS),
    ));
    this.#subscriptions = [
      traffic.on('received', (bytes) => segmenter.addBytes(bytes)),
      traffic.on('record', ({ record }) => segmenter.addRecord(record)),
      traffic.on('reply', (reply) => reply.kind === 'tracking' && segmenter.addPoll(reply.value)),
    ];
    this.#write(() => this.#writer.begin());
    this.#scheduleCut();
  }

  get progress(): RecorderProgress {
    return {
      elapsedS: this.#elapsedS,
      sizeBytes: this.#writer.sizeBytes,
      recordCount: this.#recordCount,
      recordRateHz: this.#recordRateHz,
      triggerCount: this.#trigger?.count,
    };
  }

  addNote(note: Note): void {
    this.#segmenter.addNote(note);
    if (note.type === 'marker' || note.type === 'gap') this.#trigger?.fire(this.#elapsedS);
  }

  /** Resolves once all that has been cut so far is on the disk. */
  drain(): Promise<void> {
    return this.#writes.run(() => Promise.resolve());
  }

  stop(): Promise<unknown> {
    if (this.#stoppedS !== undefined) return this.ended;
    this.#stoppedS = this.#elapsedS;
    this.#cancelTimer?.();
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    this.#cut();
    this.#write(() => this.#writer.finish());
    void this.#writes
      .run(() => this.sink.close())
      .catch((error: unknown) => (this.#failure ??= error))
      .then(() => this.#end(this.#failure));
    return this.ended;
  }

  get #elapsedS(): number {
    return this.#stoppedS ?? (this.clock.nowMs() - this.#startMs) / 1000;
  }

  #scheduleCut(): void {
    const { seconds = Infinity, megabytes = Infinity } = this.limits;
    this.#cancelTimer = this.clock.after(Math.min(SEGMENT_MS, (seconds - this.#elapsedS) * 1000), () => {
      if (this.#unwrittenSegments > MAX_UNWRITTEN_SEGMENTS) this.#failure ??= new Error('the disk is not keeping up');
      if (this.#failure !== undefined || this.#elapsedS >= seconds || this.#writer.sizeBytes >= megabytes * 1e6)
        void this.stop();
      else {
        this.#cut();
        this.#scheduleCut();
      }
    });
  }

  #cut(): void {
    const closed = this.#segmenter.cut();
    this.#recordRateHz = closed.summary.records / Math.max(0.1, this.#elapsedS - closed.startS);
    for (const segment of this.#trigger?.admit(closed, this.#elapsedS) ?? [closed]) {
      if (segment.entries.length === 0) continue;
      this.#unwrittenSegments++;
      this.#write(async () => {
        await this.#writer.append(segment);
        this.#unwrittenSegments--;
        this.#recordCount += segment.summary.records;
      });
    }
  }

  /** Nothing is written after a failure, so the file is whole up to the place where it ends. */
  #write(job: () => Promise<void>): void {
    void this.#writes.run(async () =>
      this.#failure === undefined ? job().catch((error: unknown) => void (this.#failure = error)) : undefined,
    );
  }
}

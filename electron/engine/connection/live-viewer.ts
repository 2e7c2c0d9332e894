import type { LiveDetail, SampleBatch } from '#shared/api/live';
import type { DataRecord } from '#shared/protocol/data-record';
import type { EngineContext } from '../engine-context';
import { UNWATCHED } from '../runtime/operation-control';

/** Under a screen refresh, so that batching adds no visible delay. */
const BATCH_MS = 8;

/** Publishes the records in batches while a screen or a command watches them. */
export class LiveViewer {
  #isWatched = false;
  #isRecording = false;
  #isShared = false;
  #batch: SampleBatch | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly context: EngineContext) {
    context.traffic.on('record', ({ record }) => this.#add(record));
    context.events.on('recording', ({ isRunning }) => {
      this.#isRecording = isRunning;
    });
    context.events.on('share', ({ state }) => {
      this.#isShared = state === 'running';
    });
    context.onDispose(() => {
      this.#isWatched = false;
      clearTimeout(this.#timer);
    });
  }

  /** Undefined stops watching. */
  watch(detail: LiveDetail | undefined): Promise<void> {
    this.#isWatched = detail !== undefined;
    return this.context.connection.setLive('viewer', detail);
  }

  /** Whether a live view would change a stream that Sextant did not start. */
  async wouldDisturb(): Promise<boolean> {
    const { connection } = this.context;
    if (connection.status.source !== 'tracker') return false;
    const session = connection.session();
    const { tracker } = session;
    if (tracker.target.observeOnly || tracker.isStreamPaused) return false;
    // Another program may have started since the last reading. A new one would cut a gap in our own stream.
    if (!this.#isWatched && !this.#isRecording && !this.#isShared)
      await session.withUserSettings(() => tracker.previewSettings(UNWATCHED));
    const { outputMode, lockMode } = tracker.settings.system;
    return outputMode === 'continuous' && lockMode !== 2;
  }

  #add(record: DataRecord): void {
    if (!this.#isWatched) return;
    if (!this.#batch) {
      this.#batch = { arrivedMs: Date.now(), records: [] };
      this.#timer = setTimeout(() => this.#flush(), BATCH_MS);
    }
    this.#batch.records.push(record);
  }

  #flush(): void {
    if (this.#batch) this.context.publish('samples', this.#batch);
    this.#batch = undefined;
  }
}

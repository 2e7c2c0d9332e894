import type { Handlers } from '#shared/api/call';
import type { liveCalls, SampleBatch } from '#shared/api/live';
import { UNWATCHED } from '../runtime/operation-control';
import type { EngineContext } from '../engine-context';

/** Under a screen refresh, so that batching adds no visible delay. */
const BATCH_MS = 8;

export function liveHandlers({
  connection,
  traffic,
  events,
  publish,
  onDispose,
}: EngineContext): Handlers<typeof liveCalls> {
  let isWatched = false;
  let isRecording = false;
  let batch: SampleBatch | undefined;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    if (batch) publish('samples', batch);
    batch = undefined;
  }

  traffic.on('record', ({ record }) => {
    if (!isWatched) return;
    if (!batch) timer = setTimeout(flush, BATCH_MS);
    (batch ??= { arrivedMs: Date.now(), records: [] }).records.push(record);
  });
  events.on('recording', ({ isRunning }) => {
    isRecording = isRunning;
  });
  onDispose(() => {
    isWatched = false;
    clearTimeout(timer);
  });

  return {
    async 'live.wouldDisturb'() {
      if (connection.status.source !== 'tracker') return false;
      const session = connection.session();
      const { tracker } = session;
      if (tracker.target.observeOnly || tracker.isStreamPaused) return false;
      // Another program may have started since the last reading. A new one would cut a gap in our own stream.
      if (!isWatched && !isRecording) await session.withUserSettings(() => tracker.currentSettings(UNWATCHED));
      const { outputMode, lockMode } = tracker.settings.system;
      return outputMode === 'continuous' && lockMode !== 2;
    },
    'live.start'({ detail }) {
      isWatched = true;
      return connection.setLive('viewer', detail);
    },
    'live.stop'() {
      isWatched = false;
      return connection.setLive('viewer', undefined);
    },
  };
}

import type { Handlers } from '#shared/api/call';
import type { liveCalls, SampleBatch } from '#shared/api/live';
import type { Parts } from '../parts';

/** Under a screen refresh, so that batching adds no visible delay. */
const BATCH_MS = 8;

export function liveHandlers({ connection, wire, publish, onDispose }: Parts): Handlers<typeof liveCalls> {
  let isWatched = false;
  let batch: SampleBatch | undefined;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    if (batch) publish('samples', batch);
    batch = undefined;
  }

  wire.on('record', ({ record }) => {
    if (!isWatched) return;
    if (!batch) timer = setTimeout(flush, BATCH_MS);
    (batch ??= { arrivedMs: Date.now(), records: [] }).records.push(record);
  });
  onDispose(() => {
    isWatched = false;
    clearTimeout(timer);
  });

  return {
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

import { on, EventEmitter } from 'node:events';
import { infoResult, readBackup, sendResult } from '#electron/command-results';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { NO_SETTINGS } from '#shared/config/settings';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';

export type { Finding, Severity } from '#shared/common/finding';
export type { Vec3 } from '#shared/common/vector';
export type { Disc } from '#shared/protocol/disc';
export * from './pure';
export * from './simulator';

/** One station's pose, in metres and degrees. */
export interface Sample {
  station: number;
  position: readonly [number, number, number] | null;
  euler: readonly [number, number, number] | null;
}

/** An open tracker. */
export interface Tracker {
  info(): Promise<{ model: string; firmware: string }>;
  backup(): Promise<{ script: string }>;
  send(script: string, options?: { save?: boolean }): Promise<{ verified: boolean }>;
  samples(): AsyncIterable<Sample>;
  close(): Promise<void>;
}

/** Opens the tracker at `address`. */
export async function connect(address: string, options: { dataFolder?: string } = {}): Promise<Tracker> {
  const engine = createEngine({ home: options.dataFolder });
  const api = createApi(engine);
  await api.call('link.connect', { address }).catch(async (error: unknown) => {
    await engine.dispose();
    throw error;
  });
  return {
    async info() {
      const { status, settings = NO_SETTINGS } = await api.call('link.snapshot');
      return infoResult(status, settings);
    },
    backup: async () => (await readBackup(api)).result,
    async send(script, { save = false } = {}) {
      const review = await api.call('scripts.review', { script, title: 'script' });
      const report = await api.call('scripts.send', { reviewId: review.id, chosenLines: [], save });
      return sendResult(report, (id) => engine.folder.pathOf(`backups/${id}`));
    },
    async *samples() {
      const arrivals = new EventEmitter();
      const batches = on(arrivals, 'records') as AsyncIterable<DataRecord[]>;
      const unsubscribe = api.on('samples', ({ records }) => arrivals.emit('records', ...records));
      try {
        await api.call('live.start', { detail: 'full' });
        for await (const records of batches) {
          for (const record of records)
            yield { station: record.station, position: record.position ?? null, euler: orientationOf(record) ?? null };
        }
      } finally {
        unsubscribe();
        await api.call('live.stop');
      }
    },
    close: () => engine.dispose(),
  };
}

import type { Engine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { badInput } from '#shared/common/errors';
import { OpenTracker } from './open-tracker';
import type { ConnectOptions, FindOptions, FindResult, Tracker } from './tracker-types';
import { Turns } from './turns';

const DEFAULT_PATIENCE_S = 10;

/** The tracker owns `engine` from here on. If it cannot be opened, the engine is disposed of. */
export async function openOn(engine: Engine, address: string, options: ConnectOptions): Promise<Tracker> {
  const { baud, framing, observeOnly, pauseStream, signal, patienceS = DEFAULT_PATIENCE_S } = options;
  const tracker = new OpenTracker(engine, patienceS);
  try {
    if (!(patienceS > 0)) throw badInput('patienceS must be a number of seconds above 0.');
    await tracker.open({ address, baud, framing, observeOnly, pauseStream }, signal);
    return tracker;
  } catch (error) {
    await tracker.close();
    throw error;
  }
}

export async function findOn(engine: Engine, { addresses, signal }: FindOptions): Promise<FindResult> {
  try {
    const detections = await new Turns(createApi(engine)).run(signal, async (api) => {
      const paths = addresses ?? (await api.call('link.listPorts')).map(({ path }) => path);
      return api.call('link.detect', { paths: [...new Set(paths)] });
    });
    const result: FindResult = { trackers: [], others: [] };
    for (const detection of detections) {
      const address = detection.path;
      if (detection.found) {
        const { model, firmware, baud } = detection;
        result.trackers.push({ address, model, firmware, ...(baud > 0 && { baud }) });
      } else result.others.push({ address, problem: detection.problem });
    }
    return result;
  } finally {
    await engine.dispose();
  }
}

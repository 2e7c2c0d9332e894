import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TARGETS } from './targets';

const RUNS = Number(process.env.SEXTANT_RUNS ?? 300);
const SEED = Number(process.env.SEXTANT_SEED ?? 900);
/** For one input. It only bounds a hang. */
const HANG_MS = Number(process.env.SEXTANT_WAIT_MS ?? 45_000);
const MEMORY_MB = 256;

let folder;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'sextant-fuzz-'));
  const entryPoints = [join(import.meta.dirname, 'worker.ts')];
  await build({ entryPoints, outfile: join(folder, 'worker.cjs'), bundle: true, platform: 'node', target: 'node20' });
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

let worker;
afterAll(() => worker?.terminate());

/** In a worker, since nothing else can stop an endless loop or survive a full heap. */
async function fuzz(name) {
  worker ??= new Worker(join(folder, 'worker.cjs'), {
    workerData: { seed: SEED, runs: RUNS, folder, maxBufferBytes: MEMORY_MB * 1e6 },
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_MB },
  });
  let input;
  let watchdog;
  let onError;
  let onMessage;
  const result = await new Promise((resolve) => {
    watchdog = setTimeout(() => resolve({ input, failure: 'It hangs.' }), HANG_MS);
    onError = (error) => resolve({ input, failure: error.stack });
    onMessage = (message) => {
      watchdog.refresh();
      input = message.input;
      if (message.runs || message.failure) resolve(message);
    };
    worker.on('error', onError).on('message', onMessage).postMessage(name);
  });
  worker.off('error', onError).off('message', onMessage);
  clearTimeout(watchdog);
  if (result.failure) {
    await worker.terminate();
    worker = undefined;
  }
  return result;
}

test.for(Object.keys(TARGETS))('%s: any input is read or clearly refused', { timeout: 0 }, async (name) => {
  const { runs = 0, input, failure } = await fuzz(name);
  expect(runs, `${failure?.slice(0, 1500)}\nInput: ${JSON.stringify(input)?.slice(0, 1500)}`).toBeGreaterThan(0);
});

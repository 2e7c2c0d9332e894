import { parentPort, workerData } from 'node:worker_threads';
import fc from 'fast-check';
import { inputsLike } from './inputs';
import { assertClear, assertFinite } from './promises';
import { TARGETS } from './targets';

const { seed, runs, folder, maxBufferBytes } = workerData;

async function check(read, text) {
  // Said beforehand, because a worker that hangs or runs out of memory cannot say what it was reading.
  parentPort.postMessage({ input: text });
  try {
    assertFinite(await read(text, folder));
  } catch (error) {
    assertClear(error, text);
  }
  // The worker's own limit covers the heap and not buffers.
  if (process.memoryUsage().arrayBuffers > maxBufferBytes) throw new Error('It takes too much memory.');
}

async function run({ samples, read, share = 1 }) {
  // A sample that is refused would leave all behind the refusal untested.
  for (const sample of samples) await read(sample, folder);
  const result = await fc.check(
    fc.asyncProperty(inputsLike(samples), (text) => check(read, text)),
    { seed, numRuns: Math.ceil(runs * share) },
  );
  if (result.failed) parentPort.postMessage({ input: result.counterexample[0], failure: result.errorInstance.stack });
  else parentPort.postMessage({ runs: result.numRuns });
}

parentPort.on('message', (name) => void run(TARGETS[name]));

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Pausable } from '#shared/common/pausable';

/** Less than the 5.6 ms between two records at 180 Hz. */
const SLICE_MS = 3;

/** Runs a long calculation between the engine's other work, so that calls, shares and recordings go on. */
export async function inSlices<Result>(calculation: Pausable<Result>): Promise<Result> {
  let sliceEndMs = performance.now() + SLICE_MS;
  let step = calculation.next();
  while (!step.done) {
    if (performance.now() >= sliceEndMs) {
      await nextTurn();
      sliceEndMs = performance.now() + SLICE_MS;
    }
    step = calculation.next();
  }
  return step.value;
}

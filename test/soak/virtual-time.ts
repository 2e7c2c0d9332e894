import { setImmediate as nextTurn } from 'node:timers/promises';
import { vi } from 'vitest';

const START = Date.UTC(2026, 0, 1);
const FAKED = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance', 'Date'];

const isFileWorkPending = () => process.getActiveResourcesInfo().some((kind) => /^FSReq|CloseReq$/.test(kind));

export const virtualClock = {
  nowMs: () => performance.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, Math.max(0, Math.ceil(delayMs)));
    return () => clearTimeout(timer);
  },
};

export const pause = (durationMs) => new Promise((resolve) => setTimeout(resolve, durationMs));

/**
 * Runs a job on a clock that jumps to the next timer whenever nothing else is under way. Files take no time on it, so
 * the engine can keep its real waits, and a run is the same on any machine.
 */
export async function inVirtualTime(job) {
  vi.useFakeTimers({ toFake: FAKED, now: START });
  let isDone = false;
  const result = job().finally(() => (isDone = true));
  result.catch(() => undefined);
  try {
    for (await nextTurn(); !isDone; await nextTurn()) if (!isFileWorkPending()) vi.advanceTimersToNextTimer();
    return await result;
  } finally {
    vi.useRealTimers();
  }
}

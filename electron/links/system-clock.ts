import type { Clock } from '#shared/common/clock';

export const systemClock: Clock = {
  nowMs: () => performance.now(),
  after(delayMs, callback) {
    // A timer never fires in under a millisecond, which would dominate an unpaced exchange.
    if (delayMs <= 0) {
      const immediate = setImmediate(callback);
      return () => {
        clearImmediate(immediate);
      };
    }
    const timer = setTimeout(callback, delayMs);
    return () => {
      clearTimeout(timer);
    };
  },
};

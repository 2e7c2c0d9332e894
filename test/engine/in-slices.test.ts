import { expect, test } from 'vitest';
import { inSlices } from '#electron/engine/runtime/in-slices';

test('other work gets its turn during a long calculation', async () => {
  let hasHadTurn = false;
  setImmediate(() => (hasHadTurn = true));
  function* untilOthersHaveRun() {
    const giveUpMs = performance.now() + 10_000;
    while (!hasHadTurn && performance.now() < giveUpMs) yield;
    return hasHadTurn;
  }
  expect(await inSlices(untilOthersHaveRun())).toBe(true);
});

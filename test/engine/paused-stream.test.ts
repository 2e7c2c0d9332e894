import { expect, test } from 'vitest';
import { crashedHome, unitWith } from '#test/support/identity';
import { connectedRig, tell } from '#test/support/rig';

const PAUSING = { pauseStream: true };

async function crashWhilePaused() {
  const tracker = unitWith('C');
  const home = await crashedHome(await connectedRig({ tracker, request: PAUSING }));
  expect(tracker.memory.system.outputMode).toBe('polled');
  return { tracker, home };
}

test('a stream that a crash left paused is started by the next connection', async () => {
  const { tracker } = await connectedRig(await crashWhilePaused());
  expect(tracker.memory.system.outputMode).toBe('continuous');
});

test('a next connection that also pauses starts it on leaving, and once only', async () => {
  const { tracker, home, engine } = await connectedRig({ ...(await crashWhilePaused()), request: PAUSING });
  expect(tracker.memory.system.outputMode).toBe('polled');
  await engine.dispose();
  await expect.poll(() => tracker.memory.system.outputMode).toBe('continuous');
  tell(tracker, 'c');
  await connectedRig({ tracker, home });
  expect(tracker.memory.system.outputMode).toBe('polled');
});

import { expect, test } from 'vitest';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

test.each([
  ['MGP+', 51],
  ['MGP-', 17],
])('%s is sent once, read back and counted as unsaved', async (step, percent) => {
  const tracker = quickSimulator();
  tell(tracker, 'MG3,60\rMGP34\r');
  const { send, cable, status, settings } = await connectedRig({ tracker });
  expect((await status()).unsaved).toBe(false);
  await send(step);
  expect(cable.sent.split(`${step}\r`)).toHaveLength(2);
  expect((await settings()).system.genlockPhasePercent).toBe(percent);
  expect((await status()).unsaved).toBe(true);
});

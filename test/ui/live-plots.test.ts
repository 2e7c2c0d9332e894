import { expect, test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

test('each channel has its own scale, the plots pause, and the genlock phase steps', async (context) => {
  const { tracker, address, commands } = await trackerOnTcp({ site: 'cave' });
  const restAt = (x) => tracker.room.motions.set(1, () => ({ position: [x, 0, -1.25], euler: [180, 0, 0] }));
  restAt(0.5);
  const user = await openInBrowser(context);
  const { page } = user;
  const stepper = page.getByRole('group', { name: 'Genlock phase' });
  async function rangeOf(name) {
    const text = await page.getByRole('group', { name, exact: true }).innerText();
    return Number(/([\d.]+)\D+peak to peak/.exec(text)?.[1]);
  }
  await user.connect(address);
  await user.goTo('Live');
  await page.getByLabel('Time span').selectOption('Last 60 s');
  await expect.poll(() => rangeOf('X, mm')).toBeGreaterThan(0);
  await expect.poll(() => rangeOf('Yaw, °')).toBeLessThan(10);
  await user.see(/^lowest \d+ %$/);
  await user.see('Genlock is off', stepper);
  expect(await user.button('Later').isDisabled()).toBe(true);

  await user.click('Pause plots');
  restAt(0.8);
  await user.see(/^0\.(80|79)\d\d$/);
  expect(await rangeOf('X, mm')).toBeLessThan(50);
  await page.getByLabel('Time span').selectOption('Last 2 s');
  await user.shoot('live-paused');
  await page.getByLabel('Time span').selectOption('Last 60 s');
  await user.click('Resume plots');
  await expect.poll(() => rangeOf('X, mm')).toBeGreaterThan(290);
  expect(await rangeOf('Y, mm')).toBeLessThan(50);

  await user.goTo('Connect');
  await user.click('Disconnect');
  await expect.poll(() => tracker.memory.system.outputMode).toBe('polled');
  tell(tracker, 'MG3,60\r');
  await user.connect(address);
  await user.goTo('Live');
  await user.click('Later');
  await user.see('Sextant reads the phase back afterwards', user.dialog);
  await user.shoot('live-phase-review');
  await user.click('Send and verify', user.dialog);
  await user.see('17 %', stepper);
  await user.dialog.waitFor({ state: 'hidden' });
  expect(commands.filter((text) => /^MGP./.test(text))).toEqual(['MGP+']);
  expect(tracker.memory.saved.system.genlockPhasePercent).toBe(0);
}, 240_000);

test('a connection that only observes shows the phase and cannot step it', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'hall' });
  tell(tracker, 'MG3,60\rMGP34\rC');
  const user = await openInBrowser(context);
  await user.goTo('Connect');
  await user.page.getByLabel('Observe only').check();
  await user.connect(address);
  await user.goTo('Live');
  await user.see('This connection only observes.');
  await user.see(/^34 %$/);
  await user.see('peak to peak');
  expect([await user.button('Earlier').isDisabled(), await user.button('Later').isDisabled()]).toEqual([true, true]);
  await user.shoot('live-observing');
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

test('station settings are edited, survive a lost link, and are reviewed and applied', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('Stations');
  await user.see('No tracker is connected');
  await user.shoot('stations-empty');
  await user.connect(address);
  await user.goTo('Stations');

  await page.getByLabel('Station 1 prediction', { exact: true }).first().fill('150');
  await user.see('from 0 to 99 ms, not "150"');
  expect(await user.button('Review and apply…').isDisabled()).toBe(true);
  await page.getByLabel('Station 1 prediction', { exact: true }).first().fill('15');
  await user.click('Station 1');
  await page.getByRole('menuitem', { name: 'Augmented reality' }).click();
  await page.getByRole('button', { name: /^Station 1 alignment/ }).click();
  await page.getByLabel('Origin X').fill('50');
  await page.getByLabel('Rotation yaw').fill('90');
  await user.shoot('stations-alignment');
  await page.getByRole('button', { name: /^Station 1 output list/ }).click();
  await user.click('Add item');
  await page.getByRole('menuitem', { name: /Buttons/ }).click();
  await user.see('52 bytes a record in ASCII');
  await user.click('Station 1');
  await page.getByRole('menuitem', { name: 'All stations that are on' }).click();
  await user.shoot('stations-edited');

  tracker.powerCycle(1e9);
  await user.see('Link lost');
  await user.shoot('stations-link-lost');
  await user.goTo('System');
  tracker.powerCycle(0);
  await user.see(/IS900VWT on/);
  await user.goTo('Stations');
  await user.click('Review and apply…');
  await user.see('10 settings changed', user.dialog);
  await user.sendAndVerify();
  expect(tracker.memory.station(2)).toMatchObject({
    predictionMs: 15,
    enhancement: 1,
    sensitivity: 4,
    outputList: [2, 4, 22, 1],
    alignment: { onX: [0.5, 2, 0] },
  });
  expect(await user.button('Discard').isDisabled()).toBe(true);

  const commands = [];
  tracker.events.on('command', (text) => commands.push(text));
  await page.getByRole('button', { name: /^Station 2 boresight/ }).click();
  await user.click('Boresight…');
  await user.sendAndVerify();
  expect(commands).toContain('MB2');
});

test('system settings are applied, and a locked tracker refuses them without losing the edit', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect(address);
  await user.goTo('System');
  await page.getByLabel('Genlock state').selectOption('Internal');
  await page.getByLabel('Genlock rate').fill('90');
  await page.getByLabel('IP address').fill('127.0.0.2');
  await page.getByLabel('Configuration lock').selectOption('All settings locked');
  await user.see('after a save and a restart');
  await user.shoot('system-edited');
  await user.click('Review and apply…');
  await user.sendAndVerify();
  await user.see('Synchronised');

  await page.getByLabel('Position units').selectOption('Centimetres');
  await user.click('Review and apply…');
  await user.see('Sextant unlocks it for this write', user.dialog);
  await user.shoot('system-locked');
  await user.click('Cancel');
  expect(tracker.memory.system).toMatchObject({
    units: 'inches',
    genlock: { state: 'internal', rateHz: 90 },
    ipAddress: '127.0.0.2',
  });

  await page.getByLabel('Configuration lock').selectOption('Unlocked');
  await user.click('Review and apply…');
  await user.sendAndVerify();
  expect(tracker.memory.system.units).toBe('centimetres');
  await user.click('Factory reset…');
  await user.dialog.getByLabel(/Erases the current and saved settings/).check();
  await user.sendAndVerify();
  expect(tracker.memory.saved.discs).toEqual([]);
});

test('a save that the lock blocks offers to unlock, and a disconnect asks about unsaved changes', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'MConfigLockMode1\r');
  const user = await openInBrowser(context);
  const { page, dialog } = user;
  await user.connect(address);
  await user.goTo('System');
  await page.getByLabel('Position units').selectOption('Centimetres');
  await user.click('Review and apply…');
  await user.sendAndVerify();

  await user.goTo('Connect');
  await user.click('Disconnect');
  await user.see('its next restart loses them', dialog);
  await user.click('Disconnect', dialog);
  await user.see('Not connected');
  await user.connect(address);
  await user.click('Save…');
  await user.see('Sextant unlocks it for this write', dialog);
  await user.shoot('save-locked');
  await user.click('Unlock, save and lock again', dialog);
  await user.click('Done', dialog);
  expect(tracker.memory.saved.system).toMatchObject({ units: 'centimetres', lockMode: 1 });
  expect(await page.getByText('Not saved in tracker').count()).toBe(0);
});

test('live data, a hold-still measurement, the self-test and the console', async (context) => {
  const { tracker, address, commands } = await trackerOnTcp({ site: 'hall' });
  tracker.room.motions.set(2, () => ({ position: [0.5, -0.25, -1.25], euler: [30, 10, 0] }));
  Object.assign(tracker.room.faults, { coveredStations: [4], integrityPercent: { 5: 70 } });
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect(address);
  await user.goTo('Live');
  await user.tab('2');
  await user.see(/^-1\.2(5|49)/);
  await user.click('Measure all stations');
  await user.see('Position jitter, RMS');
  await user.shoot('live');
  await user.tab('Records');
  await user.see(/xyz +0\.(5|49)/);
  tracker.powerCycle(1e9);
  await user.see('No data for');
  await user.shoot('live-stale');
  tracker.powerCycle(0);

  await user.goTo('Self-test');
  await user.see(/IS900VET on/);
  await user.click('Run checks and level 1');
  await user.see('Watching the stations');
  await user.shoot('self-test-busy');
  await user.see('Station 4 is lost');
  await user.see('252 found');
  await user.shoot('self-test');
  expect(readFileSync(await user.save(() => user.click('Save support bundle…')), 'utf8')).toContain('station-lost');

  await user.goTo('Console');
  const command = page.getByRole('textbox', { name: 'Command' });
  await command.fill('MSch');
  await command.press('Tab');
  await command.press('Enter');
  await user.see('31SchAlg2', page.getByRole('status'));
  await command.fill('W');
  await command.press('Enter');
  await user.see('Erases the current', user.dialog);
  await user.click('Cancel');
  await command.press('ArrowUp');
  await command.press('ArrowUp');
  expect(await command.inputValue()).toBe('MSchAlg');
  await user.shoot('console');
  await user.tab('Hex');
  await page.getByLabel('Filter').fill('SchAlg');
  await user.see('33 31 53 63 68 41 6c 67 32 0d 0a');
  await command.fill('MSystemTest2');
  await command.press('Enter');
  await user.see('The discs pause', user.dialog);
  await user.click('Cancel');
  await user.see('Not sent.');
  expect(commands).not.toContain('MSystemTest2');
  expect(tracker.memory.discs).toHaveLength(252);
});

test("after the app is killed during live view, the next start gives the tracker the user's settings back", async (context) => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'O1,2,11,0\r');
  const users = tracker.memory.current;
  const first = await openDesktopApp(context);
  await first.connect(address);
  await first.goTo('Live');
  await expect.poll(() => tracker.memory.system).toMatchObject({ format: 'binary', outputMode: 'continuous' });
  first.app.process().kill('SIGKILL');
  await first.exited;

  const second = await openDesktopApp(context, { home: first.home });
  await second.connect(address);
  await second.goTo('System');
  await second.click('Save and restart…');
  await second.dialog.getByLabel(/Restarts the tracker/).check();
  await second.sendAndVerify();
  expect([tracker.memory.saved, tracker.memory.current]).toEqual([users, users]);
});

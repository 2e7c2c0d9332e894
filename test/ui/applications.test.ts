import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { programAt } from '#test/relay/support';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

const VRPN_GREETING = 'vrpn: ver. 07.35  0\0\0\0\0\0';

const region = (page, name) => page.getByRole('region', { name, exact: true });
const shareSwitch = (page) => page.getByRole('switch', { name: 'Share' });

/** Whether the page would ask before it closes. */
const warnsOnClose = (page) =>
  page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })));

test("a program's configuration is copied and saved, and a finding is fixed through the review", async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'ceiling' });
  tell(tracker, 'uN1,0,0,5\rMp1,20\r');
  const user = await openInBrowser(context);
  const { page } = user;
  const findings = region(page, 'Findings');
  await user.goTo('Applications');
  await user.see('No tracker is connected');
  expect(await shareSwitch(page).isDisabled()).toBe(true);
  expect(await page.getByRole('navigation').evaluate((rail) => rail.scrollHeight - rail.clientHeight)).toBe(0);
  await user.shoot('applications-empty');

  await user.connect(address);
  await user.goTo('Applications');
  const port = page.getByLabel('Port on its computer');
  await region(page, 'vrpn.cfg').waitFor();
  await user.shoot('applications-vrpn');
  await port.fill('/dev/ttyS3');
  await user.see(/vrpn_Tracker_Fastrak \S+ \/dev\/ttyS3 /);
  await page.getByLabel("The tracker's serial rate").selectOption('38400');
  await user.see('/dev/ttyS3 38400');
  const wands = page.getByRole('group', { name: 'Stations that are wands' });
  await wands.getByLabel('1').check();
  await user.see(/Wand \S+ 0 /);
  const config = await region(page, 'vrpn.cfg').textContent();
  const path = await user.save(() => user.click('Save vrpn.cfg…'));
  expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['vrpn.cfg', config]);
  await user.click('Copy');
  await page.context().grantPermissions(['clipboard-read']);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(config);

  const fix = findings.getByRole('button', { name: /^Fix: .*inches/i });
  await fix.click();
  await user.see('Centimetres', user.dialog);
  expect(tracker.memory.current.system.units).toBe('centimetres');
  await user.sendAndVerify();
  await fix.waitFor({ state: 'detached' });
  await user.see('Overwritten when the program starts', findings);
  expect(tracker.memory.current.system.units).toBe('inches');

  await port.fill('tcp://');
  await page.getByRole('alert').waitFor();
  expect(await user.button('Copy').isDisabled()).toBe(true);
  await user.shoot('applications-failed');
  await port.fill('');

  await user.tab('Vrui');
  await user.see(/predictionTime 20/, region(page, 'VRDevices.cfg'));
  await user.see(/tip offset/i, findings.getByRole('table', { name: 'Overwritten settings' }));
  await user.see(/prediction.* 20 ms/i, findings);
  await user.shoot('applications-vrui');
  await user.tab('InterSense library');
  await user.see(`Port1 = ${address.replace('tcp://', '')}`, region(page, 'isports.ini'));
  await user.shoot('applications-isense');
});

test('sharing serves VRPN and UDP behind other screens, and rides out a lost link', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'hall' });
  const listener = createSocket('udp4');
  const squatter = createServer();
  await Promise.all([
    once(listener.bind(0, '127.0.0.1'), 'listening'),
    once(squatter.listen(0, '127.0.0.1'), 'listening'),
  ]);
  onTestFinished(() => void [listener, squatter].forEach((socket) => socket.close()));
  let packetCount = 0;
  listener.on('message', () => packetCount++);
  const user = await openInBrowser(context);
  const { page } = user;
  const statusBar = page.getByRole('contentinfo');
  await user.connect(address);
  await user.goTo('Applications');
  await region(page, 'vrpn.cfg').waitFor();

  await page.getByLabel('Allow other computers').check();
  await user.see('Anyone on the network can read');
  await page.getByLabel('VRPN port').fill('70000');
  await user.see('The VRPN port must be a whole number');
  expect(await shareSwitch(page).isDisabled()).toBe(true);
  await user.shoot('share-form');
  await page.getByLabel('Allow other computers').uncheck();
  await page.getByLabel('VRPN port').fill(String(squatter.address().port));
  await shareSwitch(page).click();
  await user.see(String(squatter.address().port), page.getByRole('alert'));
  await user.shoot('share-port-taken');

  await page.getByLabel('VRPN port').fill('0');
  await page.getByLabel('Device name').fill('Cave');
  await page.getByLabel('Axes').selectOption('Y up');
  await page.getByLabel('UDP packets').check();
  await page.getByLabel('UDP port').fill(String(listener.address().port));
  expect(await warnsOnClose(page)).toBe(false);
  await shareSwitch(page).click();
  await user.see('Y up. Waiting for a client');
  await user.see(`Port1 = ${listener.address().port}`);
  const client = await programAt(await page.getByText(/^Cave@127\.0\.0\.1:\d+$/).innerText());
  client.write(VRPN_GREETING);
  await expect.poll(client.text).toMatch(/^vrpn: ver\. 07.*Cave/s);
  await user.see(/^1 client$/);
  await user.see(/^[1-9]\d* poses\/s$/);
  await user.shoot('share-running');

  await user.goTo('Scripts');
  expect(await warnsOnClose(page)).toBe(true);
  const [sizeBefore, countBefore] = [client.size, packetCount];
  await expect.poll(() => client.size).toBeGreaterThan(sizeBefore + 10_000);
  await expect.poll(() => packetCount).toBeGreaterThan(countBefore + 100);
  await user.click('Sharing', statusBar);

  tracker.powerCycle(1e9);
  await user.see('Clients stay connected');
  await user.button('Sharing paused', statusBar).waitFor();
  await user.shoot('share-link-lost');
  tracker.powerCycle(0);
  await user.button('Sharing', statusBar).waitFor();
  await user.see(/^1 client$/);

  await shareSwitch(page).click();
  await expect.poll(() => client.stream.destroyed).toBe(true);
  await page.getByLabel('VRPN port').waitFor();
  expect(await statusBar.getByRole('button', { name: /^Sharing/ }).count()).toBe(0);
  await expect.poll(() => warnsOnClose(page)).toBe(false);
});

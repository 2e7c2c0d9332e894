import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';
import { CHANGES, foreign, useIsdemo, VOCABULARIES } from '#test/support/vocabularies';

test('from a scan to a plan to linked stations on one shared receiver', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'cave' });
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect(address);
  await user.goTo('RF scope');
  await user.tab('900 MHz');
  await user.click('Start');
  await page.getByLabel('Receivers').fill('1');
  await user.click('Use in Wireless');
  await user.click('Keep in the site');
  await user.see('The plan is kept in the site file');
  const channel = Number(await page.getByLabel('Port 1 channel').inputValue());

  await page.getByLabel('Port 1 second link ID').fill('21528');
  await user.see('both have link ID 21528');
  await user.shoot('wireless-errors');
  await user.click('Clear port 2');
  await user.see('1 and 2');
  await user.click('Review and apply…');
  await user.sendAndVerify({ save: true });
  await user.see(`${channel}, 20417 and 21528`);
  expect(tracker.radios.saved.ports).toMatchObject([{ channel, linkIds: [20417, 21528] }, { linkIds: [] }]);
  expect([tracker.read(1).state, tracker.read(2).state, tracker.outputRateHz]).toEqual(['T', 'T', 110]);

  await user.see('0 drop-outs');
  tracker.room.faults.integrityPercent[2] = 0;
  await user.see('1 drop-out');
  await user.shoot('wireless');
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toMatch(/^Radio plan[^]*link ID 20417 and 21528/);
});

test('a foreign firmware is learned from the command log, and the profile is exported', async (context) => {
  const vocabulary = VOCABULARIES['fields in another order'];
  const { tracker, address } = await trackerOnTcp(foreign(vocabulary));
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect(address);
  await user.goTo('Wireless');
  await user.tab('Profile');
  await user.click('Learn…');
  await user.click('From the command log…');
  await user.click('Start');
  await user.sendAndVerify();
  await user.see('Connect with ISDEMO');
  useIsdemo(tracker, vocabulary);
  await user.click('Reconnect and read the log');
  await user.see('Nothing was learned');
  for (const [row, { port, channel, linkId }] of CHANGES.entries()) {
    for (const [label, value] of Object.entries({ Port: port, Channel: channel, 'Link ID': linkId }))
      await page.getByLabel(`${label} of change ${row + 1}`).fill(String(value));
  }
  await user.shoot('wireless-learn');
  await user.click('Reconnect and read the log');
  await user.see('MWLink{linkId},{port},{channel}');
  await user.click('Approve and store');
  await user.sendAndVerify();

  await page.getByLabel('Port 2 radio').selectOption('2.4 GHz');
  await page.getByLabel('Port 2 channel').selectOption('14');
  await page.getByLabel('Port 2 link ID').fill('21528');
  await user.click('Review and apply…');
  await user.see('stay unverified: MWLink21528,2,14, MWGo');
  await user.click('Send and verify', user.dialog);
  await user.see('Sent, but not verified', user.dialog);
  await user.shoot('wireless-unverified');
  await user.click('Done', user.dialog);
  expect([tracker.read(2).state, tracker.memory.system.commandLog]).toEqual(['T', false]);
  expect(JSON.parse(readFileSync(await user.save(() => user.click('Export…')), 'utf8'))).toMatchObject({
    format: 'sextant-profile',
    commands: { apply: ['MWGo'] },
  });
});

test('without a profile, a record of what was set completes the step once the link is good', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'cave', ...foreign({ commands: {} }) });
  const user = await openInBrowser(context);
  const { page, dialog } = user;
  await user.connect(address);
  await user.goTo('Wireless');
  await user.button('Import a profile…').waitFor();
  expect(await page.getByRole('table', { name: 'Ports' }).count()).toBe(0);
  await user.shoot('wireless-no-profile');

  await user.click('Record what was set…');
  await dialog.getByLabel('Port 1 radio').selectOption('900 MHz');
  await dialog.getByLabel('Port 1 channel').selectOption('2');
  await dialog.getByLabel('Port 1 link ID').fill('20417');
  tracker.room.faults.integrityPercent[1] = 60;
  await user.click('Record and check the links');
  await user.see('a radio should give 90 %', dialog);
  await user.shoot('wireless-record-failed');
  tracker.room.faults.integrityPercent[1] = 100;
  await user.click('Record and check the links');
  await user.see(/^Passed$/, dialog);
  await user.click('Done', dialog);
  await user.see('entered by the user');
  await user.shoot('wireless-recorded');
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toMatch(/^Radio plan[^]*Channel 2, link ID 20417/);
});

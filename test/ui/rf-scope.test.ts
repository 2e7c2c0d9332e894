import { appendFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hackRfCsv } from '#test/spectrum/fixtures';
import { scratchFile } from '#test/support/environment';
import { trackerOnTcp } from '#test/support/processes';
import { openDesktopApp, openInBrowser } from '#test/support/ui';
import { foreign, VOCABULARIES } from '#test/support/vocabularies';

test('the simulated receiver gives a plan, a read-out and exports', async (context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('RF scope');
  expect(await user.button('Use in Wireless').isDisabled()).toBe(true);
  await user.shoot('rf-empty');
  await user.click('Start');
  await page.getByLabel('Receivers').fill('4');
  await user.see(/^Channels( (4|9|14|15),?){4}$/);
  await user.see(/Watched for 0 min ([4-9]|\d\d) s/);
  await page.getByRole('img', { name: 'Spectrum and waterfall' }).hover();
  await user.see(/MHz: current -\d+\.\d dBm/);
  await user.shoot('rf-running');

  await user.click('Pause');
  await user.goTo('Connect');
  await user.goTo('RF scope');
  await user.see('Simulated receiver, paused');
  const exported = async (name) => {
    await user.click('Export');
    return readFileSync(await user.save(() => page.getByRole('menuitem', { name }).click()), 'latin1');
  };
  expect(await exported('CSV')).toMatch(
    /^# Simulated spectrum\r\nfrequency_mhz,current_dbm,peak_dbm,average_dbm\r\n2402.25,/,
  );
  expect(await exported('PNG')).toMatch(/^.PNG/);

  await user.click('Reset');
  await user.see('No plan yet');
  await user.tab('900 MHz');
  await user.see(/^Channels( \d+,?){4}$/);
});

test("the scope opens on the site's band, and a proposal enters the site only when it is sent", async (context) => {
  const { address } = await trackerOnTcp({ site: 'cave' });
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect(address);
  await user.goTo('RF scope');
  await page.getByRole('radio', { name: '900 MHz', checked: true }).waitFor({ state: 'attached' });
  await user.tab('2.4 GHz');
  await user.click('Start');
  await user.see("the tracker's receivers are 900 MHz");
  expect(await user.button('Use in Wireless').isDisabled()).toBe(true);
  await user.shoot('rf-other-band');

  await user.tab('900 MHz');
  await user.click('Use in Wireless');
  await user.see('Proposed, and not yet in the site');
  await user.shoot('rf-proposed');
  await user.click('Review and apply…');
  await user.button('Send and verify', user.dialog).waitFor();
  await user.click('Cancel', user.dialog);
  await page.getByText('chosen from').first().waitFor({ state: 'detached' });
  await user.see('As in the tracker');

  await user.goTo('RF scope');
  await user.click('Use in Wireless');
  await page.getByLabel('Port 1 link ID').fill('12345');
  await user.click('Discard');
  await user.see('As in the tracker');
  expect(await page.getByLabel('Port 1 link ID').inputValue()).toBe('20417');

  await user.goTo('RF scope');
  await user.click('Use in Wireless');
  await page.getByLabel('Port 1 link ID').fill('12345');
  await user.click('Review and apply…');
  await user.sendAndVerify();
  await user.see('The plan is kept in the site file');
  await user.click("Take the tracker's");
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toMatch(/^Radio plan[^]*Ports 1, 2: chosen from a simulated spectrum/);
});

test('simulated channels, planned offline or exported, are refused for a real tracker', async (context) => {
  const { address } = await trackerOnTcp(foreign(VOCABULARIES['fields in another order']));
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('RF scope');
  await user.click('Start');
  await user.click('Export');
  const exported = await user.save(() => page.getByRole('menuitem', { name: 'CSV' }).click());
  await user.click('Use in Wireless');
  await user.click('Keep in the site');
  await user.connect(address);
  await user.goTo('Wireless');
  await user.see('chosen from a simulated spectrum, and this tracker is real');
  await user.shoot('rf-simulated-plan');

  await user.goTo('RF scope');
  await user.see('A simulated spectrum cannot be used for a real tracker');
  await user.click('Stop');
  await page.getByLabel('Source').selectOption('CSV file');
  await user.open(exported);
  await user.see('The file holds a simulated spectrum');
  await user.see('A simulated spectrum cannot be used for a real tracker');
  expect(await user.button('Use in Wireless').isDisabled()).toBe(true);
  await user.shoot('rf-simulated-file');
});

test('a file is ranked relatively, and its faults are explained', async (context) => {
  const user = await openInBrowser(context);
  await user.goTo('RF scope');
  await user.page.getByLabel('Source').selectOption('CSV file');
  await user.see('Following a growing file needs the desktop app.');
  await user.open(scratchFile('hall.csv', hackRfCsv(80)));
  await user.see('Scores (relative estimate)');
  await user.shoot('rf-file');
  await user.tab('900 MHz');
  await user.see('hall.csv does not cover the 900 MHz band');
  await user.open('test/fixtures/sweeps/coarse.csv');
  await user.see('Steps of 6.25 MHz are too coarse');
  await user.see('No plan yet');
  await user.shoot('rf-coarse');
  await user.open(scratchFile('bad.csv', `${hackRfCsv(1)}oops\n`));
  await user.see('bad.csv, line 21');
  await user.shoot('rf-failed');
});

test('the desktop app follows a growing file', async (context) => {
  const user = await openDesktopApp(context);
  const text = hackRfCsv(30);
  const path = scratchFile('live.csv', text.slice(0, 5000));
  await user.goTo('RF scope');
  await user.page.getByLabel('Source').selectOption('CSV file');
  await user.page.getByLabel('Follow as it grows').check();
  await user.open(path);
  await user.see('Scores (relative estimate)');
  appendFileSync(path, text.slice(5000));
  await user.see('Watched for 0 min 28 s');
});

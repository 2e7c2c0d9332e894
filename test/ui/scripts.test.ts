import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFile } from '#test/support/environment';
import { pseudoTerminal, trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { constellationFile, CONSTELLATIONS, discsInFile, discsInText, SIX_DISCS } from '#test/support/scripts';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

test.for(
  CONSTELLATIONS.flatMap((name) => [
    [name, 'browser'],
    [name, 'desktop app'],
  ]),
)('%s goes in through the %s and reads back equal', async ([name, host], context) => {
  const file = constellationFile(context, name);
  const { tracker, address, server } = await trackerOnTcp({ site: 'empty' });
  const user = await (host === 'browser' ? openInBrowser : openDesktopApp)(context);
  await user.connect(host === 'browser' ? address : await pseudoTerminal(context, server.port));
  await user.goTo('Scripts');
  await user.open(file);
  await user.click('Review and send…');
  await user.sendAndVerify({ save: true });
  expect(tracker.memory.saved.discs).toEqual(discsInFile(file));

  await user.click('Retrieve from tracker');
  await user.see(/^tracker-.*\.txt$/);
  await user.click('Save');
  const saved = await user.save(() => user.page.getByRole('menuitem', { name: 'Save as…' }).click());
  expect(discsInFile(saved).map(({ id, position }) => [id, position])).toEqual(
    discsInFile(file).map(({ id, position }) => [id, position]),
  );
});

test('a newcomer tries a simulated site, mends a script, sends it, and restores the backup', async (context) => {
  const user = await openInBrowser(context);
  const { page, dialog } = user;
  await user.see('None yet');
  await user.shoot('connect-empty');
  await user.connect('sim:ceiling');
  await user.shoot('connect-connected');
  await user.goTo('Scripts');
  await user.see('No script yet');
  await user.shoot('scripts-empty');

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'west-wall.txt'));
    return transfer;
  }, `West wall <b>survey</b>\r\n# by total station\r\n${SIX_DISCS}o384,N,8,0\r\nMp1,500`);
  await page.getByRole('textbox', { name: 'Script' }).dispatchEvent('drop', { dataTransfer });
  await user.see('<b>survey</b>" is not a command');
  await page.getByRole('button', { name: /Line 12/ }).click();
  await user.see('Predicts motion this far ahead');
  await page.locator('.cm-lintRange-error').waitFor();
  expect(await user.button('Review and send…').isDisabled()).toBe(true);
  await user.shoot('scripts-errors');

  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('\nMSch');
  await page.getByRole('option', { name: /MSchAlg/ }).click();
  await page.keyboard.type('1');
  await page.keyboard.press('F6');
  await user.see('3 settings changed', dialog);
  await user.shoot('scripts-review');
  await user.sendAndVerify();
  await user.see('✓ verified');
  await user.see('Not saved in tracker');
  await user.tab('Backups');
  await user.see(/18 discs, before “.+”/);
  await user.shoot('scripts-results');

  await page
    .locator('.list-row', { hasText: 'before “' })
    .getByRole('button', { name: 'Compare and restore…' })
    .click();
  await user.see('12 discs added', dialog);
  await user.sendAndVerify({ save: true });
  await user.tab('History');
  await user.see(/Backup of/);
  expect(await page.getByText('Not saved in tracker').count()).toBe(0);
});

test('says why a connection or a write failed, offers back a vanished constellation, and keeps edits', async (context) => {
  let isLossy = false;
  const { tracker, address } = await trackerOnTcp(
    { pace: { applyMs: 700 } },
    { toTracker: (text) => (isLossy ? text.replace(/MCF4,0\.7096.*\r/, '') : text) },
  );
  const user = await openInBrowser(context);
  await user.page.getByLabel('Port', { exact: true }).first().fill('/dev/sextant-none');
  await user.page.keyboard.press('Enter');
  await user.see('There is no serial port');
  await user.shoot('connect-failed');

  await user.connect(address);
  await user.goTo('Scripts');
  await user.open(scratchFile('site.txt', SIX_DISCS));
  isLossy = true;
  await user.click('Review and send…');
  await user.click('Send and verify');
  await user.see(/Sending/, user.dialog);
  await user.shoot('scripts-busy');
  await user.see('holds its previous settings');
  await user.shoot('scripts-failed');
  await user.click('Done');

  tell(tracker, 'MCC\rMCe\r');
  await user.connect(address);
  await user.see('constellation has vanished');
  await user.shoot('connect-vanished');
  await user.click('Review and restore…');
  await user.sendAndVerify();
  expect(tracker.memory.discs).toHaveLength(18);

  await expect
    .poll(() => discsInText(JSON.parse(readFileSync(`${user.home}/drafts/script.json`, 'utf8')).state.text))
    .toHaveLength(6);
  await user.page.reload();
  await user.goTo('Scripts');
  await user.see('6 discs, no errors');
});

test('the desktop page is sandboxed, and can run no inline script', async (context) => {
  const { electron, page, errors } = await openDesktopApp(context);
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const reach = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return [typeof window.require, typeof window.ran, Object.keys(window.sextant)];
  });
  expect(reach).toEqual(['undefined', 'undefined', ['invoke', 'subscribe']]);
  await expect.poll(() => errors.pop()).toContain('Content Security Policy');
});

import { expect, test } from 'vitest';
import { PendingWrites } from '#electron/engine/identity/pending-writes';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

test('a tracker is named, asked about, and its killed send explained', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const { page, home } = user;
  const statusBar = page.getByLabel('Tracker status');
  await user.connect(address);
  await user.click('Name this tracker');
  await user.dialog.getByLabel('Name').fill('North lab');
  await user.shoot('identity-name');
  await user.click('Save', user.dialog);
  await user.see('North lab on', statusBar);

  const before = (await sextant(['info', '-t', address, '--json'], { home })).json();
  tell(tracker, 'MCC\rMCe\r');
  await user.connect(address);
  await user.see('If it is North lab (18 discs');
  expect(await statusBar.textContent()).not.toContain('North lab');
  await user.shoot('identity-question');
  await user.click('It is that one');
  await user.see("This tracker's constellation has vanished.");

  const [{ key, backupId }] = (await sextant(['trackers', '--json'], { home })).json().trackers;
  const send = { title: 'survey.txt', backupId, wanted: { ...before, discs: before.discs.slice(6) } };
  await new PendingWrites(new DataFolder(home)).begin({ identity: { key }, settings: before }, send);
  await user.connect(address);
  await user.see('holds neither what it held before nor what was sent');
  await user.goTo('Scripts');
  await user.tab('Backups');
  await user.see(/18 discs, .*, North lab/);
  await user.shoot('identity-interrupted');
  await user.click('Keep as it is');
  await page.getByText('was cut short').waitFor({ state: 'detached' });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { writeVersioned } from '#shared/common/versioned';
import { SITES } from '#shared/simulator/sites';
import { layoutFrom } from '#shared/site/layout';
import { NEW_SITE } from '#shared/site/site';
import { scratchFile } from '#test/support/environment';
import { openDesktopApp } from '#test/support/ui';

function siteWith(discCount) {
  const site = { ...NEW_SITE, ...layoutFrom(SITES.ceiling.discs.slice(0, discCount)) };
  return writeVersioned(SITE_FILE, { site, record: NEW_RECORD });
}

test('Save takes in discs that were changed in the file, and asks if both sides changed them', async (context) => {
  const path = scratchFile('lab.sextant', siteWith(18));
  const discsInFile = () => JSON.parse(readFileSync(path, 'utf8')).site.discs;
  const user = await openDesktopApp(context);
  const save = async () => {
    await user.goTo('Commission');
    await user.click('Save site');
  };
  await user.goTo('Commission');
  await user.open(path, 'Open site…');
  await user.see('lab.sextant');

  writeFileSync(path, siteWith(12));
  await save();
  await user.see('Saved lab.sextant');
  expect(discsInFile()).toHaveLength(12);

  await user.goTo('Constellation');
  await user.see(/^12 discs/);
  const cell = user.page.getByLabel('Disc 5001 Z', { exact: true });
  await cell.fill('-3.01');
  await cell.press('Enter');
  writeFileSync(path, siteWith(6));
  await save();
  await user.see('were changed outside this window, and here too', user.dialog);
  await user.click('Cancel', user.dialog);
  await user.dialog.waitFor({ state: 'hidden' });
  expect(discsInFile()).toHaveLength(6);

  await save();
  await user.click('Overwrite', user.dialog);
  await expect.poll(() => discsInFile()[0].position[2]).toBe(-3.01);
  expect(discsInFile()).toHaveLength(12);
});

import { expect, test } from 'vitest';
import { scratchFile } from '#test/support/environment';
import { openInBrowser } from '#test/support/ui';

const POINTS = 'Mark,100,200,10\nA,100,200.5,13\nB,100,201.4144,13\nC,101,200.5,13\nD,101,201.2,13\n';

test('a point list is asked about, placed and imported, then surveyed again', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  await user.goTo('Constellation');
  await user.click('Import…');
  await user.open(scratchFile('room.csv', POINTS), 'Choose a file…');
  await dialog.getByLabel('Order of the columns').selectOption('pnezd');
  expect(await user.button('Next', dialog).isDisabled()).toBe(true);
  await dialog.getByLabel('Unit', { exact: true }).selectOption('m');
  await user.see('Point list: 5 points', dialog);
  await user.shoot('import-read');
  await user.click('Next', dialog);

  await dialog.getByLabel('Origin', { exact: true }).selectOption({ label: 'Point Mark' });
  await dialog.getByLabel('Use point Mark').uncheck();
  await user.see('point B is 1.41 m to your right', dialog);
  await user.shoot('import-place');
  await dialog.getByLabel('Mirrored: swap north and east').check();
  await user.see('point C is 1.00 m to your right', dialog);
  await dialog.getByLabel('Mirrored: swap north and east').uncheck();
  await dialog.getByLabel('ID of point D').fill('5001');
  await user.see('Two discs would have the ID 5001.', dialog);
  await dialog.getByLabel('ID of point D').fill('5004');
  await user.click('Import', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.see('4 discs');

  await user.click('Import…');
  await dialog.getByLabel('Paste cells').fill('ID\tNorth (mm)\tEast (mm)\tHeight (mm)\n5001\t3\t504\t3000');
  await user.click('Next', dialog);
  await dialog.getByLabel('Import as').selectOption('resurvey');
  await user.see('The largest move is 5.0 mm', dialog);
  await user.shoot('import-resurvey');
  await user.click('Update positions', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.see('4 discs');
});

test('a wrong unit is pointed out before anything is imported', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  const rows = [0, 24].flatMap((x) => [-36, 0, 36].map((y) => `${x};${y};-118`));
  await user.goTo('Constellation');
  await user.click('Import…');
  await dialog.getByLabel('Paste cells').fill(rows.join('\n'));
  await dialog.getByLabel('Order of the columns').selectOption('xyz');
  await dialog.getByLabel('Unit', { exact: true }).selectOption('m');
  await user.shoot('import-questions');
  await user.click('Next', dialog);
  await dialog.getByLabel('Normals').selectOption('aimed');
  expect(await dialog.getByLabel('Aim at Z').inputValue()).toBe('-1.3');
  await user.see(/inches/, dialog);
  await user.shoot('import-wrong-unit');
});

import { expect, test } from 'vitest';
import { openInBrowser } from '#test/support/ui';

test('a station is named once, a console answer is in the log, and a toast stays behind', async (context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  await user.dial('sim:hall');
  await user.goTo('Stations');
  await page.getByLabel('Name of station 1').pressSequentially('Left wand');
  await page.getByLabel('Kind of station 1').selectOption('wand');
  await user.shoot('names-stations');

  await user.goTo('Self-test');
  await user.click('Run checks and level 1');
  await user.see('Left wand (1)', page.getByRole('table', { name: 'Station status' }));
  await user.shoot('names-self-test');

  await user.goTo('Applications');
  await user.see('# Left wand (1) is sensor 0');
  expect(await page.getByRole('checkbox', { name: 'Left wand (1)' }).isChecked()).toBe(true);
  await user.shoot('names-applications');

  await user.goTo('Console');
  const command = page.getByRole('textbox', { name: 'Command' });
  // The status query is also Sextant's own poll, which the log leaves out.
  await command.fill('S');
  await command.press('Enter');
  await user.see(/^21S/, page.getByRole('log', { name: 'Traffic' }));
  await user.shoot('names-console');

  await user.goTo('Constellation');
  await user.click('Retrieve from tracker');
  await page.getByRole('group', { name: 'Ranges of each station' }).waitFor();
  const cell = page.getByRole('table', { name: 'Discs' }).getByRole('textbox').first();
  // From here on no toast closes by itself, and time passes only when told to.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await cell.fill('x');
  await cell.press('Enter');
  const toast = page.getByText('"x" cannot be the ID');
  await page.clock.runFor(500);
  await toast.waitFor();
  await user.goTo('Console');
  await page.clock.runFor(4000);
  expect(await toast.count()).toBe(1);
  await user.goTo('Stations');
  await expect.poll(() => page.clock.runFor(100).then(() => toast.count()), { interval: 500 }).toBe(0);
});

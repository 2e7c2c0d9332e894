import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

async function expectAbout(user) {
  await user.see(`Version ${version}`, user.dialog);
  await user.see('not affiliated', user.dialog);
  const shown = await user.dialog.getByRole('region', { name: 'Licences' }).locator('pre').textContent();
  expect(shown).toBe(readFileSync('dist/NOTICES.txt', 'utf8'));
}

test('About is found in a browser, and loads the licences only when it opens', async (context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  const loads = () =>
    page.evaluate(() => performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('/notices.js')));
  await user.click('Find', page.getByRole('navigation'));
  await user.dialog.getByRole('textbox').fill('licence');
  expect(await loads()).toHaveLength(0);
  await user.dialog.getByRole('button', { name: 'About Sextant' }).click();
  await expectAbout(user);
  await expect.poll(loads).toHaveLength(1);
  await user.shoot('about');
});

test('About opens from the Help menu of the app', async (context) => {
  const user = await openDesktopApp(context);
  // By the time that a shortcut works, the page also hears the menu.
  await user.click('Shortcuts', user.page.getByRole('navigation'));
  await user.dialog.waitFor();
  await user.page.keyboard.press('Escape');
  await user.dialog.waitFor({ state: 'detached' });
  await user.menu('Help', 'About Sextant');
  await expectAbout(user);
});

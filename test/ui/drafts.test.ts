import { expect, test } from 'vitest';
import { copyOfFixture } from '#test/support/environment';
import { openInBrowser } from '#test/support/ui';

test('drafts and preferences of version 1 come back', async (context) => {
  const user = await openInBrowser(context, { home: copyOfFixture('data-folder-1') });
  const { page } = user;
  const valueOf = (name) => page.getByRole('textbox', { name, exact: true }).inputValue();
  await page.locator('html[data-mantine-color-scheme=dark]').waitFor();
  await user.goTo('Constellation');
  await expect.poll(() => valueOf('Disc 5004 Z')).toBe('-2600.0');
  await user.tab('Site');
  await user.see('Template Wing');
  await user.goTo('Scripts');
  await user.see('Mp2,15');
  await user.connect('sim:ceiling');
  await user.goTo('Stations');
  await expect.poll(() => valueOf('Station 1 prediction')).toBe('35');
  await user.goTo('Console');
  await page.getByRole('textbox', { name: 'Command' }).press('ArrowUp');
  expect(await valueOf('Command')).toBe('MSchAlg');
});

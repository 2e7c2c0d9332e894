import axe from 'axe-core';
import { expect, test } from 'vitest';
import { SCREEN_IDS, SCREENS } from '#shared/api/navigation';
import { flowOf } from '#test/support/flow';
import { openInBrowser } from '#test/support/ui';

async function faultsOn(page, place) {
  await page.getByLabel('Loading', { exact: true }).waitFor({ state: 'detached' });
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${place}: ${id}: ${node.html} ${node.failureSummary}`));
}

test.for(['light', 'dark'])('axe finds no serious fault on any screen in the %s theme', async (theme, context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  await page.emulateMedia({ colorScheme: theme, reducedMotion: 'reduce' });
  await page.locator(`html[data-mantine-color-scheme=${theme}]`).waitFor();
  // A colour that is caught half-way through a fade would be judged on that.
  await page.addStyleTag({ content: '* { transition: none !important; animation: none !important }' });
  await page.evaluate(axe.source);
  await user.connect('sim:ceiling');

  const faults = [];
  for (const id of SCREEN_IDS) {
    await user.goTo(SCREENS[id]);
    await page.getByRole('heading', { level: 1 }).waitFor();
    faults.push(...(await faultsOn(page, id)));
  }

  await user.goTo('Applications');
  await user.tab('Vrui');
  await page.getByRole('region', { name: 'VRDevices.cfg' }).waitFor();
  await page.getByLabel('VRPN port').fill('0');
  await page.getByRole('switch', { name: 'Share' }).click();
  await user.see('Waiting for a client');
  faults.push(...(await faultsOn(page, 'sharing')));
  await page.getByRole('switch', { name: 'Share' }).click();

  await user.goTo('Constellation');
  await user.click('Retrieve from tracker');
  await user.see(/^18 discs/);
  const tabs = await page.getByRole('radiogroup', { name: 'Side panel' }).locator('label').allInnerTexts();
  expect(tabs).toContain('Coverage');
  for (const tab of tabs) {
    await user.tab(tab);
    faults.push(...(await faultsOn(page, tab)));
  }

  await user.goTo('Commission');
  const pages = await page.getByRole('region', { name: 'Checklist' }).getByRole('button').all();
  expect(pages.length).toBeGreaterThan(5);
  for (const button of pages) {
    await button.click();
    faults.push(...(await faultsOn(page, await button.innerText())));
  }
  await flowOf(user).turnTo('Walk the room');
  await user.click('Start a walk');
  await user.see('left to enter');
  faults.push(...(await faultsOn(page, 'walking')));
  await user.click('Discard it');

  for (const name of ['Find', 'Shortcuts']) {
    await user.click(name, page.getByRole('navigation'));
    await user.dialog.waitFor();
    faults.push(...(await faultsOn(page, name)));
    await page.keyboard.press('Escape');
    await user.dialog.waitFor({ state: 'detached' });
  }
  expect(faults).toEqual([]);

  // So that an axe which sees nothing cannot pass.
  await page.evaluate(() => document.querySelector('nav').append(document.createElement('button')));
  expect(await faultsOn(page, 'planted')).toEqual([expect.stringContaining('button-name')]);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openInBrowser } from '#test/support/ui';

const SURVEY = 'ID\tNorth (mm)\tEast (mm)\tHeight (mm)\n5001\t-1700\t-1400\t2500\n5002\t-1700\t-790\t2500';

test('the generator follows each change, and says when the processor is too small', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  const field = (label) => dialog.getByLabel(label, { exact: true });
  await user.goTo('Constellation');
  await user.click('Generate a layout…');
  await field('Length, along X').fill('9');
  await user.see('It needs a VETracker');
  await field('Processor').selectOption('12');
  await user.see('No layout tried covers 95 % with up to 12 strips');
  await user.shoot('generator-short');
  await field('Strips').selectOption('guide');
  await user.see('That is 15 strips, and the processor drives only 12');
  expect(await user.button('Generate').isDisabled()).toBe(true);

  await field('Strips').selectOption('0.95');
  await field('Length, along X').fill('3');
  await field('Mounting').selectOption('Power wall');
  await dialog.locator('[aria-busy=false]').getByAltText('Seen from behind').waitFor();
  await user.shoot('generator-wall');
});

test('a proposal covers as the Coverage tab says, has a plan, and is not surveyed until it is', async (context) => {
  const user = await openInBrowser(context);
  const { page, dialog } = user;
  await user.goTo('Constellation');
  await user.click('Generate a layout…');
  await user.see('none with fewer than 10 strips covers 95 %', dialog.locator('[aria-busy=false]'));
  const promised = await dialog.getByText(/^\d+ %$/).textContent();
  await user.shoot('generator');
  await user.click('Generate and show the plan…');
  await user.see('Not surveyed.', page.frameLocator('iframe'));
  await user.shoot('generator-plan');
  expect(readFileSync(await user.save(() => user.click('Save…', dialog)), 'utf8')).toContain('078-00088-0004');
  await dialog.getByText('Close', { exact: true }).click();

  await page.getByLabel('Disc 5001: Generated, not surveyed').waitFor();
  await user.tab('Coverage');
  await user.see(`${promised} covered at 1.3 m above the floor`);
  await user.tab('Checks');
  await user.see('Generated, and not surveyed: discs 5001');

  await user.click('Import…');
  await dialog.getByLabel('Paste cells').fill(SURVEY);
  await user.click('Next', dialog);
  await dialog.getByLabel('Import as').selectOption('resurvey');
  await user.click('Update positions');
  await user.see('Generated, and not surveyed: discs 5003');
  await user.tab('Discs');
  await page.getByLabel('Disc 5001: Imported or declared, method not known').waitFor();
  await page.getByLabel('Disc 5002 X', { exact: true }).fill('-1.701');
  await page.keyboard.press('Enter');
  await page.getByLabel('Disc 5002: Placed by hand').waitFor();
  await user.shoot('generator-marks');

  await user.tab('Checks');
  await page.getByText('Placed by hand, and not surveyed: disc 5002').click();
  await user.click('Mark 1 disc as surveyed…');
  await user.click('Mark as surveyed', dialog);
  await page.getByText('Placed by hand, and not surveyed').waitFor({ state: 'detached' });
});

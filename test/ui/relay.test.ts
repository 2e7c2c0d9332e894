import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { programAt } from '#test/relay/support';
import { openInBrowser } from '#test/support/ui';

test('the Console relays another program, lists what it changed and saves the recording', async (context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  await user.connect('sim:ceiling');
  await user.goTo('Console');
  await page.getByLabel('TCP or serial port').fill('0');
  const flip = () => page.getByRole('switch', { name: 'Relay' }).click();
  await flip();
  await user.see('Waiting for a program');
  const program = await programAt(await page.getByText(/^tcp:\/\/127\.0\.0\.1:\d+$/).innerText());
  program.write('uMEthIp\r\nMXyz1,4321\r\nMCF\r\nP');
  await user.see(/^Program at /);
  await page
    .getByRole('log')
    .locator('div', { hasText: /^\S+ > programMXyz1,4321/ })
    .first()
    .waitFor();
  await user.shoot('relay-running');

  await flip();
  await user.see('Position units: Inches -> Centimetres');
  await user.shoot('relay-changes');
  await user.click('Save recording…');
  await user.see('Disc positions and IDs', user.dialog);
  await user.shoot('relay-preview');
  await user.click('Save', user.dialog);
  await user.see(/^Saved as /, user.dialog);
  expect(readdirSync(join(user.home, 'exports'))).toEqual([expect.stringMatching(/\.sxrelay$/)]);
});

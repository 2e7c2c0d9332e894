import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNITS } from '#shared/simulator/units';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';

async function dial(user, address) {
  const { hostname, port } = new URL(address);
  const panel = user.page.getByRole('region', { name: 'Ethernet' });
  await panel.getByLabel('Address', { exact: true }).first().fill(hostname);
  await panel.getByLabel('TCP port').fill(port);
  await user.click('Connect', panel);
}

test('the probe shows what differs first, and saves it', async (context) => {
  const { address } = await trackerOnTcp({ quirks: { shortStatus: true, ignored: ['MConfigLockMode'] } });
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.shoot('connected');
  await user.click('Probe…');
  await user.shoot('probe-busy');
  await user.see(/2 differences/, user.dialog);
  expect(await user.dialog.getByRole('row').nth(1).innerText()).toMatch(/Differs\s+status-length/);
  await user.shoot('probe');
  const path = await user.save(() => user.click('Save with raw answers…'));
  expect(readFileSync(path, 'utf8')).toMatch(/differs +lock-query[^]*MInfoSystem:/);
});

test.for([
  ['stuck', 'Send MSystemTest1 and connect'],
  ['flooded', 'Pause the stream and connect'],
])('a %s tracker is offered a way in, except to an observer', async ([name, offer], context) => {
  const { address } = await trackerOnTcp(UNITS[name]);
  const user = await openInBrowser(context);
  await user.goTo('Connect');
  await dial(user, address);
  await user.button(offer).waitFor();
  await user.shoot(`connect-${name}`);
  const observeOnly = user.page.getByRole('switch', { name: 'Observe only' });
  await observeOnly.click();
  await user.button(offer).waitFor({ state: 'hidden' });
  await observeOnly.click();
  await user.click(offer);
  await user.see('Back up now');
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeRecording } from '#shared/relay/recording';
import { scratchFolder } from '#test/support/environment';
import { clicksOf, drawSitting, recordSitting } from '#test/support/isdemo';
import { playSitting, socketTo, unitOnTcp } from '#test/support/isdemo-live';
import { openInBrowser } from '#test/support/ui';

const SITTING = drawSitting(1);

async function atTheWizard(context) {
  const { unit, address } = await unitOnTcp(SITTING);
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.goTo('Wireless');
  await user.click('Learn now…');
  return { unit, user };
}

async function statePorts({ page }, ports) {
  for (const [row, { port, channel, linkId }] of ports.entries()) {
    for (const [label, value] of Object.entries({ Port: port, Channel: channel, 'Link ID': linkId }))
      await page.getByLabel(`${label} of change ${row + 1}`).fill(String(value));
  }
}

const stateMode = ({ dialog }) =>
  dialog.getByLabel('Mode', { exact: true }).selectOption(SITTING.before.radios.anonymous ? 'anonymous' : 'normal');

async function stateVolumes({ dialog }) {
  await dialog.getByLabel('Changed to').selectOption(String(SITTING.otherVolume));
  await dialog.getByLabel('Then back to').selectOption(String(SITTING.before.volume));
}

async function startRelay(user) {
  await user.dialog.getByLabel('TCP port').fill('0');
  await user.click('Start the relay');
  const [, port] = /port (\d+)/i.exec(await user.dialog.getByText(/Network Port \d+/).innerText());
  return socketTo(`tcp://127.0.0.1:${port}`);
}

async function confirmAndStore(user) {
  const readBack = user.dialog.getByRole('table', { name: 'Read back' });
  for (const { channel, linkId } of SITTING.ports) await user.see(`Channel ${channel}, link ID ${linkId}`, readBack);
  expect(await user.button('Approve and store').isDisabled()).toBe(true);
  await user.dialog.getByLabel('This is what the tracker holds').check();
  await user.click('Approve and store');
  await user.see('The profile is stored');
}

test('the wizard goes from no profile to a verified write', { timeout: 300_000 }, async (context) => {
  const { unit, user } = await atTheWizard(context);
  const { page, dialog } = user;
  await user.shoot('wizard-start');
  const isdemo = await startRelay(user);
  const current = dialog.locator('[aria-current=step]');
  const clicks = clicksOf(SITTING);
  const doInIsdemo = (wanted) =>
    playSitting(
      SITTING,
      unit,
      isdemo,
      clicks.filter(({ step }) => step === wanted),
    );
  const goOnFrom = async (title, button = 'Next') => {
    await current.filter({ hasText: title }).getByText('Seen', { exact: true }).waitFor();
    await user.click(button);
    await current.filter({ hasText: title }).waitFor({ state: 'detached' });
  };

  await user.see('Watching for this');
  await user.shoot('wizard-waiting');
  await doInIsdemo('open');
  await goOnFrom('Open the wireless window');
  await statePorts(user, SITTING.ports);
  await user.shoot('wizard-ports');
  await doInIsdemo('ports');
  await goOnFrom('Set two ports');
  await goOnFrom('Apply');
  await doInIsdemo('search');
  await goOnFrom('Search');
  await stateMode(user);
  await doInIsdemo('mode');
  await goOnFrom('Change the mode');
  await stateVolumes(user);
  await doInIsdemo('volume');
  await user.shoot('wizard-volume');
  await goOnFrom('Change the volume');
  await doInIsdemo('systemLog');
  await doInIsdemo(undefined);
  await goOnFrom('Fetch the system log', 'Finish and learn');

  await user.see('Share a receiver', dialog.getByRole('region', { name: 'Not learned' }));
  await user.shoot('wizard-confirm');
  await confirmAndStore(user);
  await user.see('Put your radios back');
  await user.shoot('wizard-end');
  await user.click('Save recording…');
  await user.see('What this recording reveals');
  await user.shoot('wizard-preview');
  await user.click('Save');
  const saved = (await page.getByText(/^Saved as /).innerText()).slice('Saved as '.length);
  expect(readFileSync(saved, 'utf8')).toContain('sextant-relay-recording');
  await user.click('Done', page.getByRole('dialog', { name: 'What this recording reveals' }));
  await user.click('Done');

  const { port, channel, linkId } = SITTING.fresh;
  await page.getByLabel(`Port ${port} radio`).selectOption('2.4 GHz');
  await page.getByLabel(`Port ${port} channel`).selectOption(String(channel));
  await page.getByLabel(`Port ${port} link ID`).fill(String(linkId));
  await user.click('Review and apply…');
  await user.click('Send and verify', dialog);
  await user.see(/^Verified$/, dialog);
  expect(unit.live.ports[port]).toEqual({ channel, linkId });
  await user.click('Done', dialog);
  await user.shoot('wizard-after');
});

test('a sitting in which nothing is done stores nothing, and gives the tracker back', async (context) => {
  const { user } = await atTheWizard(context);
  const current = user.dialog.locator('[aria-current=step]');
  await startRelay(user);
  for (let step = 0; step < 7; step++) {
    const title = await current.innerText();
    await user.click('Skip');
    await current.filter({ hasText: title }).waitFor({ state: 'detached' });
  }
  await user.dialog.getByRole('alert').waitFor();
  await user.shoot('wizard-failed');
  await user.click('Store nothing');
  await user.see('No profile was stored');
  await user.shoot('wizard-given-up');
  await user.click('Done');
  await user.button('Learn now…').waitFor();
});

test('a recording from a file is learned once a mistyped value is corrected', async (context) => {
  const { unit, user } = await atTheWizard(context);
  const { chunks, unit: recorded } = recordSitting(SITTING);
  Object.assign(unit, { staged: recorded.staged, live: recorded.live });
  const path = join(scratchFolder(), 'visit.sxrelay');
  writeFileSync(path, 'Not a recording\n');
  await user.open(path, 'From a recording…');
  await user.see('visit.sxrelay', user.dialog.getByRole('alert'));
  writeFileSync(path, writeRecording({ firmware: '4.2900', chunks }));
  await user.open(path, 'From a recording…');

  const [first, second] = SITTING.ports;
  await statePorts(user, [{ ...first, linkId: first.linkId + 7 }, second]);
  await stateMode(user);
  await stateVolumes(user);
  await user.shoot('wizard-file');
  await user.click('Learn');
  await user.dialog.getByRole('alert').waitFor();
  await statePorts(user, SITTING.ports);
  await user.click('Learn');
  await confirmAndStore(user);
});

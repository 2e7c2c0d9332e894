import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';

async function type(user, label, value) {
  await user.page.getByLabel(label, { exact: true }).first().fill(value);
  await user.page.keyboard.press('Enter');
}

async function switchTo(user, address, screen) {
  await user.connect(address);
  await user.see(new RegExp(`^Connected to .* on ${address}$`));
  await user.goTo(screen);
}

async function disconnect(user) {
  await user.goTo('Connect');
  await user.click('Disconnect');
  await user.button('Disconnect').waitFor({ state: 'detached' });
}

test("the editor shows the tracker's discs, and says how an edited site differs from them", async (context) => {
  const { tracker, address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const { page, dialog } = user;
  const bar = page.getByRole('group', { name: 'Comparison with the tracker' });
  await user.goTo('Constellation');
  await user.see('Not compared: no tracker is connected', bar);

  await switchTo(user, 'sim:hall', 'Constellation');
  await user.see('Same as the tracker', bar);
  await user.see('Loaded from the tracker', bar);
  expect(await page.getByText('(edited)').count()).toBe(0);
  expect(await user.button('Undo').isDisabled()).toBe(true);
  await user.shoot('truth-same');

  // Discs that were only loaded give way to the next tracker's, and are no part of the draft.
  await disconnect(user);
  await switchTo(user, address, 'Constellation');
  await user.see(/^18 discs/);
  await user.see('Same as the tracker', bar);
  const draft = () => JSON.parse(readFileSync(join(user.home, 'drafts/site.json'), 'utf8')).state;
  await expect.poll(() => draft().site.discs).toEqual([]);

  await type(user, 'Disc 5008 Z', '-3.01');
  await user.see('Stations use other discs', bar);
  await user.shoot('truth-differs');
  await bar.getByRole('button', { name: '1 difference' }).click();
  await user.see('moved 10.0 mm', dialog);
  await user.shoot('truth-differences');
  await user.click("Use the tracker's discs");
  await user.see('Replace your unsaved discs?');
  await user.click('Cancel', dialog);
  await user.see('1 difference', bar);

  await user.click('Review and send…');
  await user.button('Send and verify').waitFor();
  tracker.powerCycle(1e9);
  await user.see('The link is down, so this cannot be sent.', dialog);
  expect(await user.button('Send and verify').isDisabled()).toBe(true);
  await user.see('Not compared: the link is down');
  await user.shoot('truth-link-down');
  tracker.powerCycle(0);
  await user.sendAndVerify();
  await user.see('Same as the tracker', bar);

  // Undo goes back to the discs that were loaded, and the next reading leaves them alone.
  await user.click('Undo');
  await user.click('Review and send…');
  await user.button('Send and verify', dialog).waitFor();
  await user.click('Cancel', dialog);
  await user.see('1 difference', bar);

  // Edited discs are the site's, and stay.
  await user.goTo('Connect');
  await page.getByRole('region', { name: 'Simulated sites' }).getByRole('button', { name: /^hall/ }).click();
  await user.see('its next restart loses them', dialog);
  await user.click('Disconnect and connect');
  await user.see(/^Connected to .* on sim:hall$/);
  await user.goTo('Constellation');
  await user.see(/^18 discs/);
  await user.see('Stations use other discs: those of sim:hall', bar);
  await user.shoot('truth-foreign');
});

test('edited settings wait for their own tracker, and ending a replay goes back to it', async (context) => {
  const home = scratchFolder();
  mkdirSync(join(home, 'drafts'));
  writeFileSync(join(home, 'drafts/site.json'), '{"state":{},"version":99}');
  const user = await openInBrowser(context, { home });
  const { page } = user;
  await user.see('The draft of the site was written by a later Sextant, so it was set aside.');
  await user.shoot('truth-set-aside');
  await user.click('Dismiss');

  const prediction = () => page.getByLabel('Station 1 prediction', { exact: true }).first().inputValue();
  await switchTo(user, 'sim:ceiling', 'Stations');
  await type(user, 'Station 1 prediction', '35');
  await disconnect(user);
  await switchTo(user, 'sim:cave', 'Stations');
  expect(await prediction()).toBe('0');
  await disconnect(user);
  await switchTo(user, 'sim:ceiling', 'Stations');
  expect(await prediction()).toBe('35');

  await user.click('Review and apply…');
  await user.sendAndVerify();
  await user.goTo('Capture');
  await user.click('Start recording');
  await user.see(/Recording (?!0:00)\d/);
  await user.click('Stop recording');
  await user.click('Replay');
  await user.see('its next restart loses them', user.dialog);
  await user.click('Disconnect and play');
  await user.see(/^Replaying/);
  await user.click('End replay');
  await user.goTo('Connect');
  await user.see(/^Connected to .* on sim:ceiling$/);
});

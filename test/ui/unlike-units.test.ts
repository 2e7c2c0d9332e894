import { expect, test } from 'vitest';
import { combineUnits } from '#shared/simulator/units';
import { scratchFile } from '#test/support/environment';
import { pseudoTerminal, trackerOnTcp } from '#test/support/processes';
import { constellationFile, CONSTELLATIONS, discsInFile, discsInText, SIX_DISCS } from '#test/support/scripts';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

async function review(user, address, file) {
  await user.connect(address);
  await user.goTo('Scripts');
  await user.open(file);
  await user.click('Review and send…');
}

test.for(CONSTELLATIONS)(
  '%s goes through the packaged app into a locked, slow unit whose list stops short',
  { timeout: 300_000 },
  async (name, context) => {
    const file = constellationFile(context, name);
    const unit = combineUnits(['locked', 'slow', 'slow-list']);
    const { tracker, server } = await trackerOnTcp({
      ...unit,
      quirks: { listLimit: 4 },
      pace: { ...unit.pace, commandMs: 15 },
    });
    const user = await openDesktopApp(context);
    await review(user, await pseudoTerminal(context, server.port), file);
    await user.dialog.getByLabel('Save in the tracker once verified').check();
    await user.shoot('send-locked');
    await user.click('Unlock, send and lock again', user.dialog);
    // This unit is read slot by slot, four times over.
    await user.dialog.getByText('Saved in the tracker. It is locked again.').waitFor({ timeout: 200_000 });
    await user.shoot('send-locked-done');
    expect(tracker.memory.saved).toMatchObject({ discs: discsInFile(file), system: { lockMode: 1 } });
  },
);

test('a line that does not stick is named, and the rest is sent without it', async (context) => {
  const { tracker, address } = await trackerOnTcp({ quirks: { ignored: ['ML'], fixedCompass: true } });
  const user = await openInBrowser(context);
  await review(user, address, scratchFile('site.txt', `${SIX_DISCS}ML0\r\nMH1,0\r\n`));
  await user.click('Send and verify', user.dialog);
  await user.see('Disc LEDs is On, not Off', user.dialog);
  await user.shoot('send-stuck');
  await user.click('Send without that line…', user.dialog);
  await user.see('Left out: line 9.', user.dialog);
  await user.dialog.getByLabel('Save in the tracker once verified').check();
  await user.dialog.getByLabel('Restart to prove it').check();
  await user.click('Send and verify', user.dialog);
  await user.see(/compass is Full, not Off.*still there after a restart/, user.dialog);
  await user.shoot('send-kept');
  expect(tracker.memory.saved.discs).toEqual(discsInText(SIX_DISCS));
});

test('writing over a constellation that cannot be read needs a tick, and is not called verified', async (context) => {
  const { tracker, address } = await trackerOnTcp(combineUnits(['no-list']));
  const user = await openInBrowser(context);
  await review(user, address, scratchFile('site.txt', SIX_DISCS));
  expect(await user.button('Send and verify', user.dialog).isDisabled()).toBe(true);
  await user.dialog.getByLabel(/Writing over it cannot be undone/).check();
  await user.shoot('send-unreadable');
  await user.click('Send and verify', user.dialog);
  await user.see(/^Not verified$/, user.dialog);
  await user.shoot('send-unreadable-done');
  expect(tracker.memory.discs).toEqual(discsInText(SIX_DISCS));
});

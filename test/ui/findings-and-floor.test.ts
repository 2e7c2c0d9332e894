import { expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { scratchFile } from '#test/support/environment';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';

test("the self-test is not green over the tracker's own complaint", async (context) => {
  const { tracker, address } = await trackerOnTcp();
  tracker.room.faults.deadDiscIds.push(5018);
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.goTo('Self-test');
  await user.click('Run checks and level 1');
  await user.see(/The self-test says "SoniDisc 5018/);
  expect(await user.page.locator('pre mark').allTextContents()).toEqual([
    'SoniDisc 5018 is configured but was not found',
  ]);
  expect(await user.page.getByText('Nothing wrong was found').count()).toBe(0);
  await user.shoot('self-test-findings');
});

test('coverage asks for the floor, and uses the answer', async (context) => {
  const user = await openInBrowser(context);
  await user.goTo('Constellation');
  await user.open(scratchFile('discs.txt', writeScript(constellationCommands(SITES.ceiling.discs))), 'Open a file…');
  await user.tab('Coverage');
  await user.see('above the assumed floor');
  await user.shoot('floor-unknown');
  await user.click('Set floor…');
  await user.dialog.getByLabel('Z of the floor').fill('-0.5');
  await user.shoot('floor-asked');
  await user.click('Set', user.dialog);
  await user.see(/Slice at Z -1\.8/);
  await user.see('above the floor');
  await user.tab('Site');
  await user.see(/at Z -0\.50/);
  await user.shoot('floor-known');
});

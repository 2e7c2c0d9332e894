import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boxAround } from '#shared/common/vector';
import { SITES } from '#shared/simulator/sites';
import { scratchFile } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { textOf } from '#test/support/report';
import { tell } from '#test/support/rig';
import { carryThrough, flowOf, restAll } from '#test/support/flow';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

/** A native file dialog takes one click on the file and one on its button. */
const FILE_DIALOG_CLICKS = 2;

/** As a surveyor hands it over: north, east and height, in metres. */
function surveyOf(discs) {
  const rows = discs.map(({ id, position: [x, y, z] }) => [id, x, y, -z].join(','));
  return scratchFile('survey.csv', ['Point,North (m),East (m),Height (m)', ...rows].join('\r\n'));
}

/** Counts what the page itself receives, so that no step of the test can go uncounted. */
async function countInputs(page) {
  await page.evaluate(() => {
    window.inputCount = 0;
    for (const type of ['pointerdown', 'keydown']) window.addEventListener(type, () => window.inputCount++, true);
    // A choice from a list takes two clicks, and a test makes it with none.
    window.addEventListener('change', ({ target }) => (window.inputCount += target.tagName === 'SELECT' ? 2 : 0), true);
  });
  return () => page.evaluate(() => window.inputCount);
}

test.for([
  ['empty', SITES.ceiling.discs, 30],
  ['hall', SITES.hall.discs, 40],
])(
  '%s goes from a survey file to the report in few clicks',
  { timeout: 600_000 },
  async ([site, discs, mostClicks], context) => {
    const { tracker, address, commands } = await trackerOnTcp({ site });
    tell(tracker, 'MCC\rMCe\r');
    restAll(tracker, discs, SITES[site].stationCount);
    const user = await openDesktopApp(context);
    const { page, dialog } = user;
    const flow = flowOf(user);
    const shoot = (name) => user.shoot(`commission-${site}-${name}`);

    await user.dial(address);
    const inputCount = await countInputs(page);
    await user.click('Back up now');
    await user.see('Backed up on this computer');
    await shoot('tracker');

    await flow.next('Load the constellation');
    await flow.verdict('Incomplete', 'The tracker holds no discs.');
    await shoot('no-discs');
    await user.open(surveyOf(discs), 'Import a survey…');
    await user.click('Next', dialog);
    await user.click('Import', dialog);
    await user.sendAndVerify();
    await flow.verdict('Passed', `${discs.length} discs in the tracker`);
    await shoot('constellation');

    await flow.next('Confirm the wiring');
    if (site === 'hall') await page.getByLabel('Pace').selectOption('Fast');
    await user.click('Start the running light');
    await page.locator('.lit-disc', { hasText: /50(0[5-9]|[1-9]\d)/ }).waitFor();
    await shoot('wiring');
    await user.button(`Yes, ${discs.length} discs in order`).click({ timeout: 150_000 });
    await flow.verdict('Passed', `${discs.length} of ${discs.length} discs confirmed by eye.`);
    expect(commands.filter((text) => text.startsWith('MLB'))).toEqual(discs.map(({ id }) => `MLB${id}`));

    // The radios and the stations have passed as they are.
    await flow.next('Run the self-test');
    await user.click('Run the self-test', flow.step('Run the self-test'));
    // The tracker still lists the error of the time when it had no discs.
    await flow.verdict(/./, '0510');
    await shoot('old-error');
    await user.click('Clear the errors and run again…');
    await user.click('Send and verify', dialog);
    await flow.verdict('Passed', 'level 1 was run');
    await shoot('self-test');

    await flow.next('Hold still');
    await user.click('Measure all stations');
    await user.see('Measuring. Do not touch it.');
    await shoot('holding');
    await flow.verdict('Passed', "held still within the maker's figures");
    await shoot('held');

    await flow.next('Walk the room');
    await user.click('Start a walk');
    await user.see('Keep walking');
    carryThrough(tracker, boxAround(discs.map(({ position }) => position)));
    await user.see(/^[3-7]\d %$/);
    await shoot('walking');
    await page.getByText('Complete', { exact: true }).waitFor({ timeout: 200_000 });
    await user.click('Finish the walk');
    await flow.verdict(/^Passed/, 'of the working area');
    await shoot('walked');

    await flow.next('Save, restart and lock');
    expect(await user.button('Next: Applications').count()).toBe(0);
    await user.click('Save, restart and lock…');
    await dialog.getByLabel('Lock the saved settings').waitFor();
    expect(await dialog.innerText()).not.toMatch(/\^|MConfig/);
    await shoot('handover');
    await user.click('Save, restart and lock', dialog);
    await user.see('13 of 13 steps done');
    expect(commands).toContain('^Y');
    expect(tracker.memory.saved.system.lockMode).toBe(1);
    await shoot('saved');

    await flow.next('Acceptance report');
    const html = readFileSync(await user.save(() => user.click('Save as HTML…')), 'utf8');
    const clicks = (await inputCount()) + 2 * FILE_DIALOG_CLICKS;
    await context.annotate(`${site}: ${clicks} clicks`);
    expect(clicks).toBeGreaterThan(20);
    expect(clicks).toBeLessThanOrEqual(mostClicks);
    await shoot('report');
    expect(textOf(html)).toContain(`${discs.length} of ${discs.length} discs confirmed by eye.`);
    expect(textOf(html)).toContain('13 of 13 steps done');

    const siteFile = await user.save(() => user.click('Save site'));
    await user.click('Next: Applications');
    await page.getByRole('heading', { level: 1, name: 'Applications' }).waitFor();
    await user.goTo('Connect');
    await user.click('Disconnect');
    await user.button('Disconnect').waitFor({ state: 'detached' });
    const again = ['report', '-t', address, '--site', siteFile, '-o', scratchFile('again.html', '')];
    expect((await sextant(again, { home: user.home })).stdout).toContain('13 of 13 steps done');
  },
);

test('only a tracker that is new to this computer leads to Commission', async (context) => {
  const { address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const title = () => user.page.getByRole('heading', { level: 1 }).innerText();
  await user.goTo('Commission');
  await user.see('Not connected.');
  await user.shoot('commission-offline');
  await user.dial(address);
  expect(await title()).toBe('Commission');
  await user.goTo('Connect');
  await user.click('Disconnect');
  await user.button('Disconnect').waitFor({ state: 'detached' });
  await user.dial(address);
  expect(await title()).toBe('Connect');
});

test(
  'a step that fails, is cut short or is skipped says so, and a walk is heard',
  { timeout: 300_000 },
  async (context) => {
    const { tracker, address } = await trackerOnTcp();
    const { discs } = SITES.ceiling;
    restAll(tracker, discs, 2);
    const user = await openInBrowser(context);
    const { page, dialog } = user;
    const flow = flowOf(user);
    await page.evaluate(() => {
      window.waves = [];
      OscillatorNode.prototype.start = function () {
        window.waves.push(this.type);
      };
      OscillatorNode.prototype.stop = () => undefined;
    });
    const waves = () => page.evaluate(() => [...new Set(window.waves.splice(0))]);
    await user.dial(address);

    await flow.turnTo('Confirm the wiring');
    await user.tab('Strip by strip');
    await user.click('Light it');
    await user.click('Right');
    await flow.verdict('Incomplete', '3 of 18 discs confirmed');
    await user.click('Wrong or dark');
    await flow.verdict('Failed', 'Wrong or dark: 5004, 5005, 5006.');
    await user.shoot('commission-wiring-failed');
    await user.click('Skip…');
    await dialog.getByLabel('Reason').fill('No ladder');
    await user.click('Skip', dialog);
    await flow.verdict('Skipped', 'No ladder');
    await user.click('Do not skip');
    await flow.verdict('Failed', '5004');

    await flow.turnTo('Set up the radios');
    await flow.verdict('Passed', '2 receivers linked.');
    await user.shoot('commission-radios');
    await flow.turnTo('Set up the stations');
    tracker.room.faults.coveredStations = [2];
    await flow.verdict('Failed', 'Station 2 is lost');
    await user.shoot('commission-stations-failed');
    await page.getByRole('switch', { name: 'Station 2' }).click();
    await user.click('Review and apply…');
    await user.sendAndVerify();
    await flow.verdict('Passed', '1 station tracking.');

    await flow.turnTo('Walk the room');
    await user.click('Start a walk');
    await user.see('Keep walking');
    await user.click('Finish the walk');
    await flow.verdict('Incomplete', 'of the working area');

    const lose = async () => {
      tracker.room.faults.coveredStations = [1];
      await user.see(/^Lost$/);
      await user.shoot('commission-walk-lost');
      tracker.room.faults.coveredStations = [];
      await user.see('Keep walking');
    };
    await user.click('Walk again');
    await user.see('Keep walking');
    await user.click('Mute');
    await lose();
    expect(await waves()).toEqual([]);
    await user.click('Mute');
    await lose();
    // Three losses fail a walk however short they were.
    await lose();
    expect(await waves()).toEqual(['sawtooth']);
    carryThrough(tracker, boxAround(discs.map(({ position }) => position)));
    await user.see(/^Complete$/);
    expect(await waves()).toEqual(['triangle']);
    await user.click('Finish the walk');
    await flow.verdict('Failed', /lost/i);
    await user.shoot('commission-walk-failed');

    await flow.turnTo('Save, restart and lock');
    await user.click('Save, restart and lock…');
    await dialog.getByLabel('Restart the tracker').uncheck();
    await dialog.getByLabel('Lock the saved settings').uncheck();
    await user.click('Save', dialog);
    await user.see('The tracker took the save without complaint.');
    expect(tracker.memory.current.system.lockMode).toBe(0);
  },
);

test('a station that is never put down need not be waited for', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  restAll(tracker, SITES.ceiling.discs, 2);
  carryThrough(tracker, boxAround(SITES.ceiling.discs.map(({ position }) => position)));
  const user = await openInBrowser(context);
  const flow = flowOf(user);
  await user.dial(address);
  await flow.turnTo('Hold still');
  await user.click('Measure all stations');
  await user.button('Finish without the others').waitFor();
  await user.shoot('commission-hold-still-waiting');
  await user.click('Finish without the others');
  await flow.verdict('Incomplete', 'Station 1');
  await user.page.getByRole('button', { name: /^Measure .*1 again/ }).waitFor();
});

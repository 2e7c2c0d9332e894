import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { scratchFile } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { textOf } from '#test/support/report';
import { openDesktopApp } from '#test/support/ui';

test(
  'an empty tracker is taken through the whole checklist in the desktop app',
  { timeout: 300_000 },
  async (context) => {
    const { tracker, address, commands } = await trackerOnTcp({ site: 'empty' });
    const user = await openDesktopApp(context);
    const { page, dialog } = user;
    const step = (title) => page.getByRole('region', { name: 'Checklist' }).getByRole('button', { name: title });
    const back = async (doneCount) => {
      await user.goTo('Commission');
      await user.see(`${doneCount} of 13 steps done`);
    };
    const rest = (station, x) =>
      tracker.room.motions.set(station, () => ({ position: [x, 0, -1.3], euler: [0, 0, 0] }));
    rest(1, 0.2);
    rest(2, -0.2);

    await back(0);
    await user.shoot('commission-empty');
    await user.connect(address);
    await back(3);
    await user.click('Back up now');
    await back(4);
    await user.see('The tracker holds no discs.');
    await user.shoot('commission-started');

    await user.click('Open Constellation');
    await user.open(scratchFile('cave.txt', writeScript(constellationCommands(SITES.cave.discs))), 'Open a file…');
    await user.click('Review and send…');
    await user.sendAndVerify();
    await back(6);

    await user.click('Skip…');
    await dialog.getByLabel('Reason').fill('No ladder');
    await user.click('Skip', dialog);
    await user.see('6 of 13 steps done, 1 skipped');
    await step('Confirm the wiring').click();
    await user.click('Open Constellation');
    await user.click('Light disc 5001');
    for (let count = 1; count <= 18; count++) {
      await user.click('Right one');
      await user.see(`${count} of 18 confirmed`);
    }
    await back(7);

    await user.click('Open Self-test');
    await user.click('Run checks and level 1');
    await user.see("The tracker's error list holds 0510");
    await user.see('Error 0510');
    await user.shoot('commission-old-error');
    await user.tab('Errors');
    await user.click('Clear…');
    await user.sendAndVerify();
    await user.click('Run checks and level 1');
    await user.see('Nothing wrong was found');
    await expect.poll(() => commands).toContain('MSystemTest1');
    await user.click('Back to the checklist');
    await user.see('8 of 13 steps done');

    await user.click('Open Live');
    for (const station of ['1', '2']) {
      await user.tab(station);
      await user.click('Measure');
      await user.see('Position jitter, RMS');
    }
    await back(9);

    await user.click('Open Constellation');
    tracker.room.motions.set(1, (timeS) => ({
      position: [0.9 * Math.sin(1.3 * timeS), 0.9 * Math.sin(0.8 * timeS), -1.3],
      euler: [0, 0, 0],
    }));
    await user.tab('1');
    await user.click('Start a walk');
    await user.see(/ ([4-9]\d|1\d\d) places/);
    await user.click('Finish the walk');
    await back(10);

    await user.click('Save in tracker…');
    await user.click('Save in tracker', dialog);
    await user.click('Done', dialog);
    await back(11);
    await user.click('Save and restart…');
    await dialog.getByLabel(/\^Y/).check();
    await user.sendAndVerify();
    await back(12);
    await user.click('Lock…');
    await user.sendAndVerify();
    await back(13);

    await page.getByLabel('Site name').fill('North <b>CAVE</b>');
    await page.getByLabel('Technician').fill('Night shift');
    const html = readFileSync(await user.save(() => user.click('Save as HTML…')), 'utf8');
    await user.shoot('commission-complete');
    const text = textOf(html);
    for (const part of [
      'North <b>CAVE</b> ✓ Complete: 13 of 13 steps done.',
      `IS900VET (simulated), firmware 4.2900, on ${address}`,
      'Technician Night shift',
      'SIMULATED: no real tracker was measured',
      '18 of 18 discs confirmed by eye.',
      'Restart and confirm ✓ Done',
      'Open findings None.',
      '5016, 5017, 5018 6 ft',
      'Channel 15, link ID 20417 ok',
      'Configuration lock Saved settings locked',
      '5001 -0.9144 -1.5000 -3.0000 0.00, 0.71, 0.71',
      'MCF18,',
    ])
      expect(text).toContain(part);
    expect(text).toMatch(/Station 2, wireless Found Maker Result Position jitter, RMS 0\.\d\d mm 1\.5 mm ✓ Within/);
    expect(text).toMatch(/Coverage \d+\.\d % of the room/);
    expect(html.match(/<svg/g)).toHaveLength(4);

    const pdf = readFileSync(await user.save(() => user.click('Save as PDF…')));
    if (process.env.SEXTANT_SCREENSHOTS) writeFileSync(`${process.env.SEXTANT_SCREENSHOTS}/report.pdf`, pdf);
    expect(pdf.subarray(0, 5).toString()).toBe('%PDF-');
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g).length).toBeGreaterThan(3);

    const site = await user.save(() => user.click('Save site'));
    await user.goTo('Connect');
    await user.click('Disconnect');
    await back(4);
    tracker.powerCycle(0);
    const { stdout } = await sextant(['report', '-t', address, '--site', site, '-o', scratchFile('again.html', '')], {
      home: user.home,
    });
    expect(stdout).toContain('Complete: 13 of 13 steps done.');
  },
);

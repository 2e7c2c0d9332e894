import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { textOf } from '#test/support/report';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

const step = (user, name) => user.page.getByRole('region', { name });

async function note(user, label, enter) {
  await user.page.getByRole('button', { name: new RegExp(`^Note ${label}`) }).click();
  await enter(user.page.getByLabel('The panel shows'));
  await user.click('Keep note');
}

test('notes and the upgrade checklist outlast new firmware, a blank tracker and a closed app', async (context) => {
  const old = await trackerOnTcp({ quirks: { firmware: '4.2600' } });
  tell(old.tracker, 'uMEthIp127.0.0.2\r');
  const first = await openInBrowser(context);
  const { home } = first;
  await first.connect(old.address);
  await first.goTo('System');
  await first.see('Communication › Ethernet › Subnet Mask');
  await note(first, 'Subnet mask', (input) => input.fill('255.0.255.0'));
  await first.see('Subnet mask must be a mask such as 255.255.255.0.');
  await first.shoot('panel-refused');
  await first.page.getByLabel('The panel shows').fill('255.255.252.0');
  await first.click('Keep note');
  await first.see(/255\.255\.252\.0, noted by the user on \d{4}-/);
  await first.shoot('panel-settings');
  expect(await first.page.getByText('Binary records are about half').count()).toBe(0);
  await first.page.getByLabel('Show help').check();
  await first.see('Binary records are about half');

  await first.tab('Firmware upgrade');
  await first.see('A learned radio profile is tied to its firmware version');
  await first.shoot('upgrade-empty');
  await first.click('Back up now');
  await note(first, 'Ultrasonic volume', (input) => input.selectOption('Med'));
  await first.see('2 of 5 values noted.');
  const site = await first.save(() => first.click('Save the site'));
  await first.shoot('upgrade-begun');
  await expect.poll(() => first.page.getByText('has unsaved changes').count()).toBe(0);
  await expect.poll(() => readFileSync(join(home, 'drafts', 'firmware-upgrade.json'), 'utf8')).toContain('Med');
  await first.page.close();
  first.server.child.kill();
  await first.server.closed;

  // The upgraded unit has lost everything, and answers at another address.
  const { tracker, address } = await trackerOnTcp({ quirks: { firmware: '4.3000' } });
  tell(tracker, 'W');
  const user = await openInBrowser(context, { home });
  await user.goTo('System');
  await user.see('255.255.252.0', step(user, '2. Note'));
  await user.see('The IP address was 127.0.0.2.');
  await user.connect(address);
  await user.goTo('System');
  await user.see('is not recognised as the one backed up');
  expect(await user.button('Restore the backup…').getAttribute('aria-disabled')).toBe('true');
  await user.shoot('upgrade-stranger');
  await user.click('It is the same tracker…');
  await user.click('It is', user.dialog);
  await user.see('The firmware was 4.2600, and is now 4.3000.');
  await user.click('Compare now');
  await user.see(/Not as in the backup\. .* 18 discs added/);
  await step(user, '5. Compare').scrollIntoViewIfNeeded();
  await user.shoot('upgrade-differs');

  await user.click('Restore the backup…');
  await user.dialog.getByLabel(/Changes the network settings/).check();
  await user.sendAndVerify({ save: true });
  await step(user, '4. Restore').getByRole('img', { name: 'good' }).waitFor();
  expect(tracker.memory.saved.system.units).toBe('centimetres');
  expect(tracker.memory.saved.discs).toHaveLength(old.tracker.memory.current.discs.length);
  await user.click('Compare now');
  await user.see('The tracker holds everything that is in the backup.');
  await user.shoot('upgrade-done');
  await user.click('Finish');
  await user.tab('Firmware upgrade');
  await user.see('Start here.');
  await user.goTo('Connect');
  await user.click('Disconnect');
  await user.see('Not connected');

  const run = (...args) => sextant([...args, '-t', address, '--site', site], { home });
  const refused = await run('note', '--baud-rate', '9600', '--tcp-port', '70000');
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('TCP port must be') });
  const { stdout } = await run('note', '--tcp-port', '5006', '--json');
  expect(JSON.parse(stdout).notes.map(({ value }) => value)).toEqual(['255.255.252.0', '5006', 'Med']);
  const output = join(scratchFolder(), 'report.html');
  await run('report', '-o', output);
  expect(textOf(readFileSync(output, 'utf8'))).toMatch(
    /Noted by the user, and not read .* 255\.255\.252\.0 \S+ \S+ UTC, when the firmware was 4\.2600 .* TCP port 5006/,
  );
}, 240_000);

import { expect, test } from 'vitest';
import { combineUnits } from '#shared/simulator/units';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { sextant, startCli, trackerOnTcp } from '#test/support/processes';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

async function sender(unit, script = SIX_DISCS) {
  const { tracker, address } = await trackerOnTcp(unit);
  const file = scratchFile('site.txt', script);
  const run = (name, ...args) => sextant([name, file, '-t', address, '--json', ...args]);
  return { tracker, address, file, run, send: (...args) => run('send', '--yes', ...args) };
}

test('a locked unit is refused, and with --unlock written, saved, restarted and locked again', async () => {
  const { tracker, send } = await sender(combineUnits(['locked']));
  expect(await send('--save')).toMatchObject({ code: 1, stderr: expect.stringContaining('--unlock') });
  const done = await send('--restart', '--unlock');
  expect([done.code, done.json()]).toMatchObject([0, { saved: true, saveProof: 'restart' }]);
  expect(tracker.memory.saved).toMatchObject({ discs: discsInText(SIX_DISCS), system: { lockMode: 1 } });
});

test('a save to a unit whose lock cannot be read warns and exits 0', async () => {
  const { code, stderr, json } = await (await sender(combineUnits(['hidden-lock']))).send('--save');
  expect([code, json()]).toMatchObject([0, { verified: true, saved: false, saveProof: 'none' }]);
  expect(stderr).toContain('Warning: The save was sent');
});

test('a line that does not stick can be left out', async () => {
  const { send } = await sender({ quirks: { ignored: ['ML'] } }, `${SIX_DISCS}ML0`);
  expect(await send()).toMatchObject({ code: 1, stderr: expect.stringContaining('--skip-lines 9') });
  expect((await send('--skip-lines', '9')).code).toBe(0);
  expect((await send('--skip-lines', '2')).code).toBe(2);
});

test('a constellation that cannot be read equals none, and is written over only with --allow overwrite', async () => {
  const { tracker, run, send } = await sender(combineUnits(['overflowed-disc']), 'MCC\r\nMCe\r\n');
  const compared = await run('diff');
  expect([compared.code, compared.json()]).toMatchObject([1, { equal: false, uncompared: ['The constellation'] }]);
  expect([(await send()).code, tracker.memory.discs.length]).toEqual([1, 18]);
  expect([(await send('--allow', 'overwrite')).code, tracker.memory.discs.length]).toEqual([0, 0]);
});

test('a send that is killed is explained at the next connection', async () => {
  const { tracker, address, file } = await sender(combineUnits(['locked']));
  const home = scratchFolder();
  const sending = startCli(['send', file, '-t', address, '--yes', '--save', '--unlock'], { home });
  tracker.events.on('command', (text) => text === 'MCe' && sending.child.kill('SIGKILL'));
  await sending.closed;
  const { stderr } = await sextant(['info', '-t', address], { home });
  expect(stderr).toMatch(/site\.txt/);
  expect(stderr).toMatch(/unlocked/);
});

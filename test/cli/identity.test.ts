import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';

test('a tracker is named, doubted on a new port once it differs, and vouched for', async () => {
  const home = scratchFolder();
  const [first, second] = [await trackerOnTcp(), await trackerOnTcp()];
  const run = (...args) => sextant(args, { home });
  expect((await run('name', 'Lab 2', '-t', first.address)).stdout).toBe('This is Lab 2.\n');
  tell(second.tracker, 'Mp1,30\r');
  const doubted = await run('info', '-t', second.address);
  expect(doubted).toMatchObject({ code: 0, stderr: expect.stringContaining('If it is Lab 2 (18 discs') });
  expect((await run('name', '--same-as', 'Lab 3', '-t', second.address)).code).toBe(2);
  expect((await run('name', '--same-as', 'lab 2', '-t', second.address)).stdout).toBe('This is Lab 2.\n');
  expect((await run('trackers', '--json')).json().trackers).toMatchObject([{ name: 'Lab 2', address: second.address }]);
});

test('the command that is printed for an empty tracker restores it', async () => {
  const home = scratchFolder();
  const { tracker, address } = await trackerOnTcp();
  await sextant(['info', '-t', address], { home });
  tell(tracker, 'MCC\rMCe\r');
  const { stderr } = await sextant(['info', '-t', address], { home });
  const [, backup] = /vanished\. To restore it:\n.*"(.+)"/.exec(stderr);
  expect((await sextant(['send', backup, '-t', address, '--yes'], { home })).code).toBe(0);
  expect(tracker.memory.discs).toHaveLength(18);
  expect((await sextant(['info', '-t', address], { home })).stderr).not.toContain('Warning');
});

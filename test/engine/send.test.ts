import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connectedRig, tell } from '#test/support/rig';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

test('backs up, sends commands only, reads back, and only then saves', async () => {
  const { tracker, cable, send, api, home } = await connectedRig();
  const report = await send(`Wall of the West lab\n# W\n^K\n${SIX_DISCS}Mp1,0\nMZ\nS`);
  expect(report).toMatchObject({ outcome: 'verified', saved: true, unverified: [expect.stringContaining('MZ')] });
  expect(report.lines.map(({ outcome }) => outcome)).toEqual([
    'unverified',
    ...Array(8).fill('verified'),
    'unchanged',
    'unverified',
    'skipped',
  ]);
  expect(tracker.memory.saved.discs).toEqual(discsInText(SIX_DISCS));
  expect(cable.sent).not.toContain('W');
  expect(cable.sent.indexOf('\x0b')).toBeGreaterThan(cable.sent.lastIndexOf('MCF\r'));
  expect(discsInText(readFileSync(join(home, 'backups', report.backupId), 'utf8'))).toHaveLength(18);
  expect(await api.call('scripts.history')).toMatchObject([{ outcome: 'verified', backupId: report.backupId }]);
});

test('a retrieved script restores every setting after a factory reset', async () => {
  const { tracker, send, api } = await connectedRig();
  await send(
    'fu\nl3,1\nO2,2,11,22,23,1\nN2,1.234,0,-20\nA1,50,60,70,50,61,70,49,60,70\nG1,1,2,3\nV3,3,3,0,-3,-3,-4\nMH1,1\nMG3,90\nMt\nMBF',
  );
  const script = await api.call('scripts.retrieve');
  const { system, stations } = tracker.memory.current;
  await send('W', { chooseAll: true });
  expect(tracker.memory.discs).toEqual([]);
  await send(script);
  expect(await api.call('scripts.retrieve')).toBe(script);
  expect(tracker.memory.current).toMatchObject({
    stations,
    system: { ...system, genlock: { state: 'internal', rateHz: 90 } },
  });
});

test('never has more than 256 bytes unacknowledged', async () => {
  const { api: hall } = await connectedRig({ site: 'hall' });
  const { cable, send } = await connectedRig({ site: 'empty' });
  expect((await send(await hall.call('scripts.retrieve'))).outcome).toBe('verified');
  expect(Math.max(...cable.sent.split(/(?<=MS\r)/).map((part) => part.length))).toBeLessThanOrEqual(256);
});

test.each([
  ['a malformed command', `${SIX_DISCS}Mp1,x`, 'line 9'],
  ['an unconfirmed reset', `W\n${SIX_DISCS}`, 'factory reset|Erases'],
  ['an unconfirmed unknown command', `${SIX_DISCS}MRadio1,4`, 'MRadio1,4'],
])('%s stops the send before anything is written', async (_, script, message) => {
  const { tracker, send } = await connectedRig();
  const before = tracker.memory.current;
  await expect(send(script)).rejects.toMatchObject({ code: 'bad-input', message: expect.stringMatching(message) });
  expect(tracker.memory.current).toBe(before);
});

test('writes nothing when the backup cannot be stored', async () => {
  const { tracker, send, home } = await connectedRig();
  rmSync(join(home, 'backups'), { recursive: true });
  writeFileSync(join(home, 'backups'), '');
  await expect(send(SIX_DISCS)).rejects.toMatchObject({ code: 'storage' });
  expect(tracker.memory.discs).toHaveLength(18);
});

test('writes nothing when the tracker changed after the review', async () => {
  const { tracker, api } = await connectedRig({ timing: { freshMs: 0 } });
  const review = await api.call('scripts.review', { script: 'Mp1,20', title: 'test' });
  tell(tracker, 'Mp1,5\r');
  await expect(api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false })).rejects.toMatchObject({
    code: 'tracker-changed',
  });
});

test('link and lock lines go only when chosen, and then last', async () => {
  const { tracker, cable, send } = await connectedRig();
  const script = 'MConfigLockMode2\no96,N,8,0\nMEthUdpPort5002\nMp1,20';
  expect((await send(script)).lines.map(({ outcome }) => outcome)).toEqual([
    'skipped',
    'skipped',
    'skipped',
    'verified',
  ]);
  expect(cable.sent).not.toMatch(/Mode2|o96|5002/);
  cable.sent = '';
  await send(script.replace('20', '30'), { chooseAll: true, save: true });
  expect(cable.sent.replaceAll('\x0b', '^K').match(/Mode2|o96|5002|Mp1,30|\^K/g)).toEqual([
    'Mp1,30',
    '5002',
    'o96',
    '^K',
    '^K',
    'Mode2',
  ]);
  expect(tracker.memory.saved.system).toMatchObject({ lockMode: 2, udpPort: 5002, serial: { baud: 9600 } });
});

test('a script can unlock the tracker that it is for', async () => {
  const { tracker, send } = await connectedRig();
  await send('MConfigLockMode2', { chooseAll: true });
  expect(await send(`${SIX_DISCS}MConfigLockMode0`, { chooseAll: true })).toMatchObject({ outcome: 'verified' });
  expect(tracker.memory.discs).toHaveLength(6);
});

test('cancelling puts the old values back', async () => {
  const { tracker, cable, send, api } = await connectedRig();
  cable.toTracker = (text) => {
    if (text.startsWith('Mp1,20')) void api.call('operation.cancel');
    return text;
  };
  expect(await send(`${SIX_DISCS}Mp1,20`, { save: true })).toMatchObject({
    outcome: 'restored',
    saved: false,
    problem: { code: 'cancelled' },
  });
  expect([tracker.memory.discs.length, tracker.memory.station(1).predictionMs]).toEqual([18, 0]);
});

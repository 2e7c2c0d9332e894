import { expect, test } from 'vitest';
import { radioBackupOf } from '#shared/config/radio-backup';
import { connectedRig } from '#test/support/rig';
import { foreign, VOCABULARIES } from '#test/support/vocabularies';

const PROFILE = {
  name: 'Stand-in',
  firmware: '4.2900',
  commands: {
    setPort: ['MRc{port},{channel}', 'MRi{port},{linkId}'],
    normalMode: ['MRmode0'],
    anonymousMode: ['MRmode1'],
    setVolume: ['MRvol{volume}'],
    apply: ['MRgo'],
    readPorts: ['MRports'],
    readMode: ['MRmode'],
    readVolume: ['MRvol'],
  },
  replies: { port: '31RP{port},{channel},{linkId}', mode: '31RM{anonymous}', volume: '31RV{volume}' },
};
const BLIND = { ...PROFILE, replies: {} };
const FACTORY = { ports: { 1: [2, 1111], 2: [8, 2222] }, mode: 0, volume: 2 };
const CHANGE = { ports: [{ port: 1, band: 2400, channel: 4, linkIds: [20417] }] };
const SAVE = '\x0b';

/** A unit whose radio commands are written out here, so that it shares no code with the profile. */
async function standIn({ profile = PROFILE, ...behaviour } = {}) {
  const made = await connectedRig({ ...foreign(Object.values(VOCABULARIES)[0]), timing: { applyMs: 200 } });
  const unit = { held: structuredClone(FACTORY), saved: FACTORY, heard: [], deafFences: 0, ...behaviour };
  let edits = structuredClone(FACTORY.ports);
  let replies = '';
  let lag = 0;
  const apply = () => {
    unit.held.ports = structuredClone(edits);
    unit.afterApply?.(unit.held);
  };
  const obey = (line) => {
    const [, name, first, second] = /^MR([a-z]+)(\d+)?,?(\d+)?$/.exec(line);
    if (name === 'ports') {
      if (lag > 0 && --lag === 0) apply();
      for (const [port, values] of Object.entries(unit.held.ports)) replies += `31RP${port},${values}\r\n`;
    } else if (line === 'MRmode') replies += `31RM${unit.held.mode}\r\n`;
    else if (line === 'MRvol') replies += `31RV${unit.held.volume}\r\n`;
    else unit.heard.push(line);
    if (unit.ignores) return;
    if (name === 'c' || name === 'i') edits[first][name === 'c' ? 0 : 1] = Number(second);
    if (name === 'mode' && first) unit.held.mode = Number(first);
    if (name === 'vol' && first) unit.held.volume = Number(first);
    if (name !== 'go') return;
    unit.deafFences = unit.silentFences ?? 0;
    lag = unit.lagReadings ?? 0;
    if (lag === 0) apply();
    unit.onApply?.();
  };
  made.cable.toTracker = (text) => {
    if (unit.deafFences > 0) return (unit.deafFences--, '');
    if (text.includes(SAVE) && !unit.forgets) unit.saved = structuredClone(unit.held);
    if (text.includes('\x19')) [unit.held, edits] = [structuredClone(unit.saved), structuredClone(unit.saved.ports)];
    const rest = text.replace(/(MR[a-z]+[\d,]*)\r\n?/g, (_, line) => (obey(line), ''));
    return unit.deafFences > 0 ? '' : rest;
  };
  made.cable.toHost = (text) => replies + ((replies = ''), text);
  if (profile) await made.api.call('profiles.store', profile);
  const write = async (change, choices) => {
    const review = await made.api.call('wireless.review', change);
    return made.api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false, ...choices });
  };
  const backUp = async () => made.api.call('backups.read', { id: (await made.api.call('backups.create')).id });
  return { ...made, unit, write, backUp };
}

test('a locked unit is unlocked, set, saved, restarted and locked again in one step', async () => {
  const { unit, write, send, settings, api } = await standIn();
  await send('MConfigLockMode2', { chooseAll: true });
  await expect(write(CHANGE)).rejects.toMatchObject({ code: 'locked' });
  const report = await write(CHANGE, { unlock: true, restart: true });
  expect(report).toMatchObject({ outcome: 'verified', saveProof: 'restart', unverified: [], warnings: [] });
  expect(unit.heard).toEqual(['MRc1,4', 'MRi1,20417', 'MRgo']);
  expect([unit.saved.ports[1], (await settings()).system.lockMode]).toEqual([[4, 20417], 2]);
  expect((await api.call('scripts.history'))[0]).toMatchObject({ title: 'Radio settings', outcome: 'verified' });
});

test('a restart shows a save that left the radios out', async () => {
  const { write } = await standIn({ forgets: true });
  expect(await write(CHANGE, { restart: true })).toMatchObject({ outcome: 'partial', saved: false });
});

test('a change that the unit ignores fails, is never saved, and has the old values queued behind it', async () => {
  const { unit, write, cable } = await standIn({ ignores: true });
  const report = await write(CHANGE, { save: true });
  expect(report).toMatchObject({ outcome: 'restored', saved: false, problem: { code: 'not-written' } });
  expect(report.mismatches.settings).toMatchObject([{ label: 'Port 1', before: 'Channel 2, link ID 1111' }]);
  expect([cable.sent.includes(SAVE), unit.heard.slice(-3)]).toEqual([false, ['MRc1,2', 'MRi1,1111', 'MRgo']]);
});

test('a long silence and a late read-back cause no retry, warning or lost link', async () => {
  const { unit, write, status } = await standIn({ silentFences: 3, lagReadings: 6 });
  expect(await write(CHANGE, { save: true })).toMatchObject({ outcome: 'verified', saved: true, warnings: [] });
  expect([unit.heard, (await status()).link]).toEqual([['MRc1,4', 'MRi1,20417', 'MRgo'], 'connected']);
});

test('cancelling during the silence waits for the unit, and puts the old values back', async () => {
  const { unit, write, api, cable } = await standIn({ silentFences: 2 });
  unit.onApply = () => {
    unit.onApply = undefined;
    void api.call('operation.cancel');
  };
  expect(await write(CHANGE, { save: true })).toMatchObject({ outcome: 'restored', problem: { code: 'cancelled' } });
  expect([unit.held, cable.sent.includes(SAVE)]).toEqual([FACTORY, false]);
});

test('a change on another port is reported', async () => {
  const { write } = await standIn({ afterApply: (held) => (held.ports[2][0] = 9) });
  expect((await write(CHANGE)).sideEffects).toMatchObject([{ label: 'Port 2', after: 'Channel 9, link ID 2222' }]);
});

test('what a profile cannot read is unverified, and is not put back', async () => {
  const { unit, write, send, cable } = await standIn({ profile: BLIND });
  expect(await write(CHANGE)).toMatchObject({
    outcome: 'unverified',
    unverified: ['Port 1, Channel 4, link ID 20417: this profile cannot read it back'],
  });
  const obey = cable.toTracker;
  cable.toTracker = (text) => obey(text.replace('Mp1,20', 'Mp1,0'));
  unit.heard = [];
  expect((await send('MRvol1\nMp1,20')).outcome).toBe('partial');
  expect(unit.heard).toEqual(['MRvol1']);
});

test('a restart proves no save of what the profile cannot read', async () => {
  const { write } = await standIn({ profile: BLIND, ignores: true });
  const report = await write(CHANGE, { restart: true });
  expect(report).toMatchObject({ saveProof: 'sent', survivedRestart: false });
  expect(report.warnings).toEqual([expect.stringContaining('cannot show that the radios were saved')]);
});

test('a script whose radios cannot be read first is not verified, though the rest is sent', async () => {
  const profile = { ...PROFILE, replies: { ...PROFILE.replies, port: '31XX{port},{channel},{linkId}' } };
  const { unit, send, api, settings } = await standIn({ profile });
  const script = 'MRc1,4\nMRi1,20417\nMRgo\nMp1,20';
  expect((await api.call('scripts.review', { script, title: 'backup' })).areRadiosUnread).toBe(true);
  expect(await send(script)).toMatchObject({ outcome: 'partial', problem: { code: 'not-written' } });
  expect([unit.held, (await settings()).stations[1].predictionMs]).toEqual([FACTORY, 20]);
});

test('a profile that reads no band takes the stated one, and says that it cannot see a second device', async () => {
  const { api, write } = await standIn();
  const on900 = (channel) => ({ ports: [{ port: 1, band: 900, channel, linkIds: [555] }] });
  const codesFor = async (change) => (await api.call('wireless.review', change)).findings.map(({ code }) => code);
  expect(await codesFor(on900(14))).toContain('channel-range');
  expect(await codesFor(on900(8))).toContain('duplicate-channel');
  expect(await codesFor(on900(4))).toEqual(['second-link-id-unread']);
  expect((await write(on900(4))).outcome).toBe('verified');
  const { profile, state } = await api.call('wireless.read');
  expect(radioBackupOf(state, profile).lacks).toEqual(['second device of a shared receiver']);
});

test('a backup holds the radios, and sending it restores only what differs', async () => {
  const { unit, write, send, backUp, api } = await standIn();
  const script = await backUp();
  expect(script).toMatch(/\r\nMRvol2\r\nMRmode0\r\nMRc1,2\r\nMRi1,1111\r\nMRc2,8\r\nMRi2,2222\r\nMRgo\r\n$/);
  expect(await api.call('backups.read', { id: (await send('Mp1,20')).backupId })).toBe(script);
  await write({ ...CHANGE, volume: 1 });
  const review = await api.call('scripts.review', { script, title: 'backup' });
  expect(review).toMatchObject({ guarded: [], diagnostics: [], unverifiable: [] });
  expect(review.differences.settings.map(({ id }) => id)).toEqual([
    'station.1.predictionMs',
    'radio.volume',
    'radio.port.1',
  ]);
  unit.heard = [];
  expect(await send(script)).toMatchObject({ outcome: 'verified', unverified: [] });
  expect([unit.held, unit.heard]).toEqual([FACTORY, ['MRvol2', 'MRc1,2', 'MRi1,1111', 'MRgo']]);
  expect((await send(script)).summary).toBe('There was nothing to change.');
});

test('a script that sets a port gets its apply, and loses the lines for a port without a receiver', async () => {
  const { unit, send } = await standIn();
  const { outcome, warnings } = await send('MRc1,4\nMRi1,20417\nMRc5,12\nMRi5,5555');
  expect([outcome, warnings, unit.heard]).toEqual([
    'verified',
    [expect.stringContaining('not brought back: Port 5')],
    ['MRc1,4', 'MRi1,20417', 'MRgo'],
  ]);
});

test("another firmware's radio lines are left out, and those of no profile stop the send", async () => {
  const { unit, send, api } = await standIn({ profile: null });
  const script = 'Mp1,20\nMRvol1\nMRc1,4\nMRi1,20417\nMRgo';
  await expect(send(script)).rejects.toThrow('only the profile of that firmware');
  await api.call('profiles.store', { ...PROFILE, firmware: '4.2800' });
  expect((await send(script)).warnings).toEqual([
    'Left out, and so not brought back: Ultrasonic volume, Port 1 (the commands are for firmware 4.2800).',
  ]);
  expect(unit.heard).toEqual([]);
});

test("the simulator's commands are in no backup, and never reach another unit even when confirmed", async () => {
  const { api } = await connectedRig();
  const script = await api.call('backups.read', await api.call('backups.create'));
  expect(script).not.toContain('MXsim');
  const { send, cable } = await standIn();
  expect(
    (await send(`${script}MXsimPort1,4,20417\r\nMXsimApply\r\nMXsimSearch\r\nMp1,20`, { chooseAll: true })).outcome,
  ).toBe('verified');
  expect(cable.sent).not.toContain('MXsim');
});

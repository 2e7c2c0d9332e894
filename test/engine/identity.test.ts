import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { PendingWrites } from '#electron/engine/identity/pending-writes';
import { KnownTrackers } from '#electron/engine/identity/known-trackers';
import { Backups } from '#electron/engine/storage/backups';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { Visits } from '#electron/engine/storage/visits';
import { openSimulatorLink } from '#electron/links/simulator';
import { createApi } from '#shared/api/client';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { numberDiscs } from '#shared/protocol/disc';
import { SITES } from '#shared/simulator/sites';
import { scratchFolder } from '#test/support/environment';
import { crashDuringLiveView, crashedHome, unitWith } from '#test/support/identity';
import { connectedRig, QUICK, quickSimulator, tell } from '#test/support/rig';

const OTHER_PORT = { address: 'tcp://127.0.0.1:5006' };
const WALL = numberDiscs(SITES.wall.discs);
const scriptOf = (discs) => writeScript(constellationCommands(discs));

/** Meets a tracker, names it and leaves. */
async function met(tracker, name, options) {
  const { api, engine, home, status } = await connectedRig({ tracker, ...options });
  await api.call('trackers.name', { name });
  const { key } = (await status()).tracker;
  await engine.dispose();
  return { home, key };
}

test('a second site on the same port gets its own record, and the first is known again afterwards', async () => {
  const first = quickSimulator();
  const { home, key } = await met(first, 'Lab');
  const second = await connectedRig({ site: 'wall', home });
  const status = await second.status();
  expect(status).toMatchObject({ notice: undefined, question: undefined, predecessor: { name: 'Lab' } });
  expect(status.tracker).toMatchObject({ key: `${key}-2`, name: undefined });
  const again = await connectedRig({ tracker: first, home });
  expect(await again.status()).toMatchObject({ tracker: { key, name: 'Lab' }, notice: undefined });
});

test.each([
  ['another site', () => unitWith('C', { site: 'wall' })],
  ['a room of the same design', () => unitWith('Mp1,30\rC')],
])('a crashed live view does not stop the stream of %s, and is still undone in its own', async (_, makeOther) => {
  const first = quickSimulator();
  const home = await crashDuringLiveView(first, 'pose');
  const other = makeOther();
  await (await connectedRig({ tracker: other, home })).engine.dispose();
  expect(other.memory.system.outputMode).toBe('continuous');
  await connectedRig({ tracker: first, home });
  expect(first.memory.system.outputMode).toBe('polled');
});

test.each(['pose', 'full'])('on a new port it has its %s view undone, and keeps its past', async (detail) => {
  const first = await connectedRig();
  await first.send('Mp1,20');
  const { key } = (await first.status()).tracker;
  await first.api.call('live.start', { detail });
  const { tracker } = first;
  const { api, status } = await connectedRig({ tracker, home: await crashedHome(first), request: OTHER_PORT });
  expect(tracker.memory.system).toMatchObject({ format: 'ascii', outputMode: 'polled' });
  expect(await api.call('scripts.retrieve')).toContain('O1,2,4,1\r\n');
  expect(await status()).toMatchObject({ tracker: { key }, unsaved: true, question: undefined });
  expect(await api.call('scripts.history')).toMatchObject([{ trackerKey: key }]);
});

test('an identical twin on another port does not use up the journal of the first', async () => {
  const first = quickSimulator();
  const home = await crashDuringLiveView(first, 'full');
  const twin = await connectedRig({ home, request: OTHER_PORT });
  expect((await twin.status()).question).toMatchObject({ holds: 'discs' });
  await connectedRig({ tracker: first, home });
  expect(first.memory.system.format).toBe('ascii');
});

test('the question comes again until it is answered, and twins are told apart from then on', async () => {
  const [first, twin] = [quickSimulator(), unitWith('Mp1,30\r')];
  const { home } = await met(first, 'East');
  await (await connectedRig({ tracker: twin, home, request: OTHER_PORT })).engine.dispose();
  const { api, status } = await connectedRig({ tracker: twin, home, request: OTHER_PORT });
  expect((await status()).question.candidates).toMatchObject([{ name: 'East' }]);
  await api.call('trackers.identify', {});
  await expect(api.call('trackers.name', { name: 'east' })).rejects.toThrow('Another tracker is named');
  await api.call('trackers.name', { name: 'West' });
  for (const [tracker, name, request] of [
    [first, 'East'],
    [twin, 'West', OTHER_PORT],
  ]) {
    const made = await connectedRig({ tracker, home, request });
    expect(await made.status()).toMatchObject({ tracker: { name }, question: undefined });
  }
  expect(await api.call('trackers.list')).toHaveLength(2);
});

test('saying that it is the same undoes its live view and joins the backups', async () => {
  const tracker = quickSimulator();
  const home = await crashDuringLiveView(tracker, 'pose');
  tell(tracker, 'Mp1,30\r');
  const { api, status } = await connectedRig({ tracker, home });
  const [{ key }] = (await status()).question.candidates;
  expect(tracker.memory.system.outputMode).toBe('continuous');
  await api.call('trackers.identify', { key });
  expect(tracker.memory.system.outputMode).toBe('polled');
  expect(await status()).toMatchObject({ tracker: { key }, question: undefined });
  expect(new Set((await api.call('backups.list')).map(({ trackerKey }) => trackerKey))).toEqual(new Set([key]));
});

test.each([
  ['its old discs', 'Lab', 1, ({ api }, { backupId }) => api.call('backups.read', { id: backupId })],
  ['other discs', undefined, 2, () => scriptOf(WALL)],
])('an empty tracker is in doubt until it is sent %s', async (_, name, trackerCount, scriptFor) => {
  const { home } = await met(quickSimulator(), 'Lab');
  const made = await connectedRig({ tracker: unitWith('MCC\rMCe\r'), home });
  const { question, tracker } = await made.status();
  expect([question.holds, tracker.name]).toEqual(['nothing', undefined]);
  await made.send(await scriptFor(made, question.candidates[0]));
  expect(await made.status()).toMatchObject({ question: undefined, unsaved: true, tracker: { name } });
  expect(await made.api.call('trackers.list')).toHaveLength(trackerCount);
});

test('it is known after its constellation is replaced, and after a restart takes that back', async () => {
  const tracker = quickSimulator();
  const { home } = await met(tracker, 'Lab');
  await (await connectedRig({ tracker, home })).send(scriptOf(WALL));
  const replaced = await connectedRig({ tracker, home, request: OTHER_PORT });
  expect(await replaced.status()).toMatchObject({ tracker: { name: 'Lab' }, notice: undefined });
  tracker.powerCycle(0);
  const restarted = await connectedRig({ tracker, home });
  expect(await restarted.status()).toMatchObject({ tracker: { name: 'Lab' }, notice: { kind: 'changed' } });
});

test('a constellation that cannot be read does not replace the one remembered', async () => {
  const { home, status, settings } = await connectedRig();
  const { key } = (await status()).tracker;
  const folder = new DataFolder(home);
  const visits = new Visits(folder, new Backups(folder, new KnownTrackers(folder)));
  expect(await visits.compare(key, { ...(await settings()), discs: undefined })).toBeUndefined();
  expect(await visits.compare(key, { ...(await settings()), discs: [] })).toMatchObject({
    summary: '18 discs removed',
  });
});

/** A live view on one unit, whose cable is then moved to `other`. */
async function afterSwapTo(other) {
  let plugged = quickSimulator();
  let cut;
  async function openLink(address, serial, listener) {
    cut = () => listener.onLost('unplugged by the test');
    return openSimulatorLink(plugged, listener);
  }
  const engine = createEngine({ home: scratchFolder(), timing: QUICK, openLink });
  onTestFinished(() => engine.dispose());
  const api = createApi(engine);
  await api.call('link.connect', { address: 'tcp://127.0.0.1' });
  const review = await api.call('scripts.review', { script: 'Mp1,20', title: 'test' });
  await api.call('live.start', { detail: 'full' });
  plugged = other;
  cut();
  return {
    api,
    status: async () => (await api.call('link.snapshot')).status,
    sendReviewed: () => api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false }),
  };
}

test('another unit that answers a redial is left as it is', async () => {
  const other = unitWith('C', { site: 'wall' });
  const before = structuredClone(other.memory.current);
  const { status } = await afterSwapTo(other);
  await expect.poll(status).toMatchObject({ link: 'disconnected', problem: { code: 'tracker-changed' } });
  expect(other.memory.current).toEqual(before);
});

test('a unit that may be another gets no review, and no live view until the user answers', async () => {
  const other = unitWith('MCC\rMCe\r');
  const { api, status, sendReviewed } = await afterSwapTo(other);
  await expect.poll(status).toMatchObject({ link: 'connected', question: { holds: 'nothing' } });
  const heard = [];
  other.events.on('command', (text) => heard.push(text));
  await expect(sendReviewed()).rejects.toMatchObject({ code: 'tracker-changed' });
  await api.call('tracker.refresh');
  expect(heard).not.toContain('f');
  await api.call('trackers.identify', {});
  await expect.poll(() => other.memory.system.format).toBe('binary');
});

/** A locked tracker, and the record that a send of the wall's discs leaves before its first byte. */
async function killedSend() {
  const tracker = unitWith('MConfigLockMode1\r');
  const { api, engine, home, status, settings } = await connectedRig({ tracker });
  const [{ id: backupId }] = await api.call('backups.list');
  const [{ tracker: identity }, before] = [await status(), await settings()];
  const send = { title: 'wall.txt', backupId, wanted: { ...before, discs: WALL } };
  await new PendingWrites(engine.folder).begin({ identity, settings: before }, send);
  await engine.dispose();
  return { tracker, home, key: identity.key };
}

test.each([
  ['before its first byte', '', { holds: 'before', isLeftUnlocked: false, isSettled: true }],
  ['among the discs', 'MConfigLockMode0\rMCC\rMCF1,1,1,1,0,0,1,7\r', { holds: 'before', isLeftUnlocked: true }],
  ['after the last disc', `MConfigLockMode0\r${scriptOf(WALL)}`, { holds: 'wanted', isSettled: false }],
  [
    'with half the discs applied',
    `MConfigLockMode0\r${scriptOf(WALL.slice(0, 5))}`,
    { holds: 'neither', explanation: expect.stringContaining(`wanted: ${WALL.length - 5} discs removed.`) },
  ],
])('a send killed %s is explained at the next connection', async (_, arrived, expected) => {
  const { tracker, home, key } = await killedSend();
  tell(tracker, arrived);
  const { api, cable, status, connect } = await connectedRig({ tracker, home });
  expect(cable.sent).toContain('MCx');
  expect(await status()).toMatchObject({
    tracker: { key },
    interrupted: { title: 'wall.txt', ...expected },
    unsaved: expected.holds === 'wanted',
  });
  await api.call('link.dismissInterrupted');
  await connect();
  expect(await status()).toMatchObject({ tracker: { key }, interrupted: undefined, notice: undefined });
});

test('a killed send discards no edits when observing, nor in another tracker', async () => {
  const { tracker, home, key } = await killedSend();
  const observer = await connectedRig({ tracker, home, request: { observeOnly: true } });
  expect((await observer.status()).interrupted).toMatchObject({ isSettled: false });
  const other = await connectedRig({ site: { ...SITES.cave, model: SITES.ceiling.model }, home });
  expect((await other.status()).interrupted).toBeUndefined();
  expect(observer.cable.sent + other.cable.sent).not.toContain('MCx');
  expect(existsSync(`${home}/pending/${key}.json`)).toBe(true);
});

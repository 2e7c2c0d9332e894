import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { scratchFolder } from '#test/support/environment';
import { unitWith } from '#test/support/identity';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';
import { takenPort, udpListener, vrpnListener } from './listeners';

async function sharing({ share, ...options } = {}) {
  const made = await connectedRig(options);
  const found = made.tracker.memory.current;
  const listener = await udpListener();
  made.cable.sent = '';
  const started = await made.api.call('share.start', { udpPort: listener.port, ...share });
  const flows = async () => {
    await listener.forget();
    await expect.poll(() => listener.records.length).toBeGreaterThan(20);
  };
  await flows();
  return { ...made, found, listener, started, flows, shared: () => made.api.call('share.status') };
}

function plainEngine(options) {
  const engine = createEngine({ home: scratchFolder(), ...options });
  onTestFinished(() => engine.dispose());
  return createApi(engine);
}

test("all seven stations reach Sextant's own udp:// reader, and the tracker is left as found", async () => {
  const { api, tracker } = await connectedRig({ site: 'hall' });
  const found = tracker.memory.current;
  const [{ address, port }] = (await api.call('share.start', { udpPort: 0 })).outlets;
  expect(address).toBe(`udp://127.0.0.1:${port}`);

  const truth = new Map();
  const keyOf = ({ station, timeS }) => `${station} ${Math.round(timeS * 1000)}`;
  api.on('samples', ({ records }) => records.forEach((record) => truth.set(keyOf(record), record)));
  await api.call('live.start', { detail: 'full' });
  const reader = plainEngine();
  const latest = new Map();
  reader.on('samples', ({ records }) => records.forEach((record) => latest.set(record.station, record)));
  await reader.call('link.connect', { address });
  await reader.call('live.start', { detail: 'as-found' });
  await expect.poll(() => latest.size).toBe(7);
  for (const heard of [...latest.values()]) {
    await expect.poll(() => truth.has(keyOf(heard))).toBe(true);
    const { position, euler, buttons, joystick, quality } = truth.get(keyOf(heard));
    expect(heard).toMatchObject({ position: position.map(Math.fround), euler, buttons, joystick, quality });
  }
  await expect(reader.call('share.start', { udpPort: port })).rejects.toThrow('would hear its own packets');

  await api.call('live.stop');
  await api.call('share.stop');
  expect(tracker.memory.current).toEqual(found);
});

test.each([
  ['by its quality', ''],
  ['by its polled state, in a stream without quality', 'C'],
])('a lost station sends no pose, %s', async (_, setUp) => {
  const { tracker, listener, shared, flows } = await sharing({ tracker: unitWith(setUp) });
  tracker.room.faults.coveredStations = [1];
  await expect.poll(shared).toMatchObject({ stations: [2], lostStations: [1] });
  await flows();
  expect(listener.stations()).toEqual([2]);
  tracker.room.faults.coveredStations = [];
  await expect.poll(listener.stations).toEqual([1, 2]);
});

test.each([
  ['a running stream', 'C', {}, 'already streaming'],
  ['an observed tracker', '', { observeOnly: true }, 'only being observed'],
])('%s is only listened to', async (_, setUp, request, reason) => {
  const { api, tracker, found, started, cable } = await sharing({ tracker: unitWith(setUp), request });
  expect(tracker.memory.current).toEqual(found);
  expect(started.warnings).toEqual([expect.stringContaining(reason), expect.stringContaining('stations 1, 2')]);
  await api.call('share.stop');
  expect(cable.sent).not.toMatch(/(^|[\r\n])[cCf]|O\d,/);
});

test('a live view and a recording come and go without touching the stream', async () => {
  const { api, engine, cable, flows } = await sharing();
  cable.sent = '';
  expect(await api.call('live.wouldDisturb')).toBe(false);
  await api.call('live.start', { detail: 'pose' });
  await api.call('live.start', { detail: 'full' });
  await api.call('live.stop');
  expect(cable.sent).not.toMatch(/O\d/);
  await api.call('capture.record', { to: engine.grants.grant(join(scratchFolder(), 'beside.mcap')) });
  await flows();
  await api.call('capture.stop');
  await flows();
});

test("a backup, a save and a self-test meanwhile meet the user's settings, and sharing goes on", async () => {
  const { api, tracker, send, flows } = await sharing({ tracker: unitWith('O1,2,11,0\r'), timing: { quietMs: 20 } });
  expect(await api.call('scripts.retrieve')).toContain('O1,2,11,0\r\n');
  await send('u\n^K');
  expect(tracker.memory.saved).toMatchObject({
    system: { format: 'ascii', outputMode: 'polled', units: 'centimetres' },
    stations: { 1: { outputList: [2, 11, 0] } },
  });
  await flows();
  await api.call('diagnostics.selfTest', { level: 1 });
  await flows();
});

test('a stream that cannot be started again after a job says why, and comes back when it can', async () => {
  const { api, engine, shared, flows } = await sharing();
  const write = vi.spyOn(engine.folder, 'write').mockRejectedValue(new Error('The disk is full.'));
  await api.call('tracker.refresh');
  await expect.poll(shared).toMatchObject({ link: 'busy', warnings: [expect.stringContaining('The disk is full.')] });
  write.mockRestore();
  await flows();
});

test('a client stays through a lost link, and the stream resumes', async () => {
  const { cable, listener, started, shared, flows } = await sharing({ share: { vrpnPort: 0 } });
  const client = await vrpnListener(started.outlets[0].port);
  await expect.poll(shared).toMatchObject({ clientCount: 1 });
  cable.cut();
  await expect.poll(shared).toMatchObject({ link: 'lost', rateHz: 0 });
  await listener.forget();
  const { bytesRead } = client;
  expect(await shared()).toMatchObject({ state: 'running', clientCount: 1 });
  cable.isCut = false;
  await flows();
  await expect.poll(() => client.bytesRead).toBeGreaterThan(bytesRead + 1000);
});

/** The unit comes back streaming and without its discs, so that it could be any. */
async function sharingInDoubt() {
  const made = await sharing();
  const { key } = (await made.status()).tracker;
  made.cable.cut();
  await expect.poll(made.shared).toMatchObject({ link: 'lost' });
  made.tracker.powerCycle(0);
  await expect
    .poll(() => (tell(made.tracker, 'MCC\rMCe\rC'), made.tracker.memory.system.outputMode))
    .toBe('continuous');
  await made.listener.forget();
  made.cable.isCut = false;
  await expect.poll(made.status).toMatchObject({ link: 'connected', question: expect.anything() });
  return { ...made, key };
}

test('a unit that may be another is not shared, even under a live view, until the user knows it', async () => {
  const { api, key, listener, shared } = await sharingInDoubt();
  let seen = 0;
  api.on('samples', ({ records }) => (seen += records.length));
  await api.call('live.start', { detail: 'full' });
  await expect.poll(() => seen).toBeGreaterThan(50);
  expect(await shared()).toMatchObject({ state: 'running', link: 'unrecognised', stations: [], lostStations: [] });
  expect(listener.records).toEqual([]);
  await api.call('trackers.identify', { key });
  await expect.poll(shared).toMatchObject({ link: 'live', lostStations: [1, 2] });
});

test('sharing ends when the user says that it is another unit', async () => {
  const { api, shared } = await sharingInDoubt();
  await api.call('trackers.identify', {});
  await expect.poll(shared).toMatchObject({ state: 'off', warnings: [expect.stringContaining('is not the one')] });
});

test('a disconnection ends it, and the next connection is left alone', async () => {
  const { api, tracker, found, shared, connect } = await sharing();
  await connect();
  await expect.poll(shared).toMatchObject({ state: 'off', warnings: ['The tracker was disconnected.'] });
  await api.call('diagnostics.errors');
  expect(tracker.memory.current).toEqual(found);
});

test('the relay and sharing exclude each other', async () => {
  const { api, listener } = await sharing();
  await expect(api.call('share.start', { vrpnPort: 0 })).rejects.toThrow('already being shared');
  await expect(api.call('relay.start', { listen: 0 })).rejects.toThrow('while the tracker is shared');
  await api.call('share.stop');
  await api.call('relay.start', { listen: 0 });
  await expect(api.call('share.start', { udpPort: listener.port })).rejects.toThrow('through the relay');
});

test('a taken port is refused with the tracker untouched, and another can be tried', async () => {
  const { api, cable } = await connectedRig({ tracker: quickSimulator() });
  const vrpnPort = await takenPort();
  cable.sent = '';
  await expect(api.call('share.start', { vrpnPort })).rejects.toThrow(`port ${vrpnPort}`);
  expect(cable.sent).not.toMatch(/O\d/);
  expect(await api.call('share.start', { vrpnPort: 0 })).toMatchObject({ state: 'running', link: 'live' });
});

test('the computer stays awake while it shares', async () => {
  let holds = 0;
  const api = plainEngine({ keepAwake: () => (holds++, () => holds--) });
  await api.call('link.connect', { address: 'sim' });
  await api.call('share.start', { vrpnPort: 0 });
  expect(holds).toBe(1);
  await api.call('share.stop');
  expect(holds).toBe(0);
});

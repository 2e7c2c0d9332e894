import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { listenOnLoopback } from '#electron/links/loopback';
import { explainOpenFailure } from '#electron/links/serial';
import { parseAddress } from '#shared/api/address';
import { createApi } from '#shared/api/client';
import { isQuery, parseCommand } from '#shared/protocol/commands';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { pseudoTerminal, trackerOnTcp } from '#test/support/processes';
import { connectedRig, QUICK, rig, tell } from '#test/support/rig';
import { SIX_DISCS } from '#test/support/scripts';

function realLinks() {
  const engine = createEngine({ home: scratchFolder(), timing: QUICK });
  onTestFinished(() => engine.dispose());
  return createApi(engine);
}

test.each([
  ['streaming ASCII', 'C'],
  ['streaming binary with no line ends', 'O1,2,11,0\rO2,2,11,22,23,0\rfuC'],
  ['streaming 14-bit items', 'O1,18,19\rO2,18,20\rC'],
  ['in the middle of a command', 'O1,2'],
  ['in the middle of a disc', 'MCC\rMCF1,0,0,-3,0,0,1,50'],
  ['in a configuration session', 'MCC\rMCF1,0,0,-3,0,0,1,5001\r'],
])('connects to a unit left %s, and leaves it as found', async (_, leftovers) => {
  const { tracker, leaveBehind, connect, settings, api } = rig();
  await leaveBehind(leftovers);
  await new Promise(setImmediate);
  const found = tracker.memory.current;
  await connect();
  expect((await settings()).discs).toHaveLength(18);
  expect((await settings()).stations[1].outputList).toEqual(found.stations[1].outputList);
  await api.call('link.disconnect');
  expect(tracker.memory.current).toEqual(found);
});

test("another program's unfinished session does not get into a write", async () => {
  const { tracker, leaveBehind, connect, send } = rig();
  await leaveBehind('MCC\r');
  await connect();
  expect((await send('MCF19,1,1,-3,0,0,1,5019\nMCe')).outcome).toBe('verified');
  expect(tracker.memory.discs).toHaveLength(19);
});

test('reads a unit with every known quirk, and does without the queries that it lacks', async () => {
  const quirks = {
    shortStatus: true,
    overrunDiscNumber: true,
    floatWidth: 8,
    deafWhileBusy: true,
    ignored: ['MSchAlg', 'MEthIp', 'H'],
    rejected: ['MConfigLockMode'],
  };
  const { settings, send } = await connectedRig({ quirks });
  const { system, stations, discs } = await settings();
  expect([system.scheduler, system.lockMode, stations[1].hemisphere]).toEqual([undefined, undefined, undefined]);
  expect([stations[1].envelopeM.min, discs[17].number]).toEqual([[-200, -200, -200], 18]);
  expect(await send(`${SIX_DISCS}MSchAlg1`, { save: true })).toMatchObject({
    outcome: 'verified',
    saved: false,
    warnings: expect.arrayContaining([expect.stringContaining('does not report its lock')]),
    unverified: [expect.stringContaining('MSchAlg1')],
  });
});

test('a reply that comes after its deadline is not taken for the next answer', async () => {
  const { tracker, cable, api } = await connectedRig({ timing: { heartbeatMs: 1e6 } });
  let held = '';
  let heldUpTo = -1;
  // Holds back the first disc list and its fence until the engine has given up and sent something else.
  cable.toHost = (text) => {
    if (heldUpTo < 0 && text.startsWith('31F')) heldUpTo = cable.sent.length;
    held += text;
    if (cable.sent.length === heldUpTo) return '';
    const released = held;
    held = '';
    if (released !== text) queueMicrotask(() => tell(tracker, SIX_DISCS));
    return released;
  };
  expect((await api.call('tracker.refresh')).discs).toHaveLength(6);
});

test('an observe-only connection sends queries alone, even for live data, and refuses to write', async () => {
  const { tracker, api, connect, send } = rig();
  const received = [];
  const samples = [];
  tracker.events.on('command', (text) => received.push(parseCommand(text).command));
  api.on('samples', ({ records }) => samples.push(...records));
  await connect({ observeOnly: true });
  await api.call('live.start', { detail: 'full' });
  await expect.poll(() => samples.length).toBeGreaterThan(4);
  await expect(send(SIX_DISCS)).rejects.toMatchObject({ code: 'observe-only' });
  await api.call('link.disconnect');
  expect(received.filter((command) => !isQuery(command))).toEqual([]);
});

test('detects the baud rate, and tells a wrong one from silence', async () => {
  const { tracker, connect, status, cable, api } = rig({ site: 'empty' });
  tell(tracker, 'o384,N,8,0\rC');
  await expect(connect({ address: 'COM12', baud: 9600 })).rejects.toMatchObject({
    code: 'wrong-baud',
    remedy: expect.stringContaining('detect'),
  });
  tell(tracker, 'c');
  expect(await api.call('link.detect', { paths: ['COM12'] })).toMatchObject([
    { found: true, baud: 38400, model: 'IS900VET' },
  ]);
  cable.toHost = () => '';
  await expect(connect({ address: 'COM12', baud: 38400 })).rejects.toMatchObject({
    code: 'silent',
    remedy: expect.stringContaining('null-modem'),
  });
  expect(await status()).toMatchObject({ link: 'disconnected', problem: { code: 'silent' } });
});

test('tells a missing port, a refusal and a silent server apart', async () => {
  const api = realLinks();
  const codeFor = (address) => api.call('link.connect', { address }).catch(({ code }) => code);
  const mute = createServer((socket) => socket.resume());
  const port = await listenOnLoopback(mute, 0);
  expect(await codeFor(`tcp://127.0.0.1:${port}`)).toBe('silent');
  await new Promise((resolve) => mute.close(resolve));
  expect(await codeFor(`tcp://127.0.0.1:${port}`)).toBe('refused');
  expect(await codeFor(`${scratchFolder()}/ttyUSB9`)).toBe('port-missing');
  expect(await codeFor(scratchFile('notes.txt', 'not a port'))).toBe('port-missing');
});

test('says that a port is busy while another program has it', async (context) => {
  const address = await pseudoTerminal(context, (await trackerOnTcp()).server.port);
  await realLinks().call('link.connect', { address });
  await expect(realLinks().call('link.connect', { address })).rejects.toMatchObject({ code: 'port-busy' });
});

test.runIf(process.platform === 'linux')('names the group that owns a port it may not open', async () => {
  expect(await explainOpenFailure('/dev/null', 'Error: Permission denied, cannot open /dev/null')).toMatchObject({
    code: 'no-permission',
    remedy: expect.stringContaining('usermod -aG root'),
  });
});

test.each([
  ['com12:', { kind: 'serial', path: 'COM12' }],
  ['\\\\.\\COM10', { kind: 'serial', path: 'COM10' }],
  ['/dev/tty.usbserial-1', { kind: 'serial', path: '/dev/cu.usbserial-1' }],
  ['tcp://tracker', { kind: 'tcp', host: 'tracker', port: 5005 }],
  ['sim', { kind: 'sim', site: 'ceiling' }],
])('reads the address %j', (text, address) => {
  expect(parseAddress(text)).toEqual(address);
});

test('notices silence, keeps trying through a long restart, and sees that unsaved changes are gone', async () => {
  const { tracker, send, status, settings, cable } = await connectedRig();
  await send('Mp1,20');
  expect((await status()).unsaved).toBe(true);
  tracker.powerCycle(1e9);
  await expect.poll(status).toMatchObject({ link: 'reconnecting', problem: { code: 'silent' } });
  cable.sent = '';
  await expect.poll(() => cable.sent.match(/MS/g)?.length).toBeGreaterThan(20);
  tracker.powerCycle(0);
  await expect.poll(status).toMatchObject({ link: 'connected', unsaved: false });
  expect((await settings()).stations[1].predictionMs).toBe(0);
});

test('notices a constellation that vanished since the last visit, and restores it', async () => {
  const { tracker, api, connect, status, send } = await connectedRig();
  const { discs } = tracker.memory;
  await api.call('link.disconnect');
  tell(tracker, 'MCC\rMCe\r');
  await connect();
  await connect();
  const { notice } = await status();
  expect(notice).toMatchObject({ kind: 'vanished', summary: '18 discs removed' });
  await send(await api.call('backups.read', { id: notice.backupId }));
  expect(tracker.memory.discs.map(({ id }) => id)).toEqual(discs.map(({ id }) => id));
  expect((await status()).notice).toBeUndefined();
});

test('a changed constellation is mentioned until the user keeps it', async () => {
  const { tracker, api, connect, status } = await connectedRig();
  tell(tracker, 'MCf3,5003\rMCe\r');
  await connect();
  expect((await status()).notice).toMatchObject({ kind: 'changed', summary: '1 disc removed' });
  await api.call('link.dismissNotice');
  await connect();
  expect((await status()).notice).toBeUndefined();
});

test('checks every payload', async () => {
  const { engine } = rig();
  for (const [name, input] of [
    ['link.connect', { address: 5 }],
    ['constructor'],
    ['drafts.read', { name: '../trackers' }],
    ['backups.read', { id: '../../x' }],
  ]) {
    expect(await engine.invoke(name, input)).toMatchObject({ ok: false, problem: { code: 'bad-input' } });
  }
});

test.each([
  ['nothing happened', true, () => undefined],
  ['it restarted', false, ({ tracker }) => tracker.powerCycle(0)],
  ['they were saved', false, ({ send }) => send('^K')],
])('unsaved changes, at the next start, after %s: %s', async (_, unsaved, meanwhile) => {
  const first = await connectedRig();
  await first.send('Mp1,20');
  await meanwhile(first);
  await first.engine.dispose();
  const second = await connectedRig({ tracker: first.tracker, home: first.home });
  expect(await second.status()).toMatchObject({ link: 'connected', unsaved });
});

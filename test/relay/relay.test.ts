import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRecording } from '#shared/relay/recording';
import { connectedRig, tell } from '#test/support/rig';
import { joined, portOf, programAt, until } from './support';

async function relaying(options) {
  const made = await connectedRig(options);
  await options?.before?.(made);
  await made.api.call('relay.start', { listen: '0' });
  made.cable.sent = '';
  const program = await joined(made.api);
  /** Sends commands, and waits for the answer to a query behind them. */
  const say = async (text) => {
    await program.take(0);
    program.write(`${text}MS\r`);
    await until(() => program.text()).toMatch(/31S.*\r\n/);
  };
  return { ...made, program, say, stop: () => made.api.call('relay.stop') };
}

test('Sextant undoes its live view, sends nothing and refuses other work until the relay stops', async () => {
  const before = async ({ api, tracker }) => {
    await api.call('live.start', { detail: 'full' });
    expect(tracker.memory.system.format).toBe('binary');
  };
  const { api, cable, tracker, say, stop } = await relaying({ before });
  expect(tracker.memory.system).toMatchObject({ format: 'ascii', outputMode: 'polled' });
  for (const call of ['tracker.refresh', 'diagnostics.errors', 'backups.create'])
    await expect(api.call(call)).rejects.toThrow('Another program is using the tracker through the relay.');
  await expect(api.call('relay.start', { listen: '0' })).rejects.toThrow('already running');
  await api.call('live.start', { detail: 'full' });
  let beats = 0;
  api.on('health', () => beats++);
  await until(() => beats).toBeGreaterThan(3);
  await say('');
  expect(cable.sent).toBe('MS\r');

  expect((await stop()).changes).toEqual([]);
  await until(() => tracker.memory.system.format).toBe('binary');
});

test('what the program changed is listed against a backup, though it left a binary stream running', async () => {
  const { api, say, stop, status, settings } = await relaying();
  const { discs } = await settings();
  await say('MCC\rMCF1,0.5,0,-2,0,0,1,7001\rMCe\r');
  await say('Mp1,20\r\nMXyz1,4321\r\nfC');
  const { changes, unverified, backupId, differences } = await stop();
  expect(changes).toContain('Data format: ASCII -> Binary');
  expect(changes).toContain('Disc 7001 added: 0.5000, 0.0000, -2.0000 m, normal 0.00, 0.00, 1.00');
  expect(differences.settings).toHaveLength(3);
  expect(differences.discs).toHaveLength(discs.length + 1);
  expect(unverified).toEqual(['MXyz1,4321: Not in the command table']);
  expect(await api.call('backups.read', { id: backupId })).toContain(`,${discs[0].id}\r\n`);
  expect(await status()).toMatchObject({ link: 'connected', unsaved: true });
  expect((await settings()).system).toMatchObject({ format: 'binary', outputMode: 'continuous' });
});

test('changes to the radios are listed where a profile reads them', async () => {
  const { say, stop, status } = await relaying();
  await say('MXsimVolume0\r');
  const { changes, unverified } = await stop();
  expect([changes, unverified]).toEqual([[expect.stringMatching(/^Ultrasonic volume: .* -> 0 Off$/)], []]);
  expect((await status()).unsaved).toBe(true);
});

test("the console shows the program's commands and the records in the layout that it chose", async () => {
  const { api, say } = await relaying();
  await say('fO1,2,1\rP');
  const entries = await api.call('console.watch', { isOn: true });
  const relayed = entries.filter(({ isRelayed }) => isRelayed);
  expect(entries[0].isRelayed).toBeUndefined();
  expect(relayed.filter(({ direction }) => direction === 'sent').map(({ text }) => text)).toEqual([
    'f',
    'O1,2,1',
    'P',
    'MS',
  ]);
  expect(relayed.find(({ kind }) => kind === 'record').meaning).toBe('17 bytes');
});

test('the relay follows a change of baud rate, and so does Sextant afterwards', async () => {
  const { api, program, say, stop, status } = await relaying({ request: { address: '/dev/ttyS9' } });
  program.write('o384,N,8,0\r');
  await until(async () => (await api.call('relay.status')).warnings.join()).toContain('38400 baud');
  await say('');
  const { problem, unverified } = await stop();
  expect(problem).toBeUndefined();
  expect(unverified).toEqual(['o384,N,8,0: Serial settings']);
  expect((await status()).request.baud).toBe(38400);
});

test('a tracker that is gone at the end is not said to be unchanged, and is reconnected later', async () => {
  const { cable, stop, status } = await relaying();
  cable.cut();
  const { changes, problem } = await stop();
  expect(changes).toBeUndefined();
  expect(problem.message).toContain('What the other program changed is unknown');
  cable.isCut = false;
  await until(async () => (await status()).link).toBe('connected');
});

test('after a break, a unit with other discs is not taken for the one that was backed up', async () => {
  const { api, cable, tracker, say, stop } = await relaying();
  await say('u');
  cable.cut();
  await until(async () => (await api.call('relay.status')).isTrackerLost).toBe(true);
  tell(tracker, 'MCC\rMCF1,0.5,0,-2,0,0,1,7001\rMCe\r');
  cable.isCut = false;
  const { changes, problem } = await stop();
  expect(changes).toBeUndefined();
  expect(problem.code).toBe('tracker-changed');
});

test('disconnecting ends the relay and closes its recording', async () => {
  const { api, program, stop, connect } = await relaying();
  await api.call('link.disconnect');
  await until(() => program.stream.destroyed).toBe(true);
  expect(readRecording(readFileSync((await stop()).recording)).isCutShort).toBe(false);
  await connect();
  await api.call('tracker.refresh');
});

test('a program that falls far behind a tracker that cannot wait is dropped', async () => {
  const { api, cable, program, stop } = await relaying({ request: { address: 'sim' } });
  program.stream.pause();
  cable.toHost = () => 'z'.repeat(500_000);
  const status = () => api.call('relay.status');
  while ((await status()).client) {
    const before = (await status()).bytesFromTracker;
    program.write('MS\r');
    await until(async () => (await status()).bytesFromTracker).toBeGreaterThan(before);
    expect(before).toBeLessThan(64_000_000);
  }
  cable.toHost = (text) => text;
  expect((await stop()).warnings).toEqual([expect.stringContaining('4 MB behind and was disconnected')]);
});

test.each([
  ['request', 'GET / HTTP/1.1\r\nUser-Agent: AppleWebKit\r\n\r\n'],
  ['TLS handshake', '\x16\x03\x01\x02\x00\x01\x00\x01\xfc\x03\x03W\x0b'],
  ['WebRTC opening', '\x00\x03\x00\x08\x21\x12\xa4\x42W\x0b'],
])("a browser's %s does not reach the tracker", async (_, opening) => {
  const { api, cable, program } = await relaying();
  program.stream.destroy();
  const browser = await programAt((await api.call('relay.status')).address);
  browser.write(Buffer.from(opening, 'latin1'));
  await until(() => browser.stream.destroyed).toBe(true);
  expect(cable.sent).toBe('');
});

test('the preview names what the recording reveals, and a saved copy reads the same', async () => {
  const { api, say, stop } = await relaying();
  await say('MEthIp10.1.2.3\rMCF\rMXyz1,4321\r');
  const { reveals } = await api.call('relay.preview');
  const about = (word) => reveals.find(({ topic }) => topic.includes(word));
  expect(about('Network').examples).toEqual(['MEthIp10.1.2.3']);
  expect(about('link IDs').examples).toEqual(['MXyz1,4321']);
  expect(about('Disc').count).toBeGreaterThan(3);
  const { recording } = await stop();
  expect(readFileSync(await api.call('relay.save', {}))).toEqual(readFileSync(recording));
});

test('a relay that cannot start says why, and leaves the tracker with Sextant', async () => {
  const other = await relaying();
  const taken = String(portOf((await other.api.call('relay.status')).address));
  const { api, connect } = await connectedRig({ request: { address: '/dev/ttyS9' } });
  for (const [request, reason] of [
    [{ listen: taken }, `Cannot listen on port ${taken}`],
    [{ listen: '70000' }, 'cannot listen on "70000"'],
    [{ listen: '127.0.0.1:5005' }, 'cannot listen on'],
    [{ listen: '/dev/ttyS9' }, "the tracker's own port"],
    [{ listen: 'COM4', host: '127.0.0.1' }, 'TCP port only'],
  ])
    await expect(api.call('relay.start', request)).rejects.toThrow(reason);
  expect((await api.call('relay.status')).state).toBe('off');
  await api.call('tracker.refresh');
  await connect({ observeOnly: true });
  await expect(api.call('relay.start', { listen: '0' })).rejects.toThrow('observe-only');
});

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { encodePacket, PacketReader } from '#shared/protocol/udp-packet';
import { scratchFolder } from '#test/support/environment';
import { firstLine, sextant, startCli } from '#test/support/processes';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

const USERS = {
  system: { format: 'ascii', outputMode: 'polled' },
  stations: { 1: { outputList: [2, 11, 0] }, 2: { outputList: [2, 4, 1] } },
};

async function watching(options) {
  const tracker = quickSimulator(options);
  tell(tracker, 'O1,2,11,0\r');
  const made = await connectedRig({ tracker });
  const records = [];
  made.api.on('samples', (batch) => records.push(...batch.records));
  await made.api.call('live.start', { detail: 'full' });
  await expect.poll(() => records.at(-1)).toMatchObject({ quality: expect.any(Number), integrityPercent: 100 });
  return { ...made, records };
}

test("after live view, a save and a restart, the tracker holds the user's list and format", async () => {
  const { tracker, api, send, records } = await watching();
  expect(tracker.memory.system.format).toBe('binary');
  expect(await api.call('scripts.retrieve')).toContain('O1,2,11,0\r\n');
  await send('^K');
  records.length = 0;
  await expect.poll(() => records.length).toBeGreaterThan(5);
  expect(tracker.memory.saved).toMatchObject(USERS);
  await api.call('link.disconnect');
  expect(tracker.memory.current).toMatchObject(USERS);
  tracker.powerCycle(0);
  expect(tracker.memory.current).toMatchObject(USERS);
});

test('live view comes back by itself after a restart', async () => {
  const { tracker, status, records, api } = await watching();
  tracker.powerCycle(1e9);
  await expect.poll(status).toMatchObject({ link: 'reconnecting' });
  records.length = 0;
  tracker.powerCycle(0);
  await expect.poll(() => records.length).toBeGreaterThan(5);
  await api.call('live.stop');
  expect(tracker.memory.station(1).outputList).toEqual([2, 4, 1]);
});

test('a restart too short to break the link is noticed, and what was saved is not overwritten', async () => {
  const { tracker, records, api } = await watching();
  tracker.powerCycle(0);
  await expect.poll(() => tracker.memory.system.outputMode).toBe('continuous');
  records.length = 0;
  await expect.poll(() => records.length).toBeGreaterThan(5);
  await api.call('live.stop');
  expect(tracker.memory.current).toEqual(tracker.memory.saved);
});

test('a fully locked tracker is watched by polling', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'MConfigLockMode2\r');
  const { api } = await connectedRig({ tracker });
  let count = 0;
  api.on('samples', ({ records }) => (count += records.length));
  await api.call('live.start', { detail: 'full' });
  await expect.poll(() => count).toBeGreaterThan(5);
  expect(tracker.memory.system.outputMode).toBe('polled');
});

test('reads a broadcast packet laid out by hand, and counts bad checksums and gaps', () => {
  const packet = Buffer.alloc(44);
  packet.set([0xff, 1, 254, 0, 3, 2, 200, 0x21, 10, 250]);
  [90, -10, 5, 1.5, -0.25, -2, 12.5].forEach((value, index) => packet.writeFloatLE(value, 16 + 4 * index));
  packet[3] = packet.subarray(4).reduce((sum, byte) => sum + byte, 0) % 256;
  const seen = { records: [], skipped: 0, missing: 0 };
  const reader = new PacketReader({
    onRecord: (record) => seen.records.push(record),
    onSkipped: (bytes) => (seen.skipped += bytes.length),
    onGap: (count) => (seen.missing += count),
  });
  const expected = {
    station: 2,
    euler: [90, -10, 5],
    position: [1.5, -0.25, -2],
    timeS: 12.5,
    quality: 200,
    buttons: 0x21,
    joystick: [10, 250],
  };
  reader.push(Buffer.concat([packet, encodePacket(expected, 255).with(20, 1), encodePacket(expected, 2)]));
  expect(seen).toEqual({ records: [expected, expected], skipped: 44, missing: 3 });
});

test("monitor hears the simulator's broadcast on loopback", async () => {
  const probe = createSocket('udp4');
  await once(probe.bind(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  probe.close();
  await firstLine(startCli(['simulate', '--tcp', '0', '--udp', String(port)]));
  const home = scratchFolder();
  const { stdout } = await sextant(['monitor', '-t', `udp://127.0.0.1:${port}`, '--count', '4', '--json'], { home });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).position[2]),
  ).toEqual(Array(4).fill(expect.closeTo(-1.3, 0)));
  expect((await sextant(['backup', '-t', `udp://127.0.0.1:${port}`])).code).toBe(2);
});

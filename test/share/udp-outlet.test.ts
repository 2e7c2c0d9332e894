import { expect, onTestFinished, test } from 'vitest';
import { freshPartOf } from '#electron/engine/share/freshness';
import { destinationFor, openUdpOutlet } from '#electron/engine/share/udp-outlet';
import { udpListener } from './listeners';

const POSE = { position: [1.5, -0.25, -2], euler: [90, -10, 5] };
const WAND = { station: 2, ...POSE, timeS: 12.5, quality: 200, buttons: 0x21, joystick: [10, 250] };

async function outletAndListener() {
  const listener = await udpListener();
  const outlet = await openUdpOutlet('127.0.0.1', listener.port);
  onTestFinished(() => outlet.close());
  return { outlet, listener };
}

test("a record leaves as the maker's 44 bytes", async () => {
  const { outlet, listener } = await outletAndListener();
  outlet.send(WAND);
  outlet.send(WAND);
  await expect.poll(() => listener.packets.length).toBe(2);
  const body = '0402c821 0afa000000000000 0000b442 000020c1 0000a040 0000c03f 000080be 000000c0 00004841';
  expect(listener.packets.map((packet) => packet.toString('hex'))).toEqual(
    [`ff010030 ${body}`, `ff010130 ${body}`].map((hex) => hex.replaceAll(' ', '')),
  );
});

test('a record without a pose sends nothing, and one without angles or quality is completed', async () => {
  const { outlet, listener } = await outletAndListener();
  outlet.send({ station: 1, buttons: 1 });
  outlet.send({ station: 3, position: [1, 2, 3], quaternion: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] });
  await expect.poll(listener.stations).toEqual([3]);
  expect(listener.records[0].quality).toBe(255);
  expect(listener.records[0].euler[0]).toBeCloseTo(90);
});

test.each([
  ['127.0.0.1', '127.0.0.1'],
  ['192.0.2.70', '192.0.2.127'],
  ['192.0.2.9', '192.0.2.9'],
  ['0.0.0.0', '255.255.255.255'],
])('the destination for the host %s is %s', (host, destination) => {
  const interfaces = {
    lo: [{ address: '127.0.0.1', netmask: '255.0.0.0' }],
    eth0: [{ address: '192.0.2.70', netmask: '255.255.255.192' }],
  };
  expect(destinationFor(host, interfaces)).toBe(destination);
});

const polled = (state) => ({ stations: [{ state: 'T' }, { state }] });
const HELD = { buttons: 0x21, joystick: [10, 250] };
const LET_GO = { buttons: 0, joystick: [127, 127] };

test.each([
  ['quality outranks an older poll', {}, 'L', 'tracking', HELD],
  ['quality 0 is lost, and its buttons work', { quality: 0 }, 'T', 'lost', HELD],
  ['without quality, the poll says tracking', { quality: undefined }, 'T', 'tracking', HELD],
  ['without quality, the poll says lost', { quality: undefined }, 'L', 'lost', HELD],
  ['an unplugged station lets go', { quality: undefined }, 'X', 'lost', LET_GO],
  ['so does one whose radio is out', { quality: 0, integrityPercent: 0 }, 'T', 'lost', LET_GO],
  ['half a pose is none', { euler: undefined }, 'T', 'poseless', HELD],
])('%s', (_, change, polledState, state, controls) => {
  const fresh = freshPartOf({ ...WAND, ...change }, polled(polledState));
  expect(fresh).toMatchObject({ state, record: controls });
  const { position, euler } = fresh.record;
  expect({ position, euler }).toEqual(state === 'tracking' ? POSE : {});
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matrixFromEuler, matrixFromQuaternion, rotate } from '#shared/common/rotation';
import { Batch } from '#shared/vrpn/batch';
import { ClientReader, readCallbackPort } from '#shared/vrpn/client-reader';
import { buttonStatesReport, fromDevice, PONG, poseReport, TYPE_NAMINGS } from '#shared/vrpn/reports';
import { AT_REST, changesBetween, controlsAfter, poseOf } from '#shared/vrpn/stations';
import { encodeMessages, GREETING as OUR_GREETING, NAMES_A_DEVICE, naming } from '#shared/vrpn/wire';
import { CALLBACK_REQUEST, CALLED_CLIENT, DIRECT_CLIENT, GREETING, SERVER_MESSAGES } from './captured';
import { deviceNaming, doublesIn, message, readMessages } from './wire-reading';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const poseNumbers = (record, frame) => doublesIn(poseOf({ station: 1, ...record }, frame).body, 8);

describe("beside VRPN's own server", () => {
  const pose = poseReport(6, [1.5, -2.25, 0.125], [0.5, 0.1, -0.5, 0.7]);

  test('the greeting is the same', () => {
    expect(Buffer.from(OUR_GREETING)).toEqual(GREETING);
  });

  test('names and bodies are the same, with station 2 at buttons 8 to 15 and channels 2 and 3', () => {
    const moved = controlsAfter(AT_REST, { station: 2, buttons: 0b100, joystick: [255, 0] });
    const [press, channels] = changesBetween(AT_REST, moved);
    const reports = fromDevice(0, [buttonStatesReport(AT_REST.pressed), PONG, pose, channels, press]);
    const ours = encodeMessages([...TYPE_NAMINGS, naming(NAMES_A_DEVICE, 0, 'Tracker0'), ...reports], 0);
    expect(readMessages(SERVER_MESSAGES)).toHaveLength(5);
    expect(readMessages(Buffer.from(ours))).toEqual(readMessages(SERVER_MESSAGES));
  });

  test('a header is the same, up to the count that clients skip', () => {
    const ours = encodeMessages([{ ...pose, sender: 1, type: 4 }], 1_700_000_000_250);
    expect(SERVER_MESSAGES.includes(Buffer.from(ours.subarray(0, 20)))).toBe(true);
  });
});

describe('poses', () => {
  const HALF = Math.SQRT1_2;

  test.for([
    ['level and forward', [0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 1]],
    ['turned right', [90, 0, 0], [0, 0, HALF, HALF], [0, -HALF, 0, HALF]],
    ['looking up', [0, 90, 0], [0, HALF, 0, HALF], [HALF, 0, 0, HALF]],
    ['right ear down', [0, 0, 90], [HALF, 0, 0, HALF], [0, 0, -HALF, HALF]],
  ])('a head 1 m forward, 2 m right and 3 m up, %s', ([, euler, inTrackerFrame, inYUp]) => {
    const record = { position: [1, 2, -3], euler };
    expect(poseNumbers(record, 'tracker')).toEqual(near([1, 2, -3, ...inTrackerFrame]));
    expect(poseNumbers(record, 'y-up')).toEqual(near([2, 3, -1, ...inYUp]));
  });

  test('with Y up, -Z goes where the station points and +X to its right, at any angles', () => {
    const angle = fc.integer({ min: -180, max: 180 });
    const inYUp = ([forward, right, down]) => near([right, -down, -forward]);
    const property = fc.property(fc.tuple(angle, angle, angle), (euler) => {
      const [x, y, z, w] = poseNumbers({ euler }, 'y-up').slice(3);
      const turn = matrixFromQuaternion([w, x, y, z]);
      expect(rotate(turn, [0, 0, -1])).toEqual(inYUp(rotate(matrixFromEuler(euler), [1, 0, 0])));
      expect(rotate(turn, [1, 0, 0])).toEqual(inYUp(rotate(matrixFromEuler(euler), [0, 1, 0])));
    });
    fc.assert(property, { seed: 900 });
  });

  test('a station that reports quaternions gives the same turn', () => {
    const numbers = poseNumbers({ position: [0, 0, 0], quaternion: [0.5, 0.1, -0.5, 0.7] }, 'tracker');
    const sign = Math.sign(numbers[6]);
    expect(numbers.slice(3)).toEqual(near([0.1, -0.5, 0.7, 0.5].map((part) => part * sign)));
  });

  test('a lost station gives its buttons and no pose, and a ninth gives nothing', () => {
    const records = [
      { station: 1, buttons: 1 },
      { station: 8, position: [1, 1, 1], quality: 0, buttons: 0x80 },
      { station: 9, position: [1, 1, 1], buttons: 1 },
    ];
    const { poseCount, after } = new Batch(records, 'tracker', AT_REST, 0);
    expect(poseCount).toBe(0);
    expect([...after.pressed.keys()].filter((button) => after.pressed[button])).toEqual([0, 63]);
  });

  test('all clients with as many names get the very same bytes', () => {
    const batch = new Batch([{ station: 1, position: [1, 1, 1] }], 'tracker', AT_REST, 0);
    expect(batch.bytesFor(2)).toHaveLength(2 * 88);
    expect(batch.bytesFor(2)).toBe(batch.bytesFor(2));
  });
});

describe('reading a client', () => {
  const read = (...parts) => new ClientReader().push(Buffer.concat(parts));
  const header = (length) => Buffer.from(length.toString(16).padStart(8, '0').padEnd(48, '0'), 'hex');

  test.for([
    ['called back', CALLED_CLIENT],
    ['direct', DIRECT_CLIENT],
  ])('vrpn_print_devices, %s, reads the same whole and byte by byte', ([, bytes]) => {
    const pings = Array(5).fill({ kind: 'pinged', device: 'Tracker0' });
    const events = [{ kind: 'greeted' }, { kind: 'opened', device: 'Tracker0' }, ...pings];
    const reader = new ClientReader();
    expect(read(bytes)).toEqual(events);
    expect([...bytes].flatMap((byte) => reader.push(Uint8Array.of(byte)))).toEqual(events);
  });

  test('an older client that asks for logs and gives commands is only greeted', () => {
    const greeting = Buffer.from('vrpn: ver. 07.26  3\0\0\0\0\0');
    const logRequest = message(-4, 3, Buffer.from('\0\0\0\x02\0\0\0\x03in\0out\0'));
    expect(read(greeting, logRequest, message(14, 1), message(13, 1, Buffer.alloc(8)))).toEqual([{ kind: 'greeted' }]);
  });

  test.for([
    ['a browser', [Buffer.from('G')], /version 7/],
    ['version 6', [Buffer.from('vrpn: ver. 06.06')], /version 7/],
    ['a message shorter than a header', [GREETING, header(23)], /23 bytes/],
    ['a long message, by its header alone', [GREETING, header(8193)], /8193 bytes/],
    ['a long name', [GREETING, deviceNaming(1, 'x'.repeat(96))], /too long/],
    ['a name without an end', [GREETING, message(-1, 1, Buffer.from('\0\0\0\x02ab'))], /cut off/],
    ['more names than VRPN allows', [GREETING, deviceNaming(2000, 'x')], /number 2000/],
  ])('refuses %s', ([, parts, reason]) => {
    expect(() => read(...parts)).toThrow(reason);
  });

  test('a request to be called gives its port, if a client could have that port', () => {
    expect(readCallbackPort(CALLBACK_REQUEST)).toBe(47751);
    for (const text of ['', '47751', '127.0.0.1 0', '127.0.0.1 1023', '127.0.0.1 65536', '127.0.0.1 4000\0x'])
      expect(readCallbackPort(Buffer.from(text)), text).toBeUndefined();
  });
});

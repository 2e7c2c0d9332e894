import { expect, test } from 'vitest';
import { alignmentFromRotation, rotationOfAlignment } from '#shared/config/alignment';
import { validateField } from '#shared/config/field-help';
import { commandFor, stationField, stationFields, SYSTEM_FIELDS, systemField } from '#shared/config/fields';
import { writeScript } from '#shared/config/script-writer';
import { connectedRig } from '#test/support/rig';

const SERIAL_38400 = { baud: 38400, parity: 'even', dataBits: 7, handshake: true };

// The field, a value that is not its default, and the bytes that the guide gives for it.
const CASES = [
  ['system.format', 'binary', 'f'],
  ['system.units', 'centimetres', 'u'],
  ['system.timeUnits', 'microseconds', 'Mt\r'],
  ['system.boresightMode', 'fastrak', 'MBF\r'],
  ['system.leds', false, 'ML0\r'],
  ['system.scheduler', 'distance', 'MSchAlg1\r'],
  ['system.genlockSource', 'ntsc', 'MGS2\r'],
  ['system.genlock', { state: 'external', rateHz: 59.94 }, 'MG2,59.94\r'],
  ['system.genlockPhasePercent', 40, 'MGP40\r'],
  ['system.ultrasonicTimeoutMs', 30, 'MU30\r'],
  ['system.ultrasonicSensitivity', 2, 'Mg2\r'],
  ['system.commandLog', true, 'MLogOpen\r'],
  ['system.outputMode', 'continuous', 'C'],
  ['system.udpBroadcast', true, 'MEthUdp1\r'],
  ['system.udpPort', 5003, 'MEthUdpPort5003\r'],
  ['system.ipAddress', '127.0.0.9', 'MEthIp127.0.0.9\r'],
  ['system.subnet', '255.255.0.0', 'MEthSubnet255.255.0.0\r'],
  ['system.tcpPort', 5010, 'MEthTcpPort5010\r'],
  ['system.ethernetMode', 'dhcp', 'MEthMode2\r'],
  ['system.serial', SERIAL_38400, 'o384,E,7,1\r'],
  ['system.lockMode', 1, 'MConfigLockMode1\r'],
  ['station.2.enabled', false, 'l2,0\r'],
  ['station.2.outputList', [2, 11, 22, 23, 1], 'O2,2,11,22,23,1\r'],
  ['station.2.enhancement', 1, 'MF2,1\r'],
  ['station.2.sensitivity', 4, 'MQ2,4\r'],
  ['station.2.predictionMs', 25, 'Mp2,25\r'],
  ['station.2.compass', 1, 'MH2,1\r'],
  ['station.2.tipOffsetM', [0.015, 0, -0.125], 'N2,1.500,0.000,-12.500\r'],
  ['station.2.boresightReferenceDeg', [90, -5.5, 0], 'G2,90.00,-5.50,0.00\r'],
  [
    'station.2.alignment',
    alignmentFromRotation([0.5, 0.6, 0.7], [90, 0, 0]),
    'A2,50.00,60.00,70.00,50.00,260.00,70.00,-150.00,60.00,70.00\r',
  ],
  ['station.2.envelopeM', { min: [-1, -2, -3], max: [4, 5, 0.5] }, 'V2,4.00,5.00,0.50,-1.00,-2.00,-3.00\r'],
  ['station.2.hemisphere', [0, 0, -1], 'H2,0.00,0.00,-1.00\r'],
];
const FIELDS = [...SYSTEM_FIELDS, ...stationFields(2)];

test('every writable setting has a case below', () => {
  expect(CASES.map(([id]) => id)).toEqual(FIELDS.map(({ id }) => id));
});

test.each(CASES)('%s set to %j sends %j and reads back', async (id, value, bytes) => {
  const field = FIELDS.find((each) => each.id === id);
  const { tracker, cable, send, settings } = await connectedRig({
    timing: { heartbeatMs: 1e6, freshMs: 1e6 },
    request: { discardEdits: true },
  });
  cable.sent = '';
  const report = await send(writeScript([commandFor(field, value)]), { chooseAll: true });
  // The radios are read for the backup first.
  const written = cable.sent.replace(/^(MXsim(Mode|Ports|Volume)\rMS\r)+/, '');
  expect(written.slice(0, bytes.length + 3)).toBe(`${bytes}MS\r`);
  expect(field.get(tracker.memory.current)).toEqual(value);
  expect([report.lines[0].outcome, field.get(await settings())]).toEqual(
    field.spec.read ? ['verified', value] : ['unverified', undefined],
  );
});

test('follows the tracker to a new baud rate, and back to its saved one after a restart', async () => {
  const { send, status } = await connectedRig({ site: 'empty', request: { address: 'COM3' } });
  expect(await send('o576,N,8,0', { chooseAll: true })).toMatchObject({ outcome: 'verified', unverified: [] });
  expect((await status()).request.baud).toBe(57600);
  await send('^Y', { chooseAll: true });
  expect(await status()).toMatchObject({ link: 'connected', request: { baud: 115200 }, unsaved: false });
});

test('falls back to the old rate when the tracker is not at the new one, and does not save', async () => {
  const { send, status } = await connectedRig({
    site: 'empty',
    quirks: { ignored: ['o'] },
    request: { address: 'COM3' },
  });
  expect(await send('o576,N,8,0', { chooseAll: true, save: true })).toMatchObject({
    saved: false,
    problem: { message: expect.stringContaining('found again at 115200') },
  });
  expect(await status()).toMatchObject({ link: 'connected', request: { baud: 115200 } });
});

test.each(['W', '^Y', '^K'])('%s is backed up first', async (script) => {
  const { send, api } = await connectedRig();
  await send('Mp1,12');
  const { backupId, outcome } = await send(script, { chooseAll: true });
  expect([outcome, await api.call('backups.read', { id: backupId })]).toEqual([
    'verified',
    expect.stringContaining('Mp1,12'),
  ]);
});

test('an alignment gives back the rotation that it was made from', () => {
  expect(rotationOfAlignment(alignmentFromRotation([1, 2, 3], [-135, 20, 7.5]))).toEqual([-135, 20, 7.5]);
});

test.each([
  [stationField(1, 'predictionMs'), 120, 'from 0 to 99'],
  [stationField(1, 'tipOffsetM'), [0, NaN, 0], 'needs a number'],
  [stationField(1, 'outputList'), [], 'at least one'],
  [systemField('ipAddress'), '10.0.0', 'dotted address'],
])('an invalid value is named as such (%#)', (field, value, message) => {
  expect(validateField(field, value)).toContain(message);
});

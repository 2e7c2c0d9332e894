import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBytes } from '#shared/common/text';
import { COMMAND_NAMES, COMMANDS } from '#shared/protocol/command-table';
import {
  command,
  encodeCommand,
  formatCommand,
  isQuery,
  parseCommand,
  stationCommand,
  unlistedCommand,
} from '#shared/protocol/commands';
import { DETECTION_BAUD_RATES, misreadAtWrongBaud } from '#shared/protocol/serial-line';

test.each([
  [command('^K'), '\x0b'],
  [command('^Y'), '\x19'],
  [command('^Q'), '\x11'],
  [command('f'), 'f'],
  [stationCommand('l', '*'), 'l*\r\n'],
  [stationCommand('O', 16, 2, 4, 1), 'OG,2,4,1\r\n'],
  [command('MCF', 18, 3, 1.3258, -3, 0, 0, 1, 5018), 'MCF18,3.0000,1.3258,-3.0000,0.0000,0.0000,1.0000,5018\r\n'],
  [command('o', 1152, 'N', 8, 0), 'o1152,N,8,0\r\n'],
  [command('MG', 2, 120), 'MG2,120.00\r\n'],
  [command('MGP', '+'), 'MGP+\r\n'],
  [command('MEthIp', '192.168.1.1'), 'MEthIp192.168.1.1\r\n'],
])('%j goes on the wire as %j', (sent, bytes) => {
  expect(encodeCommand(sent)).toBe(bytes);
});

test.each([
  [
    'MCF1,   0.9144,   0.0000,  -2.5000,  0.000,  0.000,  1.000, 5001',
    command('MCF', 1, 0.9144, 0, -2.5, 0, 0, 1, 5001),
  ],
  ['MCC,,,,,,,', command('MCC')],
  ['Oa,2,4,1', stationCommand('O', 10, 2, 4, 1)],
  ['MBF', command('MBF')],
  ['MB1', stationCommand('MB', 1)],
  ['MSchAlg2', command('MSchAlg', 2)],
  ['MEthUdpPort5002', command('MEthUdpPort', 5002)],
  ['l', command('l')],
])('reads %j', (text, expected) => {
  expect(parseCommand(text)).toEqual({ ok: true, command: expected });
});

test.each([
  ['O:,40,2,4,1', 1, 'not a station'],
  ['N1,1,2', 1, 'found 2 values'],
  ['Mp1,fast', 2, 'interval must be'],
  ['MQ1,9', 3, 'from 1 to 5'],
  ['MCF1,698460.3,0,0,0,0,1,5001', 3, 'x must be'],
  ['A1,0,0,0,1,0,0,2,0,0', 3, 'one line'],
  ['V1,-1,1,1,1,-1,-1', 3, 'Xmax must be greater'],
  ['MG2,10', 3, 'at least 30 Hz'],
  ['MEthIp10.0.0.256', 2, 'dotted address'],
])('refuses %j with code %i', (text, fault, message) => {
  expect(parseCommand(text)).toMatchObject({ ok: false, fault, message: expect.stringContaining(message) });
});

test('nothing invalid can be encoded, however it was built', () => {
  expect(() => encodeCommand(stationCommand('Mp', 1, NaN))).toThrow('interval');
  expect(() => encodeCommand(command('MEthIp', '1.2.3.4\r\nW'))).toThrow();
  expect(() => encodeCommand(stationCommand('MB', 15))).toThrow('another command');
  expect(() => encodeCommand({ name: 'unlisted', text: 'MFoo\rW' })).toThrow();
  for (const text of ['W', 'MPortAccess 9', 'MConfigLockMode7', 'MFoo\x0b', 'MCC'])
    expect(unlistedCommand(text)).toBeUndefined();
});

test('only commands that change nothing count as queries', () => {
  expect([command('MCF'), command('MCF', 3), command('P'), stationCommand('O', 1)].every(isQuery)).toBe(true);
  expect([command('c'), command('MCC'), command('MG', 0), stationCommand('O', 1, 2)].some(isQuery)).toBe(false);
});

function argument(parameter) {
  if (parameter.kind === 'choice') return fc.constantFrom(...parameter.choices);
  if (parameter.kind === 'address') return fc.ipV4();
  const steps = 10 ** (parameter.decimals ?? 0);
  return fc
    .integer({ min: Math.ceil(parameter.min * steps), max: Math.floor(parameter.max * steps) })
    .map((value) => value / steps);
}

test.each(COMMAND_NAMES)('%s survives a round trip with any valid arguments', (name) => {
  const { station, parameters = [], check } = COMMANDS[name];
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.tuple(...parameters.map(argument)), (number, args) => {
      fc.pre(!check?.(args));
      const sent = station ? stationCommand(name, number, ...args) : command(name, ...args);
      expect(parseCommand(formatCommand(sent))).toEqual({ ok: true, command: sent });
    }),
    { numRuns: 20 },
  );
});

test('a probe at the wrong baud rate cannot be misread as a reset or a save', () => {
  expect([...misreadAtWrongBaud(Uint8Array.of(0xff), 9600, 19200)]).toEqual([0xfe]);
  for (const sent of DETECTION_BAUD_RATES) {
    for (const listening of DETECTION_BAUD_RATES) {
      for (const probe of ['MS\r\n', '\x11MS\r\n']) {
        const heard = Buffer.from(misreadAtWrongBaud(toBytes(probe), sent, listening)).toString('latin1');
        expect(
          [...'W\x0b\x19'].filter((letter) => heard.includes(letter)),
          `${sent} heard at ${listening}`,
        ).toEqual([]);
      }
    }
  }
});

test("an RF Explorer's greeting, sent to a tracker by mistake, cannot be misread as a reset or a save", () => {
  for (const listening of DETECTION_BAUD_RATES) {
    const heard = Buffer.from(misreadAtWrongBaud(toBytes('#\x04C0'), 500_000, listening)).toString('latin1');
    expect([...'W\x0b\x19'].filter((letter) => heard.includes(letter))).toEqual([]);
  }
});

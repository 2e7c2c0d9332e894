import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readVersioned, writeVersioned } from '#shared/common/versioned';
import { encodeCommand, parseCommand } from '#shared/protocol/commands';
import { SIMULATOR_PROFILE } from '#shared/simulator/vocabulary';
import { learn } from '#shared/wireless/learn';
import { checkRadioPlan, stationsOfPort, withChannels } from '#shared/wireless/plan';
import { commandsFor, PROFILE_FILE, profileSchema } from '#shared/wireless/profile';
import { dangerOf, expandTemplate } from '#shared/wireless/template';

const port = (number, band, channel, ...linkIds) => ({ port: number, band, channel, linkIds });

test.each([
  [[], [port(1, 2400, 0, 11), port(2, 2400, 15, 12), port(3, 900, 10, 13)]],
  [[], [port(1, 2400, 4, 11), port(2, 900, 4, 12), port(3, 900, undefined)]],
  [
    ['channel-range', 'channel-range', 'channel-range'],
    [port(1, 2400, 16, 11), port(2, 900, 0, 12), port(3, 900, 11, 13)],
  ],
  [['duplicate-channel'], [port(1, 900, 4, 11), port(2, 900, 4, 12)]],
  [['adjacent-channels'], [port(1, 2400, 4, 11), port(2, 2400, 5, 12)]],
  [['duplicate-link-id'], [port(1, 2400, 4, 11), port(2, 900, 9, 11)]],
  [['link-id-broken'], [port(1, 2400, 4, 65535)]],
  [['link-id-missing'], [port(1, 2400, 4)]],
  [['sharing-band', 'receiver-sharing'], [port(1, 2400, 4, 11, 12)]],
  [
    ['sharing-port', 'receiver-sharing'],
    [port(1, 900, 4, 11, 12), port(6, 900, 8, 13)],
  ],
])('finds %j', (codes, ports) => {
  expect(checkRadioPlan({ mode: 'normal', ports }).map(({ code }) => code)).toEqual(codes);
});

test('sharing makes port p stations 2p-1 and 2p, and leaves four ports', () => {
  const ports = [port(2, 900, 4, 11, 12)];
  expect([1, 2, 4, 6].map((number) => stationsOfPort(number, ports))).toEqual([[1], [3, 4], [7], []]);
  expect(stationsOfPort(6, [port(2, 900, 4, 11)])).toEqual([6]);
});

test.each([
  'W',
  '\x0b',
  '^K',
  'MWa{port}\r\nW',
  'MWa{port}\x0b',
  'MWa{port};W',
  'MWa{port}\rMWb',
  'MCC',
  'MCC{port}',
  'MConfigLockMode{port}',
  'MPortAccess{port}',
  'MEthIp{port}',
  '{port}MWa',
  'MWa{port',
])('the template %j is refused', (template) => {
  expect(
    profileSchema.safeParse({
      name: 'x',
      firmware: '4.29',
      replies: {},
      commands: { clearPort: [template] },
      onlyPort: 1,
    }).success,
  ).toBe(false);
  expect(() => expandTemplate(template, { port: 1 })).toThrow('safe to send');
});

test('whatever passes expands to one line that starts with M and is no command of the table', () => {
  const part = fc.oneof(
    fc.constantFrom('M', 'MW', '{port}', '{port-9}', ',', 'W', '\r', '^K', 'Ce', 'L', ' '),
    fc.string({ maxLength: 2, unit: 'binary-ascii' }),
  );
  let passed = 0;
  fc.assert(
    fc.property(fc.array(part), fc.integer(), (parts, value) => {
      const template = `M${parts.join('')}`;
      if (dangerOf(template)) return;
      let bytes;
      try {
        bytes = encodeCommand(expandTemplate(template, { port: value }));
      } catch (error) {
        return void expect(error.code).toBe('bad-input');
      }
      passed++;
      expect([/^M[ -~]+\r\n$/.test(bytes), parseCommand(bytes.trim()).ok]).toEqual([true, false]);
    }),
    { numRuns: 3000 },
  );
  expect(passed).toBeGreaterThan(20);
});

test("a profile of version 1 opens whole, and the simulator's own is valid", () => {
  const text = readFileSync('test/fixtures/formats/profile-1.json', 'utf8');
  expect(JSON.parse(writeVersioned(PROFILE_FILE, readVersioned(PROFILE_FILE, text, 'profile')))).toEqual({
    ...JSON.parse(text),
    version: 2,
  });
  expect(profileSchema.parse(SIMULATOR_PROFILE)).toEqual(SIMULATOR_PROFILE);
});

const change = (number, channel, linkId) => ({ port: number, channel, linkId });

test.each([
  ['one change', [change(1, 4, 111)], ['MWa1,4,111'], 'cannot show which number'],
  ['a channel that never varies', [change(1, 4, 111), change(2, 4, 222)], ['MWa1,4,111', 'MWa2,4,222'], 'same channel'],
  [
    'a port that equals the channel',
    [change(1, 1, 111), change(2, 2, 222)],
    ['MWa1,1,111', 'MWa2,2,222'],
    'fit the log',
  ],
  [
    'values that are not in the log',
    [change(1, 4, 111), change(2, 9, 222)],
    ['MWa1,4,111', 'MWa2,7,333'],
    'no command in the log follows',
  ],
  [
    'only known commands',
    [change(1, 4, 111), change(2, 9, 222)],
    ['MS', 'W', '^K'],
    'no command that Sextant does not know',
  ],
])('learning refuses %s', (_, changes, log, message) => {
  expect(() => learn('setPort', changes, log)).toThrow(message);
});

test('a reset or a save in the log is never learned', () => {
  const { commands } = learn(
    'setPort',
    [change(1, 4, 111), change(2, 9, 222)],
    ['MWa1,4,111', '^K', 'MWgo', '^Y', 'MWa2,9,222', '^K', 'MWgo', '^Y'],
  );
  expect(commands).toEqual({ setPort: ['MWa{port},{channel},{linkId}'], apply: ['MWgo'] });
});

test("Sextant's own query in the log is not taken for an apply", () => {
  const log = ['MWa1,4,111', 'MWgo', 'MWlist', 'MWa2,9,222', 'MWgo', 'MWlist'];
  const known = { commands: { readPorts: ['MWlist'] } };
  expect(learn('setPort', [change(1, 4, 111), change(2, 9, 222)], log, known).commands.apply).toEqual(['MWgo']);
});

test('what is learned from one port is used for that port only', () => {
  const profile = learn('setPort', [change(2, 4, 111), change(2, 9, 222)], ['MWa2,4,111', 'MWa2,9,222']);
  expect(commandsFor('setPort', profile, change(2, 1, 5))).toEqual([{ name: 'unlisted', text: 'MWa2,1,5' }]);
  expect(() => commandsFor('setPort', profile, change(1, 1, 5))).toThrow('port 2 alone');
});

test('learns the volume, and a command without values', () => {
  expect(learn('setVolume', [{ volume: 1 }, { volume: 3 }], ['MVol1', 'MVol3']).commands).toEqual({
    setVolume: ['MVol{volume}'],
  });
  expect(learn('search', [], ['MWInfo1', 'MWInfo2', 'MWScan']).commands).toEqual({ search: ['MWScan'] });
});

test.each([
  [
    [9, 15],
    [15, 9],
  ],
  [
    [4, 15],
    [15, 4],
  ],
  [
    [4, 14],
    [4, 14],
  ],
])('proposing channels %j to ports on 15 and 9 moves only what must move', (proposed, expected) => {
  const ports = [15, 9].map((channel, index) => ({ port: index + 1, band: 2400, channel, linkIds: [] }));
  expect(withChannels({ mode: 'normal', ports }, 2400, proposed, []).ports.map(({ channel }) => channel)).toEqual(
    expected,
  );
});

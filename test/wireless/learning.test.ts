import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toBytes } from '#shared/common/text';
import { readVersioned, writeVersioned } from '#shared/common/versioned';
import { Radios } from '#shared/simulator/radios';
import { withLearned } from '#shared/wireless/learn';
import { learnFromRecording, stepsSeen } from '#shared/wireless/learning/sitting';
import { commandsFor, PROFILE_FILE } from '#shared/wireless/profile';
import { matchReplies, portStateFrom } from '#shared/wireless/radio-state';
import { dangerOf, expandTemplate } from '#shared/wireless/template';

/** Each turn is `commands > replies`, both split at `|`, a second after the turn before. */
const recording = (...turns) =>
  turns.flatMap((turn, second) =>
    turn.split(' > ').map((lines, side) => ({
      atMs: 1000 * second + side,
      from: side ? 'tracker' : 'program',
      bytes: toBytes(`${lines.replaceAll('|', '\r\n')}\r\n`),
    })),
  );
const set = (port, channel, linkId) => ({ port, channel, linkId });
const PORTS = [set(1, 6, 4321), set(2, 12, 30876)];
const SETTING = ['MWa1,6,4321|MWgo', 'MWa2,12,30876|MWgo'];
const learned = (turns, changes = PORTS) => learnFromRecording(recording(...turns), changes);
const reasonFor = (ability, { notLearned }) => notLearned.find((each) => each.ability === ability).reason;
const portsRead = (profile, lines) =>
  matchReplies(profile, 'port', lines.split('|'))
    .flatMap(({ values }) => portStateFrom(values, profile))
    .map(({ port, channel, linkIds }) => `${port}:${channel ?? ''}:${linkIds}`)
    .join(' ');

test.each([
  ['MWa1,6,4321', 'MWa2,12,30876', 'MWa3,11,987'],
  ['MWa10604321', 'MWa21230876', 'MWa31100987'],
  ['MWa1 6 4321', 'MWa21230876', 'MWa311  987'],
  ['MWa 1 6 4321', 'MWa 2 12 30876', 'MWa 3 11 987'],
  ['MWa01110E1', 'MWa117789C', 'MWa21603DB'],
  ['MWa10e1:6:0', 'MWa789c:c:1', 'MWa3db:b:2'],
])('from %j and %j, sets a third port with %j', (first, second, third) => {
  expect(commandsFor('setPort', learned([first, second]), set(3, 11, 987))[0].text).toBe(third);
});

test.each([
  ['separated', '31Z1,6,4321,ok|31Z2,12,30876,ok|31Z3,0,0,none', '31Z1,0,0,none|31Z2,1,55,not found|31Z3,15,987,ok'],
  ['in blank columns', '31Z1 6 432191|31Z2123087688|31Z3 0    0 0', '31Z1 0    0 0|31Z2 1   55 7|31Z315  98790'],
  ['in hexadecimal', '31Z01110e1|31Z117789c|31Z2ff0000', '31Z0ff0000|31Z10c0037|31Z21a03db'],
  ['by station', '31Z6,4321|32Z12,30876|33Z-,-', '31Z-,-|32Z1,55|33Z15,987'],
  ['on one line', '31Z3:6,4321;12,30876;0,0;', '31Z3:0,0;1,55;15,987;'],
  ['on one line of columns', '31Z060432191230876700000000', '31Z000000000100055315009871'],
  [
    'reported too',
    '31Z1,6,4321,6,4321|31Z2,12,30876,12,30876|31Z3,0,0,0,0',
    '31Z1,0,0,0,0|31Z2,1,55,1,0|31Z3,15,987,2,0',
  ],
])('learns a read-back that is %s', (_, answer, later) => {
  const sitting = learned(['MWq', ...SETTING, `MWq > ${answer}`]);
  expect(sitting.commands).toMatchObject({ readPorts: ['MWq'], apply: ['MWgo'] });
  expect(portsRead(sitting, later)).toBe('1:: 2:1:55 3:15:987');
});

test('rows that do not name their port are read only when none is missing', () => {
  const sitting = learned([...SETTING, 'MWq0|MWq1|MWq2 > 31Z6,4321|31Z12,30876|31Z3,777']);
  expect(sitting.commands.readPorts).toEqual(['MWq0', 'MWq1', 'MWq2']);
  expect(portsRead(sitting, '31Z1,11|31Z2,22|31Z3,33')).toBe('1:1:11 2:2:22 3:3:33');
  expect(portsRead(sitting, '31Z1,11|31Z3,33')).toBe('');
});

test('queries that are sent together each get their own answer', () => {
  const ask = (rows, mode) => `MWq|MWm > ${rows}|31Y=${mode}`;
  const rows = '31Z1,6,4321|31Z2,12,30876';
  const turns = [
    ask('31Z1,1,11|31Z2,3,22', 'N'),
    ...SETTING,
    ask(rows, 'N'),
    'MWanon|MWgo',
    ask(rows, 'A'),
    'MWnormal|MWgo',
  ];
  expect(learned(turns, [...PORTS, { anonymous: 1 }, { anonymous: 0 }])).toMatchObject({
    commands: { readPorts: ['MWq'], readMode: ['MWm'], anonymousMode: ['MWanon'], normalMode: ['MWnormal'] },
    replies: { mode: '31Y={anonymous:N|A}' },
  });
});

test('neither an echo nor an apply step that repeats the values is a read-back', () => {
  const sitting = learned([
    'MWa1,6,4321 > 31Z1,6,4321',
    'MWgo > 31Y1,6,4321',
    'MWa2,12,30876 > 31Z2,12,30876',
    'MWgo > 31Y1,6,4321|31Y2,12,30876',
  ]);
  expect(sitting.commands).toEqual({ setPort: ['MWa{port},{channel},{linkId}'], apply: ['MWgo'] });
  expect(reasonFor('readPorts', sitting)).toContain('open it again');
});

test.each([
  ['came before any change', ['MWp', 'MWa1,6,4321|MWp', 'MWa2,12,30876|MWp']],
  ['is a poll that began later', ['MWa1,6,4321', 'MWp', 'MWp', 'MWp', 'MWa2,12,30876', 'MWp', 'MWp', 'MWp']],
  ['follows one change only', ['MWa1,6,4321|MWp', 'MWa2,12,30876']],
])('a command that %s is no apply step', (_, turns) => {
  expect(learned(turns).commands).toEqual({ setPort: ['MWa{port},{channel},{linkId}'] });
});

test.each([
  ['a channel of either radix', ['MWa1,6,10E1', 'MWa2,9,789C'], [PORTS[0], set(2, 9, 30876)], 'channel from 10 to 15'],
  ['hexadecimal of either case', ['MWa1,12,1234', 'MWa2,6,7890'], [set(1, 12, 0x1234), set(2, 6, 0x7890)], 'letters'],
  ['fields that coincide', ['MWa1,1,4321', 'MWa2,2,30876'], [set(1, 1, 4321), set(2, 2, 30876)], 'unlike each other'],
  ['blanks that may be padding', ['MWa1, 6, 4321', 'MWa2, 9, 5555'], [PORTS[0], set(2, 9, 5555)], 'three digits'],
  ['a click that may be the apply step', ['MWa1,6,4321', 'MWa2,12,30876', 'MWx'], PORTS, 'apply it'],
  ['values that were not sent', SETTING, [PORTS[0], set(2, 12, 30877)], 'exactly as stated'],
  ['known commands alone', ['SMS|MP'], PORTS, 'to the relay'],
])('refuses %s, and says what would settle it', (_, turns, changes, remedy) => {
  expect(() => learned(turns, changes)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('Nothing was learned'),
      remedy: expect.stringContaining(remedy),
    }),
  );
});

test('a port that the program resends settles the radix', () => {
  const { commands } = learned(['MWa1,6,10E1|MWa2,9,789C|MWa3,13,ABC'], [PORTS[0], set(2, 9, 30876)]);
  expect(commands.setPort).toEqual(['MWa{port},{channel},{linkId:X}']);
});

test('one shared and one cleared port are enough beside two plain ones', () => {
  const changes = [...PORTS, { ...set(3, 4, 777), linkId2: 888 }, { port: 4 }];
  expect(learned([...SETTING, 'MWa3,4,777,888|MWgo', 'MWoff4|MWgo'], changes).commands).toMatchObject({
    setSharedPort: ['MWa{port},{channel},{linkId},{linkId2}'],
    clearPort: ['MWoff{port}'],
    apply: ['MWgo'],
  });
});

test('the order of the changes tells a volume from a mode with the same digits', () => {
  const changes = [{ anonymous: 1 }, { anonymous: 0 }, { volume: 1 }, { volume: 0 }];
  expect(learned(['MWm1', 'MWm0', 'MVol1', 'MVol0'], changes).commands).toEqual({
    anonymousMode: ['MWm1'],
    normalMode: ['MWm0'],
    setVolume: ['MVol{volume}'],
  });
});

test('a search is learned only when it stands alone in a step that was stated', () => {
  const turns = [...SETTING, 'MWscan', 'MWclose'];
  expect(learned(turns).commands.search).toBeUndefined();
  expect(reasonFor('search', learned(turns, [...PORTS, { search: 1 }]))).toContain('stands out');
  expect(learned(turns, [...PORTS, { search: 1, fromMs: 1500, toMs: 2500 }]).commands.search).toEqual(['MWscan']);
});

test('steps are ticked as they are seen', () => {
  const turns = ['MWq', 'MWa1,6,4321', 'MWa2,12,30876', 'MWgo', 'MWscan'];
  const changes = [...PORTS, { search: 1, fromMs: 3500 }];
  expect([0, 1, 2, 3, 4, 5].map((count) => stepsSeen(recording(...turns.slice(0, count)), changes).join())).toEqual([
    '',
    'open',
    'open',
    'open,ports',
    'open,ports,apply',
    'open,ports,apply,search',
  ]);
});

test('a new read-back takes the place of the old one whole, and leaves the other replies', () => {
  const known = { commands: {}, replies: { port: 'old', unsetPort: 'old', volume: 'kept' } };
  expect(withLearned(known, '4.29', { commands: {}, replies: { port: 'new' } }).replies).toEqual({
    port: 'new',
    volume: 'kept',
  });
});

test('a profile of version 2 opens whole, and the simulator speaks it', () => {
  const text = readFileSync('test/fixtures/formats/profile-2.json', 'utf8');
  const profile = readVersioned(PROFILE_FILE, text, 'profile');
  expect(JSON.parse(writeVersioned(PROFILE_FILE, profile))).toEqual(JSON.parse(text));
  expect(portsRead(profile, '31Z 6,10e1,ok; 0,0,none')).toBe('1:6:4321 2::');

  const radios = new Radios([{ port: 2, band: 2400, channel: 1, linkId: 5 }], profile);
  expect(commandsFor('setPort', profile, set(2, 12, 987))[0].text).toBe('MExample11703DB');
  radios.handle('MExample11703DB', false);
  expect(radios.handle('MExample', false).lines[0]).toMatch(/^31Z-1,0,0;12,3db,0;/);
  expect(radios.handle('MExampleMode', false).lines).toEqual(['31Y00N']);
});

test('hexadecimal digits cannot complete a known command, and a command cannot skip a field', () => {
  expect(() => expandTemplate('MC{channel:X}', { channel: 12 })).toThrow('safe to send');
  expect(dangerOf('MWa{*}')).toBeDefined();
});

test("a mode's word may touch the header of its reply", () => {
  const turns = ['MWm > 31YN', 'MWanon', 'MWm > 31YA', 'MWnormal', 'MWm > 31YN'];
  expect(learned(turns, [{ anonymous: 1 }, { anonymous: 0 }]).replies).toEqual({ mode: '31Y{anonymous:N|A}' });
});

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { createSimulator } from '#electron/links/simulator';
import { serveSimulator } from '#electron/links/simulator-server';
import { combineUnits, parseUnitNames, UNIT_NAMES, unitsForSeed } from '#shared/simulator/units';
import { rawTracker } from '#test/support/raw-tracker';

const unit = (names, site = 'ceiling') => rawTracker({ site, ...combineUnits(parseUnitNames(names)) });
const lines = (text) => text.split('\r\n').slice(0, -1);
const refusal = (echo, code = '-99') => `2 E*ERROR*${echo}*ERROR* EC${code}*PS1  *FL1 *ST0\r\n`;
const status = (firmware, model) => `21S000  0      ${firmware} ${`${model} SEXTANT-SIMULATOR`.padEnd(31)}\r\n`;

const MS = '31SG08\r\n';
const S = status('4.2900', 'IS900VWT');
const ADD_DISC = 'MCC\rMCF1,1,2,-3,0,0,1,7001\r';
const DISC = '31F      1    1.0000    2.0000   -3.0000   0.00   0.00   1.00   7001\r\n';
const UNSET = '31F      1    0.0000    0.0000    0.0000   0.00   0.00   0.00     -1\r\n';
const SAVE_AND_RESTART = ['Mp1,9\r\v', 100, '\x19', 1000, 'Mp1\r'];

/** The unit, what it is sent (numbers are pauses), and all that it says. The plain simulator says something else. */
const EXCHANGES = [
  ['no-list', ['MCF\rMCF1\rMS\r'], MS],
  ['slow-list', [`${ADD_DISC}MCe\r`, 100, 'MCF\rMS\r', 100], MS + DISC],
  [
    'garbled-record',
    ['MCC\rMCF7,1,2,-3,0,0,1,7001\rMCe\r', 100, 'MCF\r'],
    '31F      7    1.0000    2.0000   -3.0000-1.#IND-1.#IND-1.#IND   7001\r\n',
  ],
  ['open-session', ['MCC\rMCe\r', 100, 'MCe\r', 100, `${ADD_DISC}MCF\rMCx\rMCF1\r`], DISC + UNSET],
  ['late-apply', ['MCC\rMCe\r', 10_000, `${ADD_DISC}MCe\r`, 9999, 'MCF1\r', 1, 'MCF1\r'], UNSET + DISC],
  [
    'overflowed-disc',
    ['MCF1,1,2,-30000,0,0,1,7001\rMCe\r', 100, 'MCF1\r'],
    '31F      1    1.0000    2.0000-30000.0000   0.00   0.00   1.00   7001\r\n',
  ],
  ['ignores-single-disc', [`${ADD_DISC}MCe\r`, 100, 'MCF1\rMCF\r'], DISC],
  ['refuses-single-disc', [`${ADD_DISC}MCe\r`, 100, 'MCF1\rMCF\r'], refusal('MCF1', ' -1') + DISC],
  ['few-discs', [`${ADD_DISC}MCF37,1,2,-3,0,0,1,7002\rMCe\r`, 100, 'MCF\r'], DISC],
  ['compacts-numbers', ['MCC\rMCF5,1,2,-3,0,0,1,7001\rMCe\r', 100, 'MCF\r'], DISC],
  ['overrun-numbers', [`${ADD_DISC}MCe\r`, 100, 'MCF\r'], DISC.replace('      1', '134500048')],
  ['locked', ['MConfigLockMode\r', ...SAVE_AND_RESTART], `31CLM1\r\n${refusal('^K')}31p 0\r\n`],
  ['fully-locked', ['MConfigLockMode\rMp1,9\r'], `31CLM2\r\n${refusal('Mp1,9')}`],
  ['hidden-lock', ['MConfigLockMode\r', ...SAVE_AND_RESTART], '31p 0\r\n'],
  ['refuses-save', SAVE_AND_RESTART, `${refusal('\v')}31p 0\r\n`],
  ['loses-save', [...SAVE_AND_RESTART, ...SAVE_AND_RESTART], '31p 0\r\n31p 9\r\n'],
  ['ignores-save', ['MConfigLockMode\r\v', ...SAVE_AND_RESTART], '31CLM0\r\n31p 0\r\n'],
  ['deaf-while-busy', ['\v', 2999, 'Mp1\r', 1, 'MS\r'], MS],
  ['fixed-compass', ['MH1,0\rMh1\rMs1\r'], '31s022\r\n'],
  ['coarse-genlock', ['MG2,60\rMGP30\rMG\rMGP\r'], '31G2  59.94  3\r\n31GP     25\r\n'],
  ['limited-prediction', ['Mp1,80\rMp1\r'], '31p50\r\n'],
  ['dhcp', ['MEthIp10.0.0.5\rMEthMode2\rMEthIp\r'], '31EI192.0.2.77\r\n'],
  ['boresighted', ['G1\r'], '21G  40.00   0.00   0.00\r\n'],
  ['side-effect', ['MF1,1\rMQ1\r'], '31Q4\r\n'],
  // The first command is taken at once. Then 21 more fit, and the M of another, which spoils the next.
  ['small-buffer', ['MS\r'.repeat(40), 1000, 'MS\r'], MS.repeat(22) + refusal('MMS')],
  ['single-status', ['SSSMS\rS', 100, 'S'], S + MS + S + S],
  ['old-firmware', ['SMSchAlg\rMLogState\rMS\r'], `${status('  4.11', 'IS900VWT')}${MS}31SG00\r\n`],
  ['fastrak', ['SMS\r'], status('103.00', 'Fastrak') + refusal('MS')],
  ['is-600', ['SMS\r'], `${status('3.0171', 'IS600')}31S008\r\n`],
  ['needs-crlf', ['Mp1\r', 100, '\nMS\r'], '31p 0\r\n'],
  ['slow', ['MS\rMS\rMS\r', 119], MS + MS],
];

test.for(EXCHANGES)('the unit %s', ([name, steps, expected]) => {
  expect(unit(name).talk(...steps)).toBe(expected);
  expect(rawTracker().talk(...steps)).not.toBe(expected);
});

test('a short list leaves out discs that can be asked for one at a time', () => {
  const { talk } = unit('short-list', 'hall');
  expect(lines(talk('MCF\r'))).toHaveLength(58);
  expect(talk('MCF59\r')).toMatch(/^31F {5}59 .* 5059\r\n$/);
});

test('a lost MCe leaves the old discs in use behind the list of the new ones', () => {
  const { talk } = unit('open-session');
  expect(talk(`${ADD_DISC}MCe\r`, 100, 'MCF\r')).toBe(DISC);
  expect(lines(talk('MCx\rMCF\r'))).toHaveLength(18);
});

test('a save before a late MCe stores the old discs, and a restart drops the new ones', () => {
  const { talk } = unit('late-apply');
  expect(lines(talk(`${ADD_DISC}MCe\r\v`, 1000, '\x19', 20_000, 'MCF\r'))).toHaveLength(18);
});

test('the overflowed disc is there from the start', () => {
  expect(unit('overflowed-disc').talk('MCF3\r')).toMatch(/\d-30000\.0000 /);
});

test('a boresight turns the angles, and the reference alone does not', () => {
  const yawOf = ({ tracker }) => {
    tracker.room.motions.set(1, () => ({ position: [0, 0, -1.3], euler: [90, 0, 0] }));
    return tracker.read(1).record.euler[0];
  };
  expect(yawOf(unit('boresighted'))).toBeCloseTo(50, 0);
  expect(yawOf(rawTracker({ setup: ['G1,40,0,0'] }))).toBeCloseTo(90, 0);
});

test('replies wait behind a flood until the stream stops', () => {
  const { talk } = unit('flooded');
  const flood = talk('MS\r', 1000);
  expect(flood.length).toBeGreaterThan(23_040);
  expect(flood).not.toContain('31S');
  expect(talk('c')).toBe(MS);
});

test('a stuck unit wakes at MSystemTest1 only', () => {
  const { talk } = unit('stuck');
  expect(talk('SMS\rMSystemTest2\r', 1000)).toBe('');
  expect(talk('MSystemTest1\r', 1000)).toMatch(/^51T/);
  expect(talk('MS\r')).toBe(MS);
});

test('with one client only, a second is closed, and is taken once the first has left', async () => {
  const server = await serveSimulator(createSimulator('ceiling', combineUnits(['one-client'])), 0);
  onTestFinished(() => server.close());
  const dial = () => connect(server.port, '127.0.0.1');
  const ask = async (socket) => (socket.write('MS\r'), String(await once(socket, 'data')));
  const first = dial();
  expect(await ask(first)).toBe(MS);
  await once(dial().resume(), 'close');
  expect(await ask(first)).toBe(MS);
  await once(first.end(), 'close');
  expect(await ask(dial())).toBe(MS);
});

test('units combine, and a seed always gives the same ones', () => {
  const { talk } = unit('no-list, hidden-lock,limited-prediction');
  expect(talk('MCF\rMConfigLockMode\rMp1,80\rMp1\r\v')).toBe('31p50\r\n');
  expect(parseUnitNames('7,slow')).toEqual([...unitsForSeed(7), 'slow']);
  const mixed = new Set(Array.from({ length: 200 }, (_, seed) => unitsForSeed(seed)).flat());
  expect(UNIT_NAMES.filter((name) => !mixed.has(name))).toEqual(['fastrak']);
  expect(() => parseUnitNames('locked,toString')).toThrow('There is no simulated unit "toString".');
});

test('the manual lists every unit', () => {
  const manual = readFileSync('docs/simulator.md', 'utf8');
  expect(UNIT_NAMES.filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
});

import { readFileSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import { sample, scratchFile } from '#test/support/environment';
import { sextant } from '#test/support/processes';
import { hackRfCsv } from './fixtures';

function read(content, chunkBytes = 7) {
  const sweeps = [];
  const reader = new SweepReader('x.csv', (sweep) => sweeps.push(sweep));
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += chunkBytes) reader.push(bytes.subarray(at, at + chunkBytes));
  reader.end();
  return sweeps;
}
const points = ({ bins }) => bins.map(({ centreMHz, levelDb }) => [Number(centreMHz.toFixed(4)), levelDb]);
const peak = (sweep, lowMHz, highMHz) =>
  points(sweep)
    .filter(([MHz]) => MHz >= lowMHz && MHz <= highMHz)
    .sort((a, b) => b[1] - a[1])[0];

const RTL = '2024-01-01, 23:59:59, 910000000, 911000000, 500000.00, 8, -20.50, 3.25, 3.25\r\n';
const RTL_POINTS = [
  [910, -20.5],
  [910.5, 3.25],
];

test('a real hackrf_sweep file is one sweep with the known peaks', (context) => {
  const sweeps = read(readFileSync(sample(context, 'sweeps/hackrf_sweep_0-6000MHz.csv')), 4096);
  expect(sweeps.map(({ bins }) => bins.length)).toEqual([6000]);
  expect(peak(sweeps[0], 904, 926)).toEqual([919.5, -59.18]);
  expect(peak(sweeps[0], 2405, 2480)).toEqual([2450.5, -56.45]);
});

test('a real rtl_power file is four sweeps with the known peak', (context) => {
  const sweeps = read(readFileSync(sample(context, 'sweeps/rtl_power_80-1000MHz.csv')), 4096);
  expect(sweeps.map(({ bins }) => bins.length)).toEqual([920, 920, 920, 920]);
  expect(peak(sweeps[2], 904, 926)).toEqual([925.5, -3.56]);
});

test.for(['-1.#J', 'nan', '-nan', '-nan(ind)', '-inf'])('%s is a gap', (gap) => {
  expect(points(read(RTL.replace('-20.50', gap))[0])).toEqual([[910.5, 3.25]]);
});

test.for([
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${RTL}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(RTL, 'utf16le').swap16()],
  ['semicolons and decimal commas', RTL.replaceAll(', ', ';').replaceAll('.', ',')],
  ['a title', `Hall 2\n\n${RTL}`],
  ['the layout of soapy_power', '2024-01-01, 10:00:00, 910000000.0, 911000000.0, 500000.0, 8, -20.5, 3.25\n'],
  ['an RF Explorer trace', '910,000\t-20,5\r\n910,500\t3,25\r\n'],
  ['a tinySA trace', ' 910000000, -2.05e+01\r\n910500000,3.25\r\n'],
])('reads %s', ([, content]) => {
  expect(read(content).map(points)).toEqual([RTL_POINTS]);
});

test('reads many sweeps from an RF Explorer, whose last row has no levels', () => {
  const sweeps = read(
    'RF Explorer CSV data file: RFExplorer PC Client - Format v005\nStart Frequency: 910MHZ\nStep Frequency: 500KHZ\n' +
      'Total data entries: 3\nData points per entry: 2\nSweep;Date;Time;Milliseconds;910,000;910,500\n' +
      '0;1.2.2024;23:59:59;.500;-20,5;3,25\n1;2.2.2024;00:00:01;.000;-20,5;3,25\n2;2.2.2024;00:00:02;.000;\n',
  );
  expect(sweeps.map(points)).toEqual([RTL_POINTS, RTL_POINTS]);
  expect(sweeps[1].timeS - sweeps[0].timeS).toBe(1.5);
});

test('a last value that was cut short is no strong signal', () => {
  expect(points(read('910.0,-80.5\n910.5,-81.5\n911.0,-8')[0])).toEqual([
    [910, -80.5],
    [910.5, -81.5],
  ]);
});

test('errors name the line', () => {
  expect(() => read(RTL + RTL.replace('-20.50', 'loud'))).toThrow('x.csv, line 2: "loud" is not a level');
  expect(() => read(RTL + RTL.replace(', 3.25, 3.25', ''))).toThrow(/line 2: .* 2 levels, but it has 1/);
});

test('rf ranks the channels and plans round a neighbour', async () => {
  const result = await sextant([
    'rf',
    scratchFile('a.csv', hackRfCsv(40)),
    '--json',
    '--receivers',
    '2',
    '--avoid',
    '14,15',
  ]);
  const { channels, plan } = result.json();
  expect(result.code).toBe(0);
  expect(
    channels
      .slice(0, 4)
      .map(({ centerMHz }) => centerMHz)
      .sort(),
  ).toEqual([2425, 2450, 2475, 2480]);
  expect(plan.sort()).toEqual([4, 9]);
});

test('rf falls back to 900 MHz, and says when a file misses the band or is too large', async () => {
  const file = scratchFile('a.csv', RTL.replace('911000000, 500000', '912000000, 1000000'));
  expect((await sextant(['rf', file, '--json'])).json().band).toBe(900);
  expect(await sextant(['rf', file, '--band', '2400'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('does not cover the 2.4 GHz band'),
  });
  truncateSync(file, 501_000_000);
  expect(await sextant(['rf', file])).toMatchObject({ code: 2, stderr: expect.stringContaining('500 MB') });
});

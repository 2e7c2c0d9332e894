import { expect, test } from 'vitest';
import { discsToCsv } from '#shared/survey/constellation-file';
import { scratchFile } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { FIELD_FILES, pathOf } from './field-files';
import { GSI, POINT_LIST, workbook } from './fixtures';
import { VRUI } from './format-samples';

test('survey lists points in metres, with null for a missing height', async () => {
  const { json, stderr } = await sextant(['survey', scratchFile('job.gsi', GSI), '--json']);
  expect(json().points[1]).toEqual({ name: '3', north: -2.5, east: 3.048, height: null });
  expect(stderr).toContain('has no height');
});

test('convert names the options that it needs', async () => {
  const { code, stdout, stderr } = await sextant(['convert', scratchFile('points.csv', POINT_LIST)]);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/--columns[^]*--units/);
});

test('convert prints commands only', async () => {
  const options = ['--columns', 'pnezd', '--units', 'in', '--origin', 'A1', '--points', 'A3'];
  const { stdout } = await sextant(['convert', scratchFile('points.csv', POINT_LIST), ...options]);
  expect(stdout).toMatch(/^MCC\r\nMCF1,0\.0603,0\.019\d?,0\.0095,[0.]+,[0.]+,1[0.]*,5001\r\nMCe\r\n$/);
});

test.for(FIELD_FILES)('survey reads $file', async ({ file, answers = {}, point, count, warning }, context) => {
  const options = Object.entries(answers).flatMap(([topic, answer]) => [`--${topic}`, answer]);
  const { code, json, stderr } = await sextant(['survey', pathOf(context, file), '--json', ...options]);
  expect(code, stderr).toBe(0);
  const [name, ...coordinates] = point;
  const [north, east, height] = coordinates.map((metres) => expect.closeTo(metres, 3));
  expect(json().points).toContainEqual(expect.objectContaining({ name, north, east, height }));
  if (count) expect(json().points).toHaveLength(count);
  if (warning) expect(stderr).toMatch(warning);
});

test('convert leaves marks and references out, unless they are listed or named like a disc', async () => {
  const rows = ['Name,N (m),E (m),H (m)', 'CP1,5,5,0', 'Floor,0,0,0', 'Door,0,4,1', '5001,0,1,3', '5002,0,2,3'];
  const file = scratchFile('room.csv', rows.join('\n'));
  const convert = (...options) => sextant(['convert', file, '--json', ...options]);
  const { json, stderr } = await convert('--origin', 'Floor', '--forward', 'Door');
  expect(json().discs.map(({ position }) => position)).toEqual([
    [1, 0, -3],
    [2, 0, -3],
  ]);
  expect(stderr).toContain('CP1 (control mark), Floor (origin), Door (forward)');
  expect((await convert('--origin', '5001', '--forward', 'Door')).json().discs).toHaveLength(3);
  expect((await convert('--origin', 'Floor', '--points', 'Floor,CP1')).json().discs).toHaveLength(2);
});

test('convert keeps the discs of a strip that serve as origin and forward', async () => {
  const rows = [0, 1].flatMap((east) => [0, 0.9144, 1.8288].map((north) => `${north},${east},2.8`));
  const table = ['Name,N (m),E (m),H (m)', ...rows.map((row, index) => `${index + 1},${row}`)];
  const file = scratchFile('shots.csv', table.join('\n'));
  const { discs } = (await sextant(['convert', file, '--origin', '1', '--forward', '3', '--json'])).json();
  expect(discs).toHaveLength(6);
  expect(discs[0]).toMatchObject({ id: 5001, position: [0, 0, 0] });
});

test('convert takes one of several set-ups that share no frame', async (context) => {
  const file = pathOf(context, 'gsi-setups.gsi');
  const refused = await sextant(['convert', file]);
  expect([refused.code, refused.stdout]).toEqual([2, '']);
  expect(refused.stderr).toContain('--set-up');
  const { json } = await sextant(['convert', file, '--set-up', 'S2', '--json']);
  expect(json().discs.map(({ id }) => id)).toEqual([5004, 5005]);
});

test('check asks which constellation, and passes on the warnings of its reader', async () => {
  const file = scratchFile('VRDevices.cfg', VRUI);
  expect((await sextant(['check', file])).stderr).toMatch(/"wall\/Discs"[^]*--constellation/);
  const { json, stderr } = await sextant(['check', file, '--constellation', 'IS900/Discs', '--json']);
  expect(json().discs.map(({ id }) => id)).toEqual([1001, 1002]);
  expect(stderr).toContain('"MCF3" is left out');
});

test('a site file is sent, and then equals the tracker as a site and as a workbook', async () => {
  const site = 'test/fixtures/formats/site-1.sextant';
  const { tracker, address } = await trackerOnTcp();
  const { discs } = (await sextant(['convert', site, '--json'])).json();
  const sent = await sextant(['send', site, '--yes', '--tracker', address]);
  expect(sent.code, sent.stderr).toBe(0);
  expect(tracker.memory.discs.map(({ position }) => position)).toEqual(discs.map(({ position }) => position));
  for (const file of [site, scratchFile('room.xlsx', workbook(discsToCsv(discs).replaceAll('\r', '')))])
    expect((await sextant(['diff', file, '--json', '--tracker', address])).json().equal).toBe(true);
});

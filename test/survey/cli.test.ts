import { expect, test } from 'vitest';
import { scratchFile } from '#test/support/environment';
import { sextant } from '#test/support/processes';
import { GSI, POINT_LIST } from './fixtures';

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

import { expect, test } from 'vitest';
import { computeCoverage } from '#shared/constellation/coverage';
import { deadZones, sliceCoverage } from '#shared/constellation/coverage-slice';
import { PLANES } from '#shared/constellation/planes';
import { scratchFile } from '#test/support/environment';
import { sextant } from '#test/support/processes';
import { SIX_DISCS } from '#test/support/scripts';

const down = (x, y) => ({ id: 1, position: [x, y, -3], normal: [0, 0, 1] });
const atPoint = (discs, point, rangeM = 3) =>
  computeCoverage({
    discs,
    box: { min: point.map((m) => m - 0.05), max: point.map((m) => m + 0.05) },
    stepM: 0.1,
    rangeM,
  });

test.each([3, 4])('one disc reaches the volume of a 70-degree sector of radius %i m', (rangeM) => {
  const tilted = { id: 1, position: [0, 0, 0], normal: [0.6, 0, 0.8] };
  const { discCounts, coveredShare } = computeCoverage({
    discs: [tilted],
    box: { min: [-1, -3, 0], max: [4, 3, 4] },
    stepM: 0.05,
    rangeM,
  });
  const exactM3 = ((2 * Math.PI) / 3) * rangeM ** 3 * (1 - Math.cos((35 * Math.PI) / 180));
  expect((discCounts.filter(Boolean).length * 0.05 ** 3) / exactM3).toBeCloseTo(1, 2);
  expect(coveredShare).toBe(0);
});

test('three discs at right angles give a dilution of root 3', () => {
  const discs = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((normal) => ({ id: 1, normal, position: normal.map((part) => -2 * part) }));
  expect(atPoint(discs, [0, 0, 0]).dilutions[0]).toBeCloseTo(Math.sqrt(3), 5);
});

test('a ring of n discs at angle t from the vertical gives root of (4 / sin²t + 1 / cos²t) / n', () => {
  const ring = Array.from({ length: 6 }, (_, index) =>
    down(Math.cos((index * Math.PI) / 3), Math.sin((index * Math.PI) / 3)),
  );
  expect(atPoint(ring, [0, 0, -1]).dilutions[0]).toBeCloseTo(Math.sqrt((4 / 0.2 + 1 / 0.8) / 6), 5);
});

test('discs in a line cover nothing, and range limits what a triangle covers', () => {
  expect(atPoint([down(0, -0.5), down(0, 0), down(0, 0.5)], [0.2, 0, -1]).coveredShare).toBe(0);
  const triangle = [down(0.6, 0), down(0, 0.6), down(-0.6, -0.6)];
  expect([3, 4].map((rangeM) => atPoint(triangle, [0, 0, 0.5], rangeM).coveredShare)).toEqual([0, 1]);
});

test('a covered band splits the rest into two dead zones', () => {
  const discs = [-2, -1, 0, 1, 2].flatMap((y) => [down(-0.5, y), down(0.5, y)]);
  const coverage = computeCoverage({ discs, box: { min: [-3, -1, -1.1], max: [4, 1, -1] }, stepM: 0.1, rangeM: 3 });
  expect(
    deadZones(sliceCoverage(coverage, PLANES.XY, [0, 0, -1.05]), 0.1).map(({ centre }) => Math.sign(centre[0])),
  ).toEqual([1, -1]);
});

test('coverage prints a share, and refuses a grid that is too fine', async () => {
  const file = scratchFile('site.txt', SIX_DISCS.replaceAll('0.7071,0.7071', '0,1'));
  const shareOf = async (...args) => (await sextant(['coverage', file, '--json', ...args])).json().coveredShare;
  expect(await shareOf('--floor', '-1')).toBeLessThan(await shareOf());
  expect(await sextant(['coverage', file, '--step', '0.001'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('limit'),
  });
});

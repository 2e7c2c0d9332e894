import { expect, test } from 'vitest';
import { range } from '#shared/common/numbers';
import { toBytes } from '#shared/common/text';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import { timeScaleOf } from '#shared/spectrum/time-scale';

const scaleOf = (oldestFirstS) => timeScaleOf([...oldestFirstS].reverse());
const labels = ({ ticks }) => ticks.map(({ label }) => label);

test.each([
  [0.1, ['0 s', '10 s', '20 s']],
  [2, ['0 min', '2 min', '4 min', '6 min', '8 min']],
  [60, ['0 h', '1 h', '2 h', '3 h', '4 h']],
])('sweeps %f s apart are marked in round ages, each at its own sweep', (intervalS, expected) => {
  const scale = scaleOf(range(1, 290).map((index) => 5000 + index * intervalS));
  expect(labels(scale)).toEqual(expect.arrayContaining(expected));
  const [figure, unit] = expected[1].split(' ');
  const sweep = Math.round((figure * { s: 1, min: 60, h: 3600 }[unit]) / intervalS);
  expect(scale.ticks.find(({ label }) => label === expected[1]).at).toBeCloseTo(scale.rows[sweep].top, 6);
});

test('a pause is left blank, at its true length', () => {
  const { rows } = scaleOf([...range(1, 40), ...range(61, 100)]);
  expect([rows[39].bottom, rows[40].top, rows[79].bottom]).toEqual([0.4, 0.6, 1]);
});

test('sweeps from before a long pause fall off the bottom', () => {
  const { rows } = scaleOf([...range(1, 40), ...range(90_001, 90_060)]);
  expect(rows[59].bottom).toBe(0.1);
  expect(rows[60].top).toBeGreaterThan(1);
});

test('sweeps with one stamp share its second', () => {
  const { rows } = scaleOf(range(0, 199).map((index) => Math.floor(index / 4)));
  expect(rows.slice(0, 5).map(({ top }) => top)).toEqual([0, 0.005, 0.01, 0.015, 0.02]);
});

test.each([[[NaN, NaN]], [[7]], [[7, 7]], [[5, 6, 1, 2]]])('times %j are only counted', (timesS) => {
  const scale = scaleOf(timesS);
  expect(scale.unit).toBe('sweeps');
  expect(labels(scale)).toEqual(['0', '10', '20', '30', '40', '50', '60']);
});

test('a list of frequencies has no times', () => {
  const timesS = [];
  const reader = new SweepReader('trace.csv', ({ timeS }) => timesS.push(timeS));
  reader.push(toBytes('2405,-90.0\n2406,-80.0\n2407,-85.0\n'.repeat(2)));
  reader.end();
  expect(timesS).toEqual([NaN, NaN]);
});

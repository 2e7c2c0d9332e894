import { expect, test } from 'vitest';
import { snapOffset, snapTargets } from '#shared/site/snapping';
import { BUILT_IN_TEMPLATES } from '#shared/site/templates';
import { readAngle, readLength } from '../../renderer/constellation/gestures/typed-value';

// A 6-ft strip from the origin along Y, with discs 5001 to 5003.
const TARGETS = snapTargets(BUILT_IN_TEMPLATES[0].layout);
const RULES = { axes: [0, 1], toleranceM: 0.05, stepM: 0.1 };

test.each([
  ['onto a disc', [1, 1, 0], [-0.98, -0.06, 0], {}, [-1, -0.0856, 0], ['On 5002']],
  ['past the last disc', [1, 1, 0], [-0.98, 1.72, 0], {}, [-1, 1.7432, 0], ['Continues from 5003']],
  ['before the first', [1, 1, 0], [-1.02, -1.9, 0], {}, [-1, -1.9144, 0], ['Continues from 5001']],
  ['to no strip at another height', [1, 1, 1], [-0.98, 1.72, 0], {}, [-1, 1.7, 0], ['Same X as 5003']],
  ['into line', [1, 1, 0], [0.33, 0.8, 0], {}, [0.3, 0.8288, 0], ['Same Y as 5003']],
  ['along its axis only', [0.02, 1, 0], [0.5, 0.8, 0.5], { axes: [1] }, [0, 0.8288, 0], ['Same Y as 5003']],
  ['to the step', [1, 1, 0], [0.33, 0.44, 0], {}, [0.3, 0.4, 0], []],
  ['to nothing', [1, 1, 0], [-0.98, -0.06, 0], { toleranceM: 0, stepM: 0 }, [-0.98, -0.06, 0], []],
])('a move snaps %s', (_, source, wanted, rules, offset, labels) => {
  const snapped = snapOffset([source], wanted, TARGETS, { ...RULES, ...rules });
  expect(snapped.offset).toEqual(offset.map((metres) => expect.closeTo(metres, 9)));
  expect(snapped.guides.map(({ label }) => label)).toEqual(labels);
});

test('a typed length is in the display unit unless it has its own', () => {
  const lengths = { '10': 0.254, '-0,5 m': -0.5, '25MM': 0.025, "2'": 0.6096, '.5"': 0.0127 };
  for (const [text, metres] of Object.entries(lengths)) expect(readLength(text, 'in')).toBeCloseTo(metres, 9);
  for (const text of ['', '-', '1,2,3', '1.000,5', '2 yd', '101m', '1constructor', '5°'])
    expect(readLength(text, 'in'), text).toBeUndefined();
  expect(['22,5', '-90°', '361', '5mm'].map(readAngle)).toEqual([22.5, -90, undefined, undefined]);
});

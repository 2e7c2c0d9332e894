import { expect, test } from 'vitest';
import { aimedAt } from '#shared/constellation/aiming';

test('aiming finds the target nearest to the line of aim, and by how much it is missed', () => {
  const targets = [{ position: [0, -2, -1] }, { position: [0.03, 2, -1.04] }, { position: [0.2, 2, -1] }];
  expect(aimedAt({ position: [0, 0, -1], euler: [90, 0, 0] }, targets)).toEqual({
    target: targets[1],
    missM: expect.closeTo(0.05, 9),
  });
  expect(aimedAt({ position: [0, 0, -1], euler: [0, 0, 0] }, targets)).toBeUndefined();
});

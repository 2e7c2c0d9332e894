import { describe, expect, test } from 'vitest';
import { judgeWalk } from '#shared/commissioning/walk/judge';
import { median, range } from '#shared/common/numbers';
import { FAULTS, LAYOUTS, walkSecondRoom, walkSimulator } from '#test/support/walk-trials';

/** `SEXTANT_WALK_TRIALS=100` gives the figures of docs/walk-test.md. The limits were chosen on seeds below this one. */
const FIRST_SEED = 100_000;
const IS_FULL = process.env.SEXTANT_WALK_TRIALS !== undefined;
const TRIALS = Number(process.env.SEXTANT_WALK_TRIALS ?? 6);
const TIMEOUT_MS = 10_000 * TRIALS;
const NAMES = Object.keys(LAYOUTS);

describe.each([
  ['the second room model', walkSecondRoom],
  ['the simulator', walkSimulator],
])('on %s', (model, walkRound) => {
  function tally(fault) {
    const firstSeed = FIRST_SEED * (2 + FAULTS.indexOf(fault));
    const grades = { pass: 0, warn: 0, fail: 0, incomplete: 0 };
    const accused = { any: 0, rightly: 0 };
    const offsetsMm = [];
    for (const trial of range(0, TRIALS - 1)) {
      const { result, stripIds } = walkRound(NAMES[trial % NAMES.length], fault, firstSeed + trial);
      const right = result.suspects.find(({ id }) => stripIds.includes(id));
      grades[judgeWalk(result).grade]++;
      if (result.suspects.length > 0) accused.any++;
      if (right) accused.rightly++;
      if (right?.offsetMm) offsetsMm.push(right.offsetMm);
    }
    if (IS_FULL) console.log(model, fault, JSON.stringify({ ...grades, accused, offsetMm: median(offsetsMm) }));
    return grades;
  }

  test('at least 98 of 100 sound sites are complete and do not fail, and most pass', { timeout: TIMEOUT_MS }, () => {
    const { pass, warn } = tally('sound');
    expect(pass + warn).toBeGreaterThanOrEqual(0.98 * TRIALS);
    expect(pass).toBeGreaterThanOrEqual(0.65 * TRIALS);
  });

  test.each(FAULTS)('at most 1 of 100 sites passes with the fault: %s', { timeout: TIMEOUT_MS }, (fault) => {
    expect(tally(fault).pass).toBeLessThanOrEqual(0.01 * TRIALS);
  });
});

import { expect, test } from 'vitest';
import { gaussian, seededRandom } from '#shared/common/random';
import { add, normalize, scale } from '#shared/common/vector';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { aimedAt } from '#shared/constellation/aiming';
import { gapsInWalk, summarizeWalk, Walk } from '#shared/constellation/walk-test';
import { SITES } from '#shared/simulator/sites';
import { rawTracker } from '#test/support/raw-tracker';

const DISCS = SITES.ceiling.discs;
const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

/** The simulator's own wandering, from a different point of its path for each seed. */
function walkUnder(configured, seed, prepare, durationS = 90) {
  const { tracker, talk } = rawTracker({ seed });
  talk(writeScript(constellationCommands(configured)), seed * 37_000);
  const walk = new Walk();
  for (let step = 0; step < durationS * 20; step++) {
    prepare?.(tracker.room.faults, step / 20);
    talk(50);
    const { record, ranging } = tracker.read(1);
    walk.addRecord(step / 20, record);
    if (step % 10 === 0) walk.addPoll(ranging.ranges, ranging.rejects);
  }
  return summarizeWalk(walk, 1, configured, 3);
}

test('a disc configured 30 mm off, in any direction, is among the top three suspects in at least 18 of 20 walks', () => {
  const hits = SEEDS.filter((seed) => {
    const random = seededRandom(seed);
    const index = Math.floor(random() * 18);
    const error = scale(normalize([gaussian(random), gaussian(random), gaussian(random)]), 0.03);
    const { suspects } = walkUnder(
      DISCS.with(index, { ...DISCS[index], position: add(DISCS[index].position, error) }),
      seed,
    );
    return suspects.slice(0, 3).some(({ id }) => id === DISCS[index].id);
  });
  expect(hits.length).toBeGreaterThanOrEqual(18);
});

test.each([4, 8, 15, 90])('a sound constellation has no suspects after a walk of %i s', (durationS) => {
  expect(SEEDS.flatMap((seed) => walkUnder(DISCS, seed, undefined, durationS).suspects)).toEqual([]);
});

test('a dead disc near the edge is suspected as dead', () => {
  expect(walkUnder(DISCS, 1, (faults) => (faults.deadDiscIds = [5002])).suspects.slice(0, 3)).toContainEqual(
    expect.objectContaining({ id: 5002, kind: 'dead' }),
  );
});

test('says what a short walk in one corner cannot show', () => {
  const discs = [0, 1, 3].map((x, index) => ({ id: 5001 + index, position: [x, 0, -3], normal: [0, 0, 1] }));
  const walk = new Walk();
  walk.addRecord(0, { station: 1, position: [0, 0, -1], quality: 255 });
  expect(gapsInWalk(summarizeWalk(walk, 1, discs, 4))).toEqual([
    'The walk reached only 1 of the 40 places needed.',
    'It never entered the beam of 5003.',
  ]);
  expect(gapsInWalk(walkUnder(DISCS, 1))).toEqual([]);
});

test('lists each loss and reacquisition', () => {
  const { events } = walkUnder(
    DISCS,
    1,
    (faults, timeS) => (faults.coveredStations = timeS >= 10 && timeS < 12 ? [1] : []),
  );
  expect(events).toMatchObject([
    { kind: 'lost', timeS: 10 },
    { kind: 'found', timeS: 12 },
  ]);
});

test('aiming finds the target nearest to the line of aim, and by how much it is missed', () => {
  const targets = [{ position: [0, -2, -1] }, { position: [0.03, 2, -1.04] }, { position: [0.2, 2, -1] }];
  expect(aimedAt({ position: [0, 0, -1], euler: [90, 0, 0] }, targets)).toEqual({
    target: targets[1],
    missM: expect.closeTo(0.05, 9),
  });
  expect(aimedAt({ position: [0, 0, -1], euler: [0, 0, 0] }, targets)).toBeUndefined();
});

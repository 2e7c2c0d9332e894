import { expect, test } from 'vitest';
import { hasCode } from '#shared/common/errors';
import { withLearned } from '#shared/wireless/learn';
import { learnFromRecording } from '#shared/wireless/learning/sitting';
import { profileSchema } from '#shared/wireless/profile';
import { drawSitting, recordSitting, transcriptOf } from '#test/support/isdemo';
import { faultsOf } from '#test/support/isdemo-judge';

// SEXTANT_SITTING=17 tries that seed alone, and prints its dialogue.
const ONLY_SEED = process.env.SEXTANT_SITTING;
const SEEDS = ONLY_SEED ? [Number(ONLY_SEED)] : [...Array(100).keys()];

function outcomeOf(seed, stating) {
  const sitting = drawSitting(seed);
  const recorded = recordSitting(sitting);
  if (ONLY_SEED) console.info(transcriptOf(recorded.chunks), recorded[stating]);
  let learned;
  try {
    learned = learnFromRecording(recorded.chunks, recorded[stating]);
  } catch (error) {
    if (!hasCode(error, 'unsupported')) throw error;
    return { seed, refused: error.message };
  }
  const profile = profileSchema.parse(withLearned(undefined, '4.2900', learned));
  const gap = ['setPort', 'readPorts'].find((ability) => !profile.commands[ability]);
  const faults = gap === 'setPort' ? [] : faultsOf(profile, recorded.unit, sitting);
  if (faults.length > 0) return { seed, wrong: faults, profile };
  if (gap) return { seed, refused: learned.notLearned.find(({ ability }) => ability === gap).reason };
  return { seed };
}

test.each([
  ['as the wizard states them', 'timedChanges'],
  ['as the command line states them', 'changes'],
])('learns 95 of 100 drawn sittings and none wrongly, with changes %s', { timeout: 120_000 }, (_, stating) => {
  const outcomes = SEEDS.map((seed) => outcomeOf(seed, stating));
  const refusals = outcomes.filter(({ refused }) => refused).map(({ seed, refused }) => `${seed}: ${refused}`);
  expect.soft(outcomes.filter(({ wrong }) => wrong)).toEqual([]);
  expect(refusals.length, refusals.join('\n')).toBeLessThanOrEqual(SEEDS.length / 20);
});

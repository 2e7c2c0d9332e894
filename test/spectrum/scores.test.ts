import { expect, test } from 'vitest';
import { SimulatedSpectrum } from '#shared/simulator/spectrum';
import { Accumulator, WATERFALL_ROWS } from '#shared/spectrum/accumulator';
import { planChannels } from '#shared/spectrum/plan';
import { scoreChannels } from '#shared/spectrum/scores';

function watch(band, options, change = (sweep) => sweep) {
  const room = new SimulatedSpectrum(band, options);
  const seen = new Accumulator(band);
  for (let sweep = 0; sweep < 601; sweep++) seen.add(change(room.next()));
  return seen;
}
const sorted = (channels) => [...channels].sort((a, b) => a - b);
const bestFour = (seen) =>
  sorted(
    scoreChannels(seen)
      .slice(0, 4)
      .map(({ channel }) => channel),
  );

test.for([1, 2, 3])('with Wi-Fi on 1, 6 and 11 the best four are 4, 9, 14 and 15 (seed %i)', (seed) => {
  const seen = watch(2400, { seed });
  expect(bestFour(seen)).toEqual([4, 9, 14, 15]);
  expect(seen.watchedS).toBeCloseTo(60);
  expect(seen.waterfall).toHaveLength(WATERFALL_ROWS);
});

test('gain does not change the scores of an uncalibrated source', () => {
  const withGain = (gainDb) =>
    scoreChannels(
      watch(2400, {}, ({ timeS, bins }) => ({
        timeS,
        bins: bins.map((bin) => ({ ...bin, levelDb: bin.levelDb + gainDb })),
      })),
    );
  const quiet = withGain(0);
  withGain(90).forEach(({ score }, rank) => expect(score).toBeCloseTo(quiet[rank].score, 0));
});

test('a plan keeps channels apart, and says when it cannot', () => {
  const scores = scoreChannels(watch(2400));
  expect(planChannels(scores, 3).warnings).toEqual([]);
  expect(sorted(planChannels(scores, 3, [13]).channels)).toEqual([4, 9, 15]);
  expect(planChannels(scores, 4).warnings.join()).toMatch(/Next to another channel in use: 1[45], 1[45]/);
  expect(planChannels(scores, 16, [3]).channels).toEqual([]);
});

test('at 900 MHz a plan avoids the busy channels', () => {
  const { channels } = planChannels(scoreChannels(watch(900)), 3);
  expect(channels.filter((channel) => ![3, 7, 8].includes(channel))).toHaveLength(3);
});

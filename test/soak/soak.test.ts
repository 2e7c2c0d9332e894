import { afterAll, expect, test } from 'vitest';
import { combineUnits, parseUnitNames, UNIT_NAMES, unitsForSeed } from '#shared/simulator/units';
import { operate } from './actions';
import { ADDRESSES, onBench } from './bench';
import { diceFor } from './dice';
import { connect, OPERATIONS } from './operations';

/** Each round has a new engine, tracker and data folder, so a failure can be repeated without all that came before. */
const ROUND = 20;
const COUNT = Number(process.env.SEXTANT_SOAK ?? 400);
/** The first seed, or a list of all to run. */
const GIVEN = (process.env.SEXTANT_SEED ?? '900').split(',').map(Number);
const SEEDS =
  GIVEN.length > 1 ? GIVEN : Array.from({ length: Math.ceil(COUNT / ROUND) }, (_, index) => GIVEN[0] + index);
/** Nothing can be done with a Fastrak, and this cable carries one client anyway. */
const ALONE = UNIT_NAMES.filter((name) => name !== 'fastrak' && name !== 'one-client');

/** Of five rounds, one has the plain simulator, two have one unit, and two have a mix. */
function unitNamesFor(seed) {
  if (process.env.SEXTANT_UNIT) return parseUnitNames(process.env.SEXTANT_UNIT);
  const kind = seed % 5;
  if (kind > 2) return unitsForSeed(seed);
  return kind === 0 ? [] : [ALONE[(2 * Math.floor(seed / 5) + kind) % ALONE.length]];
}

/** Small constellations and a slow stream make a round quick, so the limits on them shrink to match. */
function scaledDown({ quirks = {}, pace, ...unit }) {
  const limits = {
    ...(quirks.listLimit && { listLimit: 11 }),
    ...(quirks.maxDiscNumber && { maxDiscNumber: 20 }),
  };
  const rate = quirks.maxOutputBytesPerS ? {} : { updateRateHz: 30 };
  return { ...unit, quirks: { ...quirks, ...limits }, pace: { ...pace, ...rate } };
}

const tally = {};

test.for(SEEDS)(`${ROUND} random operations under faults, seed %i`, async (seed) => {
  const seeds = diceFor(seed);
  const names = unitNamesFor(seed);
  const unit = scaledDown(combineUnits(names));
  const address = seeds.chance(0.3) ? ADDRESSES.serial : ADDRESSES.tcp;
  const title = `SEXTANT_SEED=${seed} SEXTANT_SOAK=${ROUND} (${names.join() || 'plain'} at ${address})`;

  await onBench(title, { unit, address }, async (bench) => {
    const backups = [];
    for (let step = 1; step <= ROUND; step++) {
      const dice = diceFor(seeds.int(1, 2 ** 31));
      const { name, run } = step === 1 ? { name: 'first connection', run: connect } : dice.pick(OPERATIONS);
      bench.tracker.quirks.lostOnce = unit.quirks.lostOnce ?? [];
      await operate(bench, `${step}. ${name}`, (before) => run({ bench, dice, backups }, before));
    }
    for (const [what, count] of Object.entries(bench.tally)) tally[what] = (tally[what] ?? 0) + count;
  });
});

afterAll(() => {
  if (process.env.SEXTANT_SOAK || process.env.SEXTANT_SEED) return console.log(JSON.stringify(tally));
  // An engine that refused everything would make no false claim.
  for (const what of ['faults', 'backups', 'verified', 'restored', 'saved'])
    expect(tally[what], what).toBeGreaterThan(5);
});

import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Bench, withoutHanging } from './bench';
import { diceFor } from './dice';
import { OPERATIONS } from './operations';

const COUNT = Number(process.env.SEXTANT_SOAK ?? 80);
const FIRST_SEED = Number(process.env.SEXTANT_SEED ?? 900);
/** Each round has a new engine and the next seed, so a failure can be repeated without all that came before. */
const ROUND = 40;
const SEEDS = Array.from({ length: Math.ceil(COUNT / ROUND) }, (_, index) => FIRST_SEED + index);

const resourceCounts = () =>
  process.getActiveResourcesInfo().reduce((counts, kind) => ({ ...counts, [kind]: (counts[kind] ?? 0) + 1 }), {});

/** Only where the system lists them. */
function filesOpenIn(folder) {
  const targetOf = (link) => (existsSync(link) ? readlinkSync(link) : '');
  const links = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : [];
  return links.map((name) => targetOf(`/proc/self/fd/${name}`)).filter((path) => path.startsWith(folder));
}

async function leftOverSince(before) {
  let extra;
  // The test runner has short timers of its own, and one look might catch them.
  for (let look = 0; look < 200 && extra?.length !== 0; look++) {
    await new Promise((resolve) => setTimeout(() => setImmediate(resolve), 20));
    extra = Object.entries(resourceCounts()).filter(
      ([kind, count]) => kind !== 'Immediate' && count > (before[kind] ?? 0),
    );
  }
  return extra;
}

test.for(SEEDS)(`${ROUND} random operations under link faults, seed %i`, { timeout: 600_000 }, async (seed) => {
  const before = resourceCounts();
  const tally = {};
  const bench = new Bench(tally);
  const seeds = diceFor(seed);
  try {
    await bench.settle();
    for (let step = 1; step <= ROUND; step++) {
      bench.dice = diceFor(seeds.int(1, 2 ** 31));
      const { name, run } = bench.dice.pick(OPERATIONS);
      bench.note(`${step}. ${name}`);
      await run(bench);
      await bench.settle();
    }
  } catch (error) {
    const diary = bench.diary.slice(-14).join('\n');
    throw new Error(`SEXTANT_SEED=${seed} SEXTANT_SOAK=${ROUND} failed after:\n${diary}`, { cause: error });
  } finally {
    await withoutHanging('Closing', bench.engine.dispose());
    bench.tracker.dispose();
  }
  if (process.env.SEXTANT_SOAK) console.log(`seed ${seed}: ${JSON.stringify(tally)}`);

  expect(tally.verified, 'verified writes').toBeGreaterThan(0);
  expect({ links: bench.cable.links.size, files: filesOpenIn(bench.home) }).toEqual({ links: 0, files: [] });
  expect(await leftOverSince(before), 'timers and handles').toEqual([]);
});

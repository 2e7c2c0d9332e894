import { expect, test } from 'vitest';
import { SITES } from '#shared/simulator/sites';
import { combineUnits, parseUnitNames } from '#shared/simulator/units';
import { backUp, operate, send } from './actions';
import { onBench } from './bench';
import { diceFor } from './dice';
import { BYTE_DAMAGE, byteFault } from './faults';
import { changeOf, randomDiscs } from './model';

/** One in this many faults is tried. It shares no factor with the ten kinds of damage, so that each kind comes up. */
const STRIDE = Number(process.env.SEXTANT_STRIDE ?? 151);
const UNIT = combineUnits(process.env.SEXTANT_UNIT ? parseUnitNames(process.env.SEXTANT_UNIT) : []);
const BENCH = {
  site: { ...SITES.ceiling, discs: SITES.ceiling.discs.slice(0, 6) },
  // A stray U or F changes nothing in a tracker that has the factory settings.
  unit: { ...UNIT, setup: ['u', 'f', 'Mt', ...(UNIT.setup ?? [])], pace: { updateRateHz: 30, ...UNIT.pace } },
};
const CHANGE = changeOf([['Mp1,19', 'station.1.predictionMs', 19]], randomDiscs(diceFor(1), 5));

/** Each starts the fault, and gives whether it went well and how many bytes it sent. */
const JOBS = {
  'a first connection and backup': (bench, fault) =>
    operate(bench, 'connect and back up', async (before) => {
      fault?.start(bench);
      const backup = (await bench.connect()) && (await backUp(bench, before));
      return { wentWell: Boolean(backup), sentBytes: bench.cable.sent.length };
    }),
  async 'a review, send and save'(bench, fault) {
    await bench.settle();
    return operate(bench, 'send', async (before) => {
      fault?.start(bench);
      const result = await send(bench, before, CHANGE, { save: true, unlock: true });
      return { ...result, wentWell: result.report?.saved, sentBytes: bench.cable.sent.length };
    });
  },
};

test.for(Object.keys(JOBS))('no damage to one byte of %s makes a claim false', { timeout: 3_600_000 }, async (name) => {
  const run = (title, fault) => onBench(title, BENCH, (bench) => JOBS[name](bench, fault));
  const { wentWell, sentBytes } = await run('A clean line');
  expect(wentWell).toBe(true);

  const damages = Object.keys(BYTE_DAMAGE);
  const failures = [];
  for (let index = 0; index < sentBytes * damages.length; index += STRIDE) {
    const [place, damage] = [Math.floor(index / damages.length), damages[index % damages.length]];
    await run(`Byte ${place} ${damage}`, byteFault(place, damage)).catch((error) => failures.push(error.message));
  }
  if (process.env.SEXTANT_STRIDE) console.log(`${name}: ${sentBytes} bytes, ${failures.length} failures`);
  expect(failures.length, failures.slice(0, 200).join('\n')).toBe(0);
});

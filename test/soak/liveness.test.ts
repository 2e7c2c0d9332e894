import { expect, test } from 'vitest';
import { SITES } from '#shared/simulator/sites';
import { combineUnits, UNIT_NAMES, unitsForSeed } from '#shared/simulator/units';
import { backUp, operate, send } from './actions';
import { ADDRESSES, onBench } from './bench';
import { diceFor } from './dice';
import { changeOf, LOCK, randomDiscs } from './model';

const SITE = { ...SITES.hall, stationCount: 2, discs: SITES.hall.discs.slice(0, 84) };
const MIX_COUNT = Number(process.env.SEXTANT_MIXES ?? 12);
const SETTINGS = [
  ['u', 'system.units', 'centimetres'],
  ['MGP30', 'system.genlockPhasePercent', 30],
  ['Mp1,20', 'station.1.predictionMs', 20],
  ['MF1,1', 'station.1.enhancement', 1],
  ['MH2,0', 'station.2.compass', 0],
];

const CANNOT_PROVE_DISCS = ['no-list', 'garbled-record', 'ignores-single-disc', 'refuses-single-disc'];
const CANNOT_SAVE = ['refuses-save', 'ignores-save'];
const CANNOT_READ_LOCK = ['hidden-lock', 'old-firmware', 'is-600'];

const alone = UNIT_NAMES.filter((name) => name !== 'fastrak').map((name) => [name]);
const mixes = Array.from({ length: MIX_COUNT }, (_, seed) => unitsForSeed(seed));
const CASES = [
  ...[[], ...alone, ['locked', 'slow', 'short-list']].flatMap((names) =>
    Object.values(ADDRESSES).map((address) => [names, address]),
  ),
  ...mixes.map((names, index) => [names, Object.values(ADDRESSES)[index % 2]]),
];

test.for(CASES)('on a clean line, %j at %s gets as far as it can', async ([names, address]) => {
  const isAny = (list) => names.some((name) => list.includes(name));
  const change = changeOf(SETTINGS, randomDiscs(diceFor(1), isAny(['few-discs']) ? 36 : 72));
  const unit = combineUnits(names);

  await onBench(names.join(), { unit, site: SITE, address }, async (bench) => {
    const start = bench.truth();
    await operate(bench, 'back up', async (before) => {
      expect(await bench.connect(), 'connected').toBe(true);
      const backup = await backUp(bench, before);
      if (!isAny([...CANNOT_PROVE_DISCS, 'overflowed-disc'])) expect(backup.entries.discs).toBe(start.current.discs);
      expect(bench.truth().saved, 'the saved settings').toEqual(start.saved);
    });
    const choices = { save: true, unlock: true, restart: isAny(['ignores-save']) };
    const { report } = await operate(bench, 'send', (before) => send(bench, before, change, choices));
    const { saved } = bench.truth();

    // A lock that cannot be read cannot be opened and put back as it was.
    const isShut = isAny(CANNOT_READ_LOCK) && start.current[LOCK] !== '0';
    if (isShut && start.current[LOCK] === '2') return expect(report?.saved).not.toBe(true);
    if (isAny(CANNOT_PROVE_DISCS)) expect(report).toMatchObject({ outcome: 'unknown', saved: false });
    else if (isAny(CANNOT_SAVE)) expect(report.saved).toBe(false);
    else if (isAny(CANNOT_READ_LOCK)) expect(report).toMatchObject({ outcome: 'verified', saved: false });
    else expect(report).toMatchObject({ outcome: 'verified', saved: true });

    const isStored = !isShut && !isAny([...CANNOT_PROVE_DISCS, ...CANNOT_SAVE]);
    expect(saved.discs, 'the saved discs').toBe(isStored ? change.entries.discs : start.saved.discs);
    expect(saved[LOCK], 'the lock').toBe(start.saved[LOCK]);
  });
});

test.for(Object.values(ADDRESSES))('a Fastrak at %s is refused, and left as it was', async (address) => {
  await onBench('fastrak', { unit: combineUnits(['fastrak']), address }, async (bench) => {
    const before = bench.truth();
    expect(await bench.connect()).toBe(false);
    expect([bench.lastError.code, bench.truth()]).toEqual(['unsupported', before]);
  });
});

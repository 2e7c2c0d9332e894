import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeProgress } from '#shared/commissioning/walk/describe';
import { judgeWalk } from '#shared/commissioning/walk/judge';
import { walkResultSchema } from '#shared/commissioning/walk/result';
import { Walk } from '#shared/commissioning/walk/walk';
import { distance } from '#shared/common/vector';
import { SITES } from '#shared/simulator/sites';
import { readConstellation } from '#shared/survey/constellation-file';
import { sample } from '#test/support/environment';
import { dice } from '#test/support/second-room';
import { follow, moved, simulate } from '#test/support/walk-trials';

const DISCS = SITES.ceiling.discs;
const newWalk = (options) => new Walk({ station: 1, discs: DISCS, rangeM: 3, ...options });
const withOffset = (ids, by, discs = DISCS) => discs.map((disc) => (ids.includes(disc.id) ? moved(disc, by) : disc));

function walkOn(site, { discs = SITES[site].discs, seed = 1, commands = '', options, ...following } = {}) {
  const simulator = simulate(site, discs, seed);
  simulator.talk(commands);
  const walk = newWalk({ discs, rangeM: SITES[site].rangeM, station: following.station ?? 1, ...options });
  follow(simulator, walk, { seconds: 30, ...following });
  return walk.result();
}

describe('rehearsing on the simulator', () => {
  test.each([
    ['ceiling', 30],
    ['wall', 30],
    ['cave', 30],
    ['hall', 120],
  ])('%s passes within %i s, with either kind of station and with or without a floor', (site, seconds) => {
    expect(judgeWalk(walkOn(site, { seconds, seed: 7 })).grade).toBe('pass');
    expect(judgeWalk(walkOn(site, { seconds: seconds + 10, station: 2, options: { floorZ: 0 } })).grade).toBe('pass');
  });

  test.for(['VTCaveIS900.txt', 'VTWallIS900.txt'])('an empty tracker passes under %s', async (name, context) => {
    const discs = await readConstellation(readFileSync(sample(context, `constellations/${name}`)), name);
    expect(judgeWalk(walkOn('empty', { discs })).grade).toBe('pass');
  });

  test.each(['ceiling', 'hall'])('all stations of %s rest for the last 12 s of each minute', (site) => {
    const { tracker, clock } = simulate(site, SITES[site].discs, 0);
    const positions = () => [1, 2].map((station) => tracker.read(station).record.position);
    clock.advance(108_000);
    const resting = positions();
    for (let second = 0; second < 12; second++) {
      clock.advance(1000);
      positions().forEach((position, index) => expect(distance(position, resting[index])).toBeLessThan(0.001));
    }
  });

  test('a site with every disc 2 mm off passes', () => {
    const roll = dice(1);
    for (let seed = 0; seed < 5; seed++) {
      const discs = DISCS.map((disc) => moved(disc, roll.vector(0.002)));
      expect(judgeWalk(walkOn('ceiling', { discs, seed })).grade).toBe('pass');
    }
  });

  test('a wave of 4 s in the hall is incomplete, and a whole walk finds 24 discs 300 mm off', () => {
    const ids = SITES.hall.discs.slice(0, 24).map(({ id }) => id);
    const discs = withOffset(ids, [0.3, 0, 0], SITES.hall.discs);
    const wave = walkOn('hall', { discs, seconds: 4, seed: 0 });
    expect(judgeWalk(wave).grade).toBe('incomplete');
    expect(wave.unenteredIds.length).toBeGreaterThan(180);
    expect(judgeWalk(walkOn('hall', { discs, seconds: 120 })).grade).toBe('fail');
  });

  test('names one disc that is 30 mm off, with its offset, through a Z-up frame and a tip offset too', () => {
    const discs = withOffset([5001], [0, 0, 0.03]);
    const options = { alignment: { origin: [1, 0, 0], onX: [3, 0, 0], onY: [1, -2, 0] }, tipOffsetM: [0.5, 0, 0] };
    const plain = walkOn('ceiling', { discs });
    const framed = walkOn('ceiling', { discs, options, commands: 'uA1,100,0,0,300,0,0,100,-200,0\r\nN1,50,0,0\r\n' });
    for (const { suspects, walkedShare } of [plain, framed]) {
      expect(suspects).toMatchObject([{ id: 5001, kind: 'misplaced' }]);
      expect(Math.abs(suspects[0].offsetMm - 30)).toBeLessThan(6);
      expect(walkedShare).toBe(plain.walkedShare);
    }
  });

  test('does not accuse a disc that is within tolerance, however clearly it shows', () => {
    expect(walkOn('ceiling', { discs: withOffset([5001], [0, 0, 0.003]) }).suspects).toEqual([]);
  });

  test('names a dead strip', () => {
    const simulator = simulate('ceiling', DISCS);
    simulator.tracker.room.faults.deadDiscIds = [5001, 5002, 5003];
    const walk = newWalk();
    follow(simulator, walk, { seconds: 30 });
    expect(walk.result().suspects).toEqual([5001, 5002, 5003].map((id) => ({ id, kind: 'dead', offsetMm: null })));
  });

  test('without MQ, says so and does not print TQ in its place', () => {
    const result = walkOn('ceiling', { edit: (record) => ({ ...record, measurementPercent: undefined }) });
    expect([result.mq, result.worst.mq, ...result.map.cells.map(({ mq }) => mq)].every((mq) => mq === null)).toBe(true);
    expect(judgeWalk(result)).toEqual({ grade: 'pass', reasons: [expect.stringContaining('MQ not measured')] });
  });
});

describe('measuring', () => {
  const at = (x, quality = 255) => ({ station: 1, position: [x, 0, -1.3], quality });

  test('the working area is the same wherever the origin is', () => {
    const cells = (by) => newWalk({ discs: DISCS.map((disc) => moved(disc, by)) }).progress().map.cells;
    const here = cells([0, 0, 0]);
    expect(here).toHaveLength(30);
    expect(cells([7.13, -40.4, 3])).toMatchObject(
      here.map(({ x, y }) => ({ x: expect.closeTo(x + 7.13, 2), y: expect.closeTo(y - 40.4, 2) })),
    );
  });

  test("the site's room trims the working area", () => {
    expect(newWalk({ room: { min: [0, -9, -3], max: [9, 9, 0] } }).progress().map.cells).toHaveLength(15);
  });

  test('brushing the side of a square does not walk it', () => {
    const walk = newWalk();
    walk.addRecord(0, at(0.02));
    expect(walk.progress().walkedShare).toBe(0);
    walk.addRecord(0.1, at(0.1));
    expect(walk.progress().walkedShare).toBe(0.033);
  });

  test('a loss has its time, length and place, and neither a late start nor another station is one', () => {
    const walk = newWalk();
    const records = [at(0, 0), at(0.3), at(0.3, 0), at(0.3, 0), at(5), { ...at(0, 0), station: 2 }, at(5, 0)];
    records.forEach((record, index) => walk.addRecord(index / 4, record));
    expect(walk.progress().isLost).toBe(true);
    expect(walk.result().losses).toEqual([
      { timeS: 0.5, durationS: 0.5, position: [0.3, 0, -1.3], isInArea: true },
      { timeS: 1.5, durationS: 0, position: [5, 0, -1.3], isInArea: false },
    ]);
  });

  test('a cut, a silent hole and a silent end are one gap each', () => {
    const walk = newWalk();
    walk.addRecord(0, at(0));
    walk.noteGap();
    walk.noteGap();
    walk.addRecord(4, at(0));
    walk.addRecord(6, at(0));
    expect(walk.result(6.5)).toMatchObject({ gaps: 2, gapS: 6 });
    expect(walk.result(9)).toMatchObject({ gaps: 3, gapS: 9 });
    expect(judgeWalk(walk.result()).reasons.join()).not.toMatch(/0 losses\./);
  });

  test('progress says what is left, and at the first record that TQ is missing', () => {
    const walk = newWalk();
    const said = (change) => describeProgress({ ...walk.progress(), ...change });
    expect(said()).toBe('Walked 0 %, 18 beams to go');
    walk.addRecord(0, { station: 1, position: [0.1, 0, -1.3] });
    expect(said()).toContain('cannot pass without TQ');
    walk.addRecord(0.1, at(0.1));
    expect(said({ isComplete: true })).toMatch(/^Walked 3 %.*The walk is complete$/);
    walk.addRecord(0.2, at(0.1, 0));
    expect(said()).toContain('Tracking is lost');
  });

  test('a result survives JSON, even with no discs and no records', () => {
    for (const result of [walkOn('ceiling'), newWalk({ discs: [] }).result()])
      expect(walkResultSchema.parse(JSON.parse(JSON.stringify(result)))).toEqual(result);
  });
});

describe('each criterion decides a verdict by itself', () => {
  const sound = walkOn('ceiling');
  const patch = (figure, value) => ({ worst: { ...sound.worst, [figure]: { value, position: [1, 0, -1.3] } } });
  const loss = (durationS, isInArea = true) => ({ timeS: 3, durationS, position: [1, 0, -1.3], isInArea });

  test.each([
    ['pass', 'Station 1 walked', {}],
    ['incomplete', 'no working area', { map: { cellM: 0.5, cells: [] } }],
    ['incomplete', 'never tracked', { walkedShare: 0 }],
    ['incomplete', 'covered 79 % of the working area, and needs 80 %', { walkedShare: 0.799 }],
    ['incomplete', 'never entered 1 of 18 beams: 5004', { unenteredIds: [5004] }],
    ['incomplete', 'Add item 40', { tq: null }],
    ['fail', 'lost 1 time in the working area, for 0.5 s', { losses: [loss(0.5)] }],
    ['fail', 'lost 3 times', { losses: [loss(0.1), loss(0.1), loss(0.1)] }],
    ['fail', 'lost 2 times in the working area, for 0.6 s', { losses: [loss(0.3), loss(0.3)] }],
    ['warn', 'lost 1 time in the working area, for 0.1 s', { losses: [loss(9, false), loss(9, false), loss(0.1)] }],
    ['warn', 'lost 2 times', { losses: [loss(0.1), loss(0.1)] }],
    ['warn', 'only outside', { losses: [loss(9, false)] }],
    ['fail', 'MQ averaged 84.9 % over', { mq: 84.9 }],
    ['warn', 'MQ averaged 94.9 % over', { mq: 94.9 }],
    ['fail', 'MQ averaged 79.9 % near 1.00, 0.00', patch('mq', 79.9)],
    ['warn', 'MQ averaged 90.9 % near', patch('mq', 90.9)],
    ['fail', 'TQ averaged 79.9 % over', { tq: 79.9 }],
    ['warn', 'TQ averaged 92.9 % over', { tq: 92.9 }],
    ['fail', 'TQ averaged 71.9 % near', patch('tq', 71.9)],
    ['warn', 'TQ averaged 86.9 % near', patch('tq', 86.9)],
    ['fail', 'Rejected ranges averaged 1.9', patch('rejects', 1.9)],
    ['warn', 'Rejected ranges averaged 0.8', patch('rejects', 0.8)],
    ['warn', 'Ranges averaged 11.7', patch('ranges', 11.7)],
    ['warn', 'Ranges and rejects were not measured', { ranges: null }],
    ['warn', '1 gap, of 4.0 s', { gaps: 1, gapS: 4 }],
    ['warn', '1 gap. A loss', { gaps: 1, gapS: 0 }],
    ['warn', 'roughly 300 mm out of place', { suspects: [{ id: 5004, kind: 'misplaced', offsetMm: 300 }] }],
    ['warn', 'may be dead', { suspects: [{ id: 5004, kind: 'dead', offsetMm: null }] }],
    ['warn', 'says nothing of 5004', { unreachableIds: [5004] }],
  ])('%s: %s', (grade, reason, change) => {
    const verdict = judgeWalk({ ...sound, ...change });
    expect(verdict.grade).toBe(grade);
    expect(verdict.reasons[0]).toContain(reason);
  });

  test('a station that never tracked is not blamed on its output list', () => {
    expect(judgeWalk({ ...sound, walkedShare: 0, tq: null }).reasons.join()).not.toContain('no TQ');
  });
});

import { describe, expect, test } from 'vitest';
import { RangeAnalyser } from '#shared/capture/analysis';
import { HoldStill } from '#shared/commissioning/hold-still/hold-still';
import { judgeHoldStill } from '#shared/commissioning/hold-still/judge';
import { holdStillResultSchema } from '#shared/commissioning/hold-still/result';
import { gaussian, seededRandom } from '#shared/common/random';
import { SITES } from '#shared/simulator/sites';
import { simulate } from '#test/support/walk-trials';

const RATE_HZ = 120;
const NONE = [0, 0, 0];

const product = ([a, b, c, d], [e, f, g, h]) => [
  a * e - b * f - c * g - d * h,
  a * f + b * e + c * h - d * g,
  a * g - b * h + c * e + d * f,
  a * h + b * g - c * f + d * e,
];
const turn = (axis, angleDeg) =>
  [Math.cos((angleDeg * Math.PI) / 360), 0, 0, 0].with(axis + 1, Math.sin((angleDeg * Math.PI) / 360));

/**
 * A station that shares no formula with the measurement: quaternions turned about the room's axes, with noise that
 * has a memory, rounded as on the wire. `shiftMm` and `turnDeg` give its true motion against time.
 */
function station({
  seed = 1,
  noiseMm = 0.25,
  noiseDeg = 0.02,
  yaw = 30,
  pitch = 10,
  shiftMm = () => NONE,
  turnDeg = () => NONE,
  alter = (record) => record,
} = {}) {
  const random = seededRandom(seed);
  let noise = Array(6).fill(0);
  return (timeS) => {
    noise = noise.map((last) => 0.8 * last + 0.6 * gaussian(random));
    const position = [1, -2, -1.3].map((at, axis) => at + (shiftMm(timeS)[axis] + noiseMm * noise[axis]) / 1000);
    const turns = turnDeg(timeS).map((angle, axis) => turn(axis, angle + noiseDeg * noise[axis + 3]));
    const quaternion = [...turns, turn(2, yaw), turn(1, pitch)].reduce(product);
    return alter({ quality: 230, position: position.map((at) => Number(at.toFixed(4))), quaternion }, timeS);
  };
}

function hold(models, options = {}) {
  const { seconds, wiring = 'wired', cutAtS = Infinity, untilS = 90, rateHz = RATE_HZ } = { seconds: 10, ...options };
  const measurement = new HoldStill(
    models.map((_, index) => ({ station: index + 1, wiring })),
    seconds,
    options.isUnhurried,
  );
  let timeS = 0;
  for (; !measurement.isDone && timeS < untilS; timeS += 1 / rateHz) {
    if (timeS >= cutAtS) measurement.noteGap();
    models.forEach((model, index) => {
      const record = model(timeS);
      if (record) measurement.addRecord(5000 + timeS, { ...record, station: index + 1 });
    });
  }
  const result = measurement.result();
  const { grade, reasons } = judgeHoldStill(result);
  return { measurement, result, timeS, grade, said: reasons.join(' ') };
}

const between = (fromS, toS, change) => (record, timeS) => (timeS >= fromS && timeS < toS ? change(record) : record);
const lost = (record) => ({ ...record, quality: 0 });
const carried = (timeS) => [300 * Math.sin(timeS), 0, 0];

describe('a sound station passes', () => {
  test('in 100 attitudes, with noise and a little drift', () => {
    const grades = Array.from({ length: 100 }, (_, seed) => {
      const drift = { shiftMm: (timeS) => [0.1 * timeS, 0, 0], turnDeg: (timeS) => [0.01 * timeS, 0, 0.02 * timeS] };
      return hold([station({ seed, yaw: seed * 18, pitch: -90 + seed * 1.8, ...drift })], { rateHz: 60 }).grade;
    });
    expect(grades).toEqual(Array(100).fill('pass'));
  });

  test.each([0, 89, 89.99, 90, -90])('with the same angle jitter at a pitch of %s', (pitch) => {
    const { grade, result } = hold([station({ pitch, yaw: 180 })]);
    expect(grade).toBe('pass');
    expect(result.stations[0].summary.anglesDeg.rms).toEqual(Array(3).fill(expect.closeTo(0.02, 2)));
  });

  test('with 0.2 degrees of clean drift, which is no jitter', () => {
    const { grade, result } = hold([station({ noiseDeg: 0, turnDeg: (timeS) => [0, 0, 0.02 * timeS] })]);
    const { rms, drift, mean } = result.stations[0].summary.anglesDeg;
    expect([grade, rms[0], drift[0]]).toEqual(['pass', expect.closeTo(0, 4), expect.closeTo(0.2, 2)]);
    expect(mean).toEqual([30.125, 10, 0].map((angle) => expect.closeTo(angle, 1)));
  });

  test('once it has been put down', () => {
    expect(hold([station({ shiftMm: (timeS) => carried(Math.min(timeS, 3)) })]).grade).toBe('pass');
  });

  test('by the figures for a radio, where a cable would fail', () => {
    const grades = ['wireless', 'wired'].map((wiring) => hold([station({ noiseMm: 0.6 })], { wiring }).grade);
    expect(grades).toEqual(['pass', 'fail']);
  });
});

test.each([
  ['fail', /position jitter.*15 to 20 minutes/, { noiseMm: 0.6 }],
  ['fail', /position jitter/, { noiseMm: 3 }],
  ['fail', /angle jitter/, { noiseDeg: 0.08 }],
  ['fail', /angle jitter/, { noiseDeg: 0.08, pitch: 90 }],
  ['fail', /^Station 1: position drift[^:]*$/, { shiftMm: (timeS) => [0, 0.4 * timeS, 0] }],
  ['fail', /position drift is 30/, { noiseMm: 0.05, shiftMm: (timeS) => [0, 3.03 * timeS, 0] }],
  ['fail', /^Station 1: yaw drift[^:]*$/, { turnDeg: (timeS) => [0, 0, 0.07 * timeS] }],
  ['fail', /pitch and roll drift/, { turnDeg: (timeS) => [0.04 * timeS, 0, 0] }],
  ['fail', /jumped 2 times/, { shiftMm: (timeS) => [timeS > 5 && timeS < 5.05 ? 20 : 0, 0, 0] }],
  ['fail', /jumped 1 time.* 3\.0°/, { turnDeg: (timeS) => [0, 0, timeS > 5 ? 3 : 0] }],
  ['fail', /lost tracking 1 time/, { alter: between(4, 4.2, lost) }],
  ['fail', /is lost/, { alter: lost }],
  ['fail', /frozen/, { noiseMm: 0, noiseDeg: 0 }],
  ['fail', /frozen.* 4 s/, { alter: between(3, 7, ({ quaternion }) => ({ quaternion, position: [1, -2, -1.3] })) }],
  ['incomplete', /did not come to rest/, { shiftMm: (timeS) => [300 * timeS, 0, 0] }],
  ['incomplete', /did not come to rest/, { shiftMm: carried }],
  ['incomplete', /did not come to rest/, { turnDeg: (timeS) => [0, 0, 10 * timeS] }],
  ['incomplete', /moved before/, { shiftMm: (timeS) => [2000 * Math.max(0, timeS - 5) ** 2, 0, 0] }],
  ['incomplete', /gap/, { alter: between(4, 8, () => undefined) }],
  ['incomplete', /no position/, { alter: ({ position }) => ({ position }) }],
])('ends as %s, saying %s', (grade, reason, fault) => {
  const ended = hold([station(fault)]);
  expect([ended.grade, ended.said]).toEqual([grade, expect.stringMatching(reason)]);
  expect(ended.timeS).toBeLessThan(ended.measurement.longestS);
});

test.each([1, 3, 10])(
  'a station that jumps 50 mm every 7 s fails in a window of %s s, whenever it starts',
  (seconds) => {
    for (let phaseS = 0; phaseS < 7; phaseS += 0.25) {
      const shiftMm = (timeS) => [50 * (Math.floor((timeS + phaseS) / 7) % 2), 0, 0];
      const { grade, said } = hold([station({ shiftMm })], { seconds, rateHz: 60 });
      expect([grade, said]).toEqual(['fail', expect.stringMatching(/jumped .* (49|50|51) mm/)]);
    }
  },
);

test('measures all stations at once, and one that is silent or carried spoils only itself', () => {
  expect(hold([1, 2, 3].map((seed) => station({ seed }))).timeS).toBeLessThan(12);
  const { result, grade } = hold([station(), () => undefined, station({ shiftMm: carried })]);
  expect([grade, ...result.stations.map(({ outcome }) => outcome)]).toEqual([
    'incomplete',
    'measured',
    'silent',
    'restless',
  ]);
  expect(holdStillResultSchema.parse(JSON.parse(JSON.stringify(result)))).toEqual(result);
});

test('a cut link ends it, and an early look, a trickle of records or no station is incomplete', () => {
  expect(hold([station()], { cutAtS: 5 })).toMatchObject({
    grade: 'incomplete',
    timeS: expect.closeTo(5, 1),
    result: { stations: [{ gaps: 1 }] },
  });
  const early = hold([station(), station({ shiftMm: carried })], { untilS: 6.3 });
  expect(early.measurement.progress()).toEqual([
    { station: 1, state: 'measuring', fraction: expect.closeTo(0.5, 1) },
    { station: 2, state: 'waiting', fraction: 0 },
  ]);
  expect(hold([station()], { untilS: 6 }).grade).toBe('incomplete');
  expect(hold([station()], { rateHz: 2 })).toMatchObject({
    grade: 'incomplete',
    said: expect.stringContaining('too few'),
  });
  expect(hold([])).toMatchObject({ grade: 'incomplete', said: expect.stringContaining('Turn one on') });
});

describe('the wait for rest', () => {
  const unhurried = { seconds: undefined, rateHz: 30 };
  const restless = { shiftMm: (timeS) => [300 * timeS, 0, 0] };

  test.each([
    ['a moving station', 60, restless, unhurried],
    ['a moving station that is lost for a moment', 60, { ...restless, alter: between(20, 21, lost) }, unhurried],
    ['a moving station, when a duration is stated', 15, restless, { seconds: 10 }],
    ['a moving station, in the checklist', 60, restless, { seconds: 10, isUnhurried: true, rateHz: 30 }],
    ['a station that never tracks', 15, { alter: lost }, unhurried],
  ])('for %s is %i s', (_, waitS, fault, options) => {
    const { timeS, measurement } = hold([station(fault)], options);
    expect(timeS).toBeCloseTo(waitS, 0);
    expect(timeS).toBeLessThan(measurement.longestS);
  });

  test.each(['ceiling', 'cave', 'wall', 'hall'])('is long enough to rehearse on the simulated %s', (site) => {
    const { tracker, clock } = simulate(site, SITES[site].discs, 0);
    const head = () => {
      clock.advance(1000 / unhurried.rateHz);
      return tracker.read(1).record;
    };
    expect(hold([head, () => tracker.read(2).record], unhurried).grade).toBe('pass');
  });
});

test('a capture of a vertical, drifting station shows its true jitter', () => {
  const model = station({ pitch: 90, turnDeg: (timeS) => [0, 0, 0.1 * timeS] });
  const analyser = new RangeAnalyser(0, 10);
  for (let timeS = 0; timeS < 10; timeS += 1 / RATE_HZ) analyser.add({ timeS, record: model(timeS) });
  const { rms, drift } = analyser.result().summary.anglesDeg;
  expect([...rms, drift[0]]).toEqual([...Array(3).fill(expect.closeTo(0.02, 2)), expect.closeTo(1, 1)]);
});

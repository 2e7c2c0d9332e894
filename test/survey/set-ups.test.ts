import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitRows } from '#shared/survey/cells';
import { MAX_SET_UPS } from '#shared/survey/field-book';
import { readGsi } from '#shared/survey/gsi';
import { readNikon } from '#shared/survey/nikon';
import { readRw5 } from '#shared/survey/rw5';
import { readSdr } from '#shared/survey/sdr';

/** North, east and height. The first set-up stands at zero and faces north, so these are the right results. */
const ROOM = {
  A: [2, 1, 2.8],
  B: [-1, 3, 2.7],
  C: [4, 5, 2.9],
  D: [6, -1, 2.6],
  E: [8, 3, 2.8],
  F: [9, 6, 2.5],
  G: [3, -3, 2.4],
  S1: [0, 0, 0],
  S2: [4, 2, 0.2],
  S3: [7, 1, -0.1],
};
const INSTRUMENT_HEIGHT_M = 1.5;

/** `errors` are added to the heights of points. Angles are in gons. */
function setUp(name, zeroGon, targets, errors = {}) {
  const shots = targets.map((target) => {
    const [north, east, up] = ROOM[target].map((value, axis) => value - ROOM[name][axis]);
    const rise = up - INSTRUMENT_HEIGHT_M + (errors[target] ?? 0);
    return {
      target,
      slope: Math.hypot(north, east, rise),
      horizontal: ((Math.atan2(east, north) * 200) / Math.PI - zeroGon + 800) % 400,
      zenith: (Math.atan2(Math.hypot(north, east), rise) * 200) / Math.PI,
    };
  });
  return { name, shots };
}

const word = (head, value) => `${head}+${String(value).padStart(16, '0')}`;
const gsiShot = ({ target, slope, horizontal, zenith }) =>
  `*${word('110001', target)} ${word('21.322', Math.round(horizontal * 1e5))} ${word('22.322', Math.round(zenith * 1e5))} ${word('31..08', Math.round(slope * 1e5))}`;
const sdrRecord = (type, ...fields) =>
  type + fields.map((field) => (typeof field === 'number' ? field.toFixed(6) : field).padStart(16)).join('');
const nikonShot = ({ target, slope, horizontal, zenith }) => `SS,${target},0,${slope},${horizontal},${zenith}`;
const nikon = (lines) =>
  readNikon(splitRows(['CO,Dist Units: Metres', 'CO,Angle Units: Gons', 'CO,Coord Order: NEZ', ...lines]), {});
const rw5Shots = ({ name, shots }) =>
  shots.map(
    ({ target, slope, horizontal, zenith }) => `SS,OP${name},FP${target},AR${horizontal},ZE${zenith},SD${slope}`,
  );
const rw5 = (lines) => readRw5(['MO,AD0,UN1,AU1', 'LS,HI1.5,HR0', ...lines]);

/** No instrument is told where it stands: each leaves its stations without coordinates, or all at zero. */
const INSTRUMENTS = {
  'GSI with code blocks': (setUps) =>
    readGsi(
      setUps.flatMap(({ name, shots }) => [
        `*${word('410001', 21)} ${word('42....', name)} ${word('43....', 1500)}`,
        ...shots.map(gsiShot),
      ]),
    ),
  'GSI with stations': (setUps) =>
    readGsi(
      setUps.flatMap(({ name, shots }) => [
        `*${word('110001', name)} ${word('84..10', 0)} ${word('85..10', 0)} ${word('86..10', 0)} ${word('88..10', 1500)}`,
        ...shots.map(gsiShot),
      ]),
    ),
  Nikon: (setUps) => nikon(setUps.flatMap(({ name, shots }) => [`ST,${name},,,,1.5,0,0`, ...shots.map(nikonShot)])),
  'Nikon with typed stations': (setUps) =>
    nikon(setUps.flatMap(({ name, shots }) => [`MP,${name},,0,0,0`, `ST,${name},,,,1.5,0,0`, ...shots.map(nikonShot)])),
  SDR: (setUps) =>
    readSdr([
      '00NMSDR33 V04-04.02     14-Mar-26 10:00 211111',
      ...setUps.flatMap(({ name, shots }) => [
        sdrRecord('02TP', name, 0, 0, 0, 1.5),
        ...shots.map(({ target, slope, horizontal, zenith }) =>
          sdrRecord('09F1', name, target, slope, zenith, horizontal),
        ),
      ]),
    ]),
  RW5: (setUps) => rw5(setUps.flatMap((each) => [`OC,OP${each.name},N 0,E 0,EL0`, ...rw5Shots(each)])),
};

function expectTrue({ points }, names = points.map(({ name }) => name), digits = 3.5) {
  for (const { name, north, east, height, frame } of points.filter((point) => names.includes(point.name))) {
    expect([name, north, east, height]).toEqual([name, ...ROOM[name].map((value) => expect.closeTo(value, digits))]);
    expect(frame).toBeUndefined();
  }
}

const framesOf = ({ setUps }) => setUps.map(({ frame }) => frame);
const FIRST = setUp('S1', 0, ['A', 'B', 'C', 'G']);

describe.for(Object.entries(INSTRUMENTS))('%s', ([, read]) => {
  test('a chain of set-ups is tied in any order and with any orientation', () => {
    const zero = fc.integer({ min: 0, max: 399 });
    fc.assert(
      fc.property(zero, zero, fc.boolean(), (second, third, isSwapped) => {
        const later = [setUp('S2', second, ['A', 'C', 'D', 'E']), setUp('S3', third, ['D', 'E', 'F'])];
        const survey = read([FIRST, ...(isSwapped ? later.reverse() : later)]);
        expectTrue(survey);
        expect(framesOf(survey)).toEqual(['S1', 'S1', 'S1']);
        expect(survey.warnings.join()).not.toMatch(/Set-up/);
      }),
      { seed: 900, numRuns: 15 },
    );
  });

  test('two stations that sight each other are tied', () => {
    expectTrue(read([setUp('S1', 0, ['A', 'S2']), setUp('S2', 123, ['S1', 'E'])]));
  });

  test('one shared point is too few', () => {
    const survey = read([FIRST, setUp('S2', 50, ['A', 'E'])]);
    expect(framesOf(survey)).toEqual(['S1', 'S2']);
    expect(survey.points.at(-1).frame).toBe('S2');
    expect(survey.warnings).toContainEqual(expect.stringMatching(/"S1" and "S2" share no frame.*only "A"/));
  });

  test('noise is shared out, and shown as residuals', () => {
    const survey = read([FIRST, setUp('S2', 50, ['A', 'B', 'C', 'E'], { A: 0.003 })]);
    expect(survey.setUps[1].residuals).toEqual([
      { point: 'A', mm: 2 },
      { point: 'B', mm: 1 },
      { point: 'C', mm: 1 },
    ]);
    expect(survey.warnings.join()).not.toMatch(/Set-up/);
  });

  test('a blunder is named and does not bend the tie', () => {
    const survey = read([FIRST, setUp('S2', 50, ['A', 'B', 'C', 'G', 'E'], { B: 0.3 })]);
    expectTrue(survey, ['E']);
    expect(survey.warnings).toContainEqual(expect.stringMatching(/"S2" puts "B" 300.0 mm/));
  });

  test('two shared points that disagree tie nothing', () => {
    const survey = read([FIRST, setUp('S2', 50, ['A', 'B', 'E'], { B: 0.3 })]);
    expect(framesOf(survey)).toEqual(['S1', 'S2']);
    expect(survey.warnings).toContainEqual(expect.stringMatching(/disagree.*150 mm/));
  });
});

describe('a station with coordinates', () => {
  const START = ['OC,OPS1,N 0,E 0,EL0', ...rw5Shots(FIRST)];
  const second = setUp('S2', 70, ['A', 'E']);

  test('is oriented by the coordinates of its backsight', () => {
    const backsight = `BK,OPS2,BPA,BS,BC${second.shots[0].horizontal}`;
    const survey = rw5([...START, 'OC,OPS2,N 4,E 2,EL0.2', backsight, rw5Shots(second)[1]]);
    expectTrue(survey);
    expect(survey.warnings).toEqual([]);
  });

  test('takes a missing height from a shared point', () => {
    expectTrue(rw5([...START, 'OC,OPS2,N 4,E 2,EL', 'BK,OPS2,BPRO,BS70,BC0', ...rw5Shots(second)]));
  });

  test('is tied by shared points if its azimuth is wrong', () => {
    const shots = rw5Shots(setUp('S2', 70, ['A', 'B', 'E']));
    const survey = rw5([...START, 'OC,OPS2,N 4,E 2,EL0.2', 'BK,OPS2,BPRO,BS75,BC0', ...shots]);
    expectTrue(survey);
    expect(survey.warnings).toEqual([expect.stringMatching(/Line 8.*tied by those points/)]);
  });

  test('gets a warning if nothing checks its orientation', () => {
    const { warnings } = rw5([...START, 'OC,OPS2,N 4,E 2,EL0.2', rw5Shots(second)[1]]);
    expect(warnings).toEqual([expect.stringMatching(/Line 8.*unchecked/)]);
  });
});

test('a free station is tied to stated points', () => {
  expectTrue(rw5(['SP,PNA,N 2,E 1,EL2.8', 'SP,PNC,N 4,E 5,EL2.9', ...rw5Shots(setUp('S2', 310, ['A', 'C', 'F']))]));
});

test('a sight without a distance orients a station that was shot before', () => {
  const { shots } = setUp('S2', 70, ['S1', 'E']);
  const second = { name: 'S2', shots: [{ ...shots[0], slope: 0 }, shots[1]] };
  expectTrue(INSTRUMENTS['GSI with code blocks']([setUp('S1', 0, ['S2']), second]));
});

test('too many set-ups are refused', () => {
  const lines = Array.from({ length: MAX_SET_UPS + 1 }, (_, at) => `SS,OP${at},FPA,AR0,ZE100,SD1`);
  expect(() => rw5(lines)).toThrow('200 set-ups');
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '#shared/common/numbers';
import { add, scale } from '#shared/common/vector';
import { discsOf, readScript } from '#shared/config/script';
import { checkConstellation } from '#shared/constellation/checks';
import { computeCoverage } from '#shared/constellation/coverage';
import { caveStrips, ceilingGridFor, ceilingStrips, wallStrips, wireUp } from '#shared/constellation/layouts';
import { SITES } from '#shared/simulator/sites';
import { sample } from '#test/support/environment';

const CEILING = SITES.ceiling.discs;
const discsIn = (path) => discsOf(readScript(readFileSync(path, 'utf8')));
const found = (discs, options) => checkConstellation(discs, options).map(({ code, discIds }) => [code, discIds]);
const codes = (discs) => checkConstellation(discs).map(({ code }) => code);
const scaled = (discs, factor) => discs.map((disc) => ({ ...disc, position: scale(disc.position, factor) }));
const strip = (centre, direction, normal = [0, 0, 1]) => ({ feet: 6, centre, direction, normal });
const FACTORS = range(3, 25).flatMap((percent) => [1 + percent / 100, 1 - percent / 100]);

/** Every wrong sign in the normal of a tilted strip is found, on that strip alone. */
function expectWrongSignsFound(discs, axes) {
  for (let first = 0; first < discs.length; first += 3) {
    const ids = discs.slice(first, first + 3).map(({ id }) => id);
    for (const axis of axes.filter((each) => Math.abs(Math.abs(discs[first].normal[each]) - 0.7) < 0.1)) {
      const wrong = discs.map((disc) =>
        ids.includes(disc.id) ? { ...disc, normal: disc.normal.with(axis, -disc.normal[axis]) } : disc,
      );
      expect(found(wrong), `axis ${axis}`).toContainEqual(['normal-faces-away', ids]);
    }
  }
}

test('an edge strip that faces the wall is found, and no other', () => {
  expect(found(discsIn('test/fixtures/constellations/outward-strip.txt'))).toEqual([
    ['normal-faces-away', [5004, 5005, 5006]],
  ]);
  expectWrongSignsFound(SITES.cave.discs, [0, 1]);
  expectWrongSignsFound(SITES.wall.discs, [0, 1, 2]);
});

test('strips that are all tilted alike, or hung low and tilted inward, are sound', () => {
  const tilted = [0, 0.71, 0.71];
  expect(found(wireUp([0, 0.7, 1.4].map((y) => strip([0, y, -2.5], [1, 0, 0], tilted))))).toEqual([]);
  const under = [0, 0.6].map((y) => strip([0, y, -3.8], [1, 0, 0]));
  expect(found(wireUp([strip([0, -0.3, -2.3], [1, 0, 0], tilted), ...under]))).not.toContainEqual([
    'normal-faces-away',
    [5001, 5002, 5003],
  ]);
});

test.for([700, -30])('a disc %i m from the rest is the only finding', (metres) => {
  const { discs } = SITES.cave;
  expect(found([...discs, { id: 5019, position: [metres, 0, -3], normal: [0, 0, 1] }])).toEqual([
    ['stray-disc', [5019]],
  ]);
});

test('a second tracked space is no stray, unless no cable could reach it', () => {
  const withSecond = (metres) => [
    ...CEILING,
    ...CEILING.slice(0, 6).map((disc) => ({
      ...disc,
      id: disc.id + 1000,
      position: add(disc.position, [metres, 0, 0]),
    })),
  ];
  expect(found(withSecond(15))).toEqual([]);
  expect(found(withSecond(700))).toEqual([['stray-disc', range(6001, 6006)]]);
});

test.for(['ceiling', 'wall', 'cave', 'hall'])('the %s scaled by 3 to 25 percent is found', (name) => {
  for (const factor of FACTORS)
    expect(codes(scaled(SITES[name].discs, factor)), `${factor}`).toEqual(['scale-suspect']);
});

test('a wrong scale is named, and pods a metre apart have none', () => {
  expect(checkConstellation(scaled(CEILING, 1.05))[0].message).toContain('5.0 % too large for 6-ft strips');
  expect(found(scaled(CEILING, 1 / 0.9144))).toEqual([]);
});

test.for([
  ['VTCaveIS900.txt', ['strip-spacing']],
  ['VTWallIS900.txt', []],
])('the real %s raises nothing more until it is scaled or a sign is changed', ([name, usual], context) => {
  const discs = discsIn(sample(context, `constellations/${name}`));
  expect(codes(discs)).toEqual(usual);
  for (const factor of FACTORS) expect(codes(scaled(discs, factor)), `${factor}`).toContain('scale-suspect');
  expectWrongSignsFound(discs, [0, 1]);
});

test.for([
  ['cross', strip([0.4, 0.3, -3.005], [0, 1, 0]), true],
  ['overlap end to end', strip([1.4, 0, -3], [-1, 0, 0]), true],
  ['lie one on the other', strip([0.4, 0.3, -3.025], [0, 1, 0]), false],
  ['stop short of each other', strip([0.4, 1, -3], [0, 1, 0]), false],
])('strips that %s', ([, other, isFault]) => {
  const discs = wireUp([strip([0, 0, -3], [1, 0, 0]), other]);
  expect(found(discs)).toEqual(isFault ? [['strips-cross', range(5001, 5006)]] : []);
});

test('only a SimTracker is too small for 39 discs', () => {
  const discs = SITES.hall.discs.slice(0, 39);
  expect(found(discs, { model: 'IS900VWT' })).toEqual([['over-capacity', [5037, 5038, 5039]]]);
  expect(found(discs.slice(0, 36), { model: 'IS900VWT' })).toEqual([]);
  expect(found(discs, { model: 'IS900VET' })).toEqual([]);
  expect(found(discs)).toEqual([]);
});

test('generated layouts of many sizes raise nothing', () => {
  for (const lengthM of [2.4, 3, 4.5, 8]) {
    for (const heightM of [2.2, 2.5, 3.2]) {
      const layouts = [
        ceilingStrips(ceilingGridFor(lengthM, 4, heightM, true)),
        ceilingStrips(ceilingGridFor(4, lengthM, heightM, false)),
        wallStrips(lengthM, heightM, 0.3, 1.5),
        caveStrips(lengthM, 3, heightM),
        caveStrips(3, lengthM, heightM),
      ];
      expect(layouts.map((strips) => found(wireUp(strips)))).toEqual([[], [], [], [], []]);
    }
  }
});

test('coverage of a thin volume in tiny steps is refused', () => {
  const box = { min: [0, 0, -3], max: [4, 4, -2.999] };
  expect(() => computeCoverage({ discs: CEILING, box, stepM: 0.001, rangeM: 3 })).toThrow(
    '16,000,000 points on one level',
  );
});

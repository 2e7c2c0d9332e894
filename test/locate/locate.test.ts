import { describe, expect, test } from 'vitest';
import { enterLocation } from '#shared/locate/enter-site';
import { locate } from '#shared/locate/locate';
import { layoutFrom } from '#shared/site/layout';
import { NEW_SITE } from '#shared/site/site';
import { asDiscs, ceiling, gapM, given, measure, SIX_MARKS } from '../support/distances';

const TRUTH = ceiling();
const marks = given(SIX_MARKS);
const site = { ...NEW_SITE, ...layoutFrom(asDiscs(TRUTH)) };
const generated = { ...site, discs: site.discs.map((disc) => ({ ...disc, survey: { method: 'generated' } })) };
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const rms = (values) => Math.sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);
const share = (values, test) => values.filter(test).length / values.length;
const errorsMm = ({ discs }, truth = TRUTH) => discs.map(({ id, position }) => gapM(position, truth[id]) * 1000);
const ratios = (result, truth) => errorsMm(result, truth).map((mm, at) => mm / result.discs[at].sigmaMm);
const misread = (distances, at, mm) =>
  distances.map((each, place) => (place === at ? { ...each, metres: each.metres + mm / 1000 } : each));
const shifted = (points, [x, y, z], flipY = 1) =>
  Object.fromEntries(Object.entries(points).map(([name, at]) => [name, [at[0] + x, flipY * (at[1] + y), at[2] + z]]));

describe('with 1 mm of noise and six marks', () => {
  test('18 discs come within 2 mm RMS, the uncertainty holds over 200 seeds, and no sound reading is accused', () => {
    const results = seeds(200).map((seed) => locate({ distances: measure({ seed }), marks }));
    expect(results.every(({ discs }) => discs.length === 18)).toBe(true);
    expect(rms(results.flatMap((result) => errorsMm(result)))).toBeLessThan(2);
    const all = results.flatMap((result) => ratios(result));
    expect(rms(all)).toBeCloseTo(1, 1);
    expect(share(all, (ratio) => ratio <= 1)).toBeCloseTo(0.62, 1);
    expect(share(all, (ratio) => ratio <= 2)).toBeGreaterThan(0.975);
    expect(results.flatMap(({ blunders, doubts }) => [...blunders, ...doubts])).toEqual([]);
  });

  test('a 30 mm blunder is named in at least 95 of 100, and never another distance', () => {
    const named = seeds(100).filter((seed) => {
      const at = (seed * 37) % 108;
      const mm = seed % 2 ? 30 : -30;
      const distances = misread(measure({ seed }), at, mm);
      const { blunders } = locate({ distances, marks });
      expect(blunders.filter(({ line }) => line !== distances[at].line)).toEqual([]);
      return blunders.length === 1 && Math.abs(blunders[0].mm - mm) < 10;
    });
    expect(named.length).toBeGreaterThanOrEqual(95);
  });

  test('known strips make the discs better, and the uncertainty follows', () => {
    const run = (known) => seeds(30).map((seed) => locate({ distances: measure({ seed }), marks, site: known }));
    const [loose, onStrips] = [run(undefined), run(site)];
    const rmsOf = (results) => rms(results.flatMap((result) => errorsMm(result)));
    expect(rmsOf(onStrips)).toBeLessThan(0.85 * rmsOf(loose));
    expect(rms(onStrips.flatMap((result) => ratios(result)))).toBeGreaterThan(0.85);
    expect(rms(onStrips.flatMap((result) => ratios(result)))).toBeLessThan(1.05);
  });
});

describe('marks', () => {
  const square = shifted({ ...SIX_MARKS, M5: [0.1, -2.6, -0.01], M6: [0.3, 0.9, -0.8] }, [2, 2, 0]);
  const discs = shifted(TRUTH, [2, 2, 0]);

  test.each([
    ['three are given', given(square).slice(0, 3)],
    ['none is given', []],
  ])('the rest are solved where %s, and the uncertainty allows for it', (_, known) => {
    const results = seeds(60).map((seed) =>
      locate({ distances: measure({ marks: square, discs, seed, betweenMarks: true }), marks: known }),
    );
    expect(results.every((result) => result.discs.length === 18 && result.blunders.length === 0)).toBe(true);
    expect(Math.abs(rms(results.flatMap((result) => ratios(result, discs))) - 1)).toBeLessThan(0.15);
    expect(gapM(results[0].marks.at(-1).position, square.M6)).toBeLessThan(0.006);
    expect(results[0].frame ?? '').toMatch(known.length ? /^$/ : /M1 is the origin, X points to M2.*M3 .* right/);
  });

  test('in a hall, each is reached through its neighbours', () => {
    const grid = Object.fromEntries(seeds(24).map((at) => [`M${at}`, [(at % 4) * 3, Math.floor(at / 4) * 3.4, 0]]));
    const hall = shifted(ceiling(14, 6), [4.5, 8.5, 0]);
    const result = locate({ distances: measure({ marks: grid, discs: hall, betweenMarks: true, reachM: 6 }) });
    expect(result).toMatchObject({ discs: { length: 252 }, blunders: [], noiseMm: 1 });
    expect(Math.max(...ratios(result, hall))).toBeLessThan(3.5);
  });

  test('the chosen frame can be mirrored', () => {
    const result = locate({ distances: measure({ marks: square, discs, betweenMarks: true }), isMirrored: true });
    expect(rms(errorsMm(result, shifted(discs, [0, 0, 0], -1)))).toBeLessThan(5);
    expect(result.frame).toContain('on the left');
  });

  test.each([30, -400, 2000])('a distance between marks that is %i mm out is named', (mm) => {
    for (const at of seeds(15)) {
      const distances = misread(measure({ marks: square, discs, betweenMarks: true }), at, mm);
      expect(locate({ distances }).blunders.map(({ line }) => line)).toEqual([at + 2]);
    }
  });

  test('on an uneven floor the discs are above it, even with a blunder', () => {
    const uneven = Object.fromEntries(marks.map(({ name, position: [x, y] }, at) => [name, [x, y, (at % 3) * 0.01]]));
    for (const seed of seeds(12)) {
      const result = locate({ distances: misread(measure({ marks: uneven, seed }), seed, 30), marks: given(uneven) });
      expect(Math.max(...errorsMm(result))).toBeLessThan(10);
    }
  });

  test.each([0, 0.01, 0.05])('within %f m of a line they are refused', (offM) => {
    const line = Object.fromEntries(seeds(6).map((at) => [`M${at}`, [at - 2.5, 3 + (at % 2) * offM, 0]]));
    const distances = measure({ marks: line, betweenMarks: true });
    const refusal = { message: expect.stringContaining('in a line'), remedy: expect.stringContaining('Add a mark') };
    expect(() => locate({ distances, marks: given(line) })).toThrow(expect.objectContaining(refusal));
    expect(() => locate({ distances })).toThrow(expect.objectContaining(refusal));
  });

  test('on one wall they leave a mirror image, which only a drawing settles', () => {
    const wall = { A: [3, -2, 0], B: [3, 2, 0], C: [3, 2, -2.5], D: [3, -2, -2.5] };
    const input = { distances: measure({ marks: wall }), marks: given(wall) };
    expect(() => locate(input)).toThrow('upright plane');
    expect(rms(errorsMm(locate({ ...input, site: generated })))).toBeLessThan(4);
  });

  test('one that is given wrongly is named', () => {
    const wrong = given({ ...SIX_MARKS, M3: [2.23, 1.9, 0] });
    expect(locate({ distances: measure(), marks: wrong }).warnings.join()).toContain('from M3 disagree');
  });
});

describe('readings', () => {
  test('may be swapped or repeated, and a copied row counts once', () => {
    const once = locate({ distances: measure(), marks });
    const swapped = measure().map((each) => ({ ...each, from: each.to, to: each.from.toLowerCase() }));
    expect(locate({ distances: [...measure(), ...swapped], marks }).discs).toEqual(once.discs);
    const twice = locate({ distances: [...measure(), ...measure({ seed: 2 })], marks });
    expect(twice.discs[0].sigmaMm).toBeCloseTo(once.discs[0].sigmaMm / Math.SQRT2, 1);
  });

  test('several blunders are named, however large', () => {
    const sizes = { 3: 27_000, 20: -900, 47: 90, 80: -30 };
    const distances = Object.entries(sizes).reduce((all, [at, mm]) => misread(all, Number(at), mm), measure());
    const result = locate({ distances, marks });
    expect(result.blunders.map(({ line }) => line - 2)).toEqual([3, 20, 47, 80]);
    expect(rms(errorsMm(result))).toBeLessThan(2.2);
  });

  test.each([30, 900])('one of four that is %i mm out cannot be told from the others, and none is accused', (mm) => {
    const distances = misread(measure().slice(2), 0, mm);
    const { blunders, doubts, refused, suggestion } = locate({ distances, marks });
    expect(blunders).toEqual([]);
    expect(doubts.map(({ length }) => length)).toEqual([4]);
    expect(refused.map(({ id }) => id)).toEqual([5001]);
    expect(suggestion).toMatch(/again.*M3 to 5001/);
  });

  test('a noisier meter than stated widens the uncertainty, and is not taken for blunders', () => {
    const results = seeds(30).map((seed) => locate({ distances: measure({ seed, noiseMm: 3 }), marks }));
    expect(results.flatMap(({ blunders }) => blunders)).toEqual([]);
    expect(Math.abs(rms(results.flatMap((result) => ratios(result))) - 1)).toBeLessThan(0.1);
    expect(results[0].warnings.join()).toContain('scatter');
  });

  test('a disc with two distances is refused alone, unless its strip places it', () => {
    const distances = measure().slice(4);
    const result = locate({ distances, marks });
    expect(result.refused).toEqual([{ id: 5001, reason: expect.stringContaining('only from M5, M6') }]);
    expect(result.discs).toHaveLength(17);
    expect(result.suggestion).toMatch(/^Measure from M[1-4] to 5001/);
    expect(errorsMm(locate({ distances, marks, site }))[0]).toBeLessThan(5);
  });

  test('a disc with three is called unchecked, and the suggested distance does what was promised', () => {
    const all = measure();
    const result = locate({ distances: all.slice(3), marks });
    expect(result.warnings.join()).toContain('misread one to show: 5001.');
    const [, from, promisedMm] = /^Measure from (\w+) to 5001\..* about ([\d.]+) mm/.exec(result.suggestion);
    const sigmaWith = (added) => locate({ distances: [added, ...all.slice(3)], marks }).discs[0].sigmaMm;
    const achievedMm = sigmaWith(all.find((each) => each.from === from));
    expect(Math.abs(achievedMm - Number(promisedMm))).toBeLessThan(0.06);
    expect(achievedMm).toBe(Math.min(...all.slice(0, 3).map(sigmaWith)));
  });
});

describe('a strip that was moved', () => {
  const movedIds = [5004, 5005, 5006];
  const movedBy = (metres) => ({
    ...TRUTH,
    ...shifted(Object.fromEntries(movedIds.map((id) => [id, TRUTH[id]])), [metres, 0, 0]),
  });

  test('is located from the surveyed discs, with no marks given', () => {
    const discs = movedBy(0.25);
    const result = locate({ distances: measure({ discs }), site, movedIds });
    expect(result.discs.map(({ id }) => id)).toEqual(movedIds);
    expect(result).toMatchObject({ frame: null, blunders: [], controlIds: { length: 15 } });
    expect(Math.max(...errorsMm(result, discs))).toBeLessThan(3);

    const { site: layout } = enterLocation(site, result);
    expect(layout.strips).toEqual(site.strips);
    expect(layout.discs[0]).toEqual(site.discs[0]);
    const { position, sigmaMm } = result.discs[0];
    expect(layout.discs[3]).toEqual({ ...site.discs[3], position, survey: { method: 'distances', sigmaMm } });
  });

  test.each([0.03, 0.25, 1])('by %f m is found though nobody named it', (metres) => {
    const discs = movedBy(metres);
    const result = locate({ distances: measure({ discs, betweenMarks: true }), site });
    expect(result.discs.map(({ id }) => id)).toEqual(movedIds);
    expect(result.blunders).toEqual([]);
    expect(Math.max(...errorsMm(result, discs))).toBeLessThan(3);
  });

  test('a strip of another length than the site says is not forced on the discs', () => {
    const strips = site.strips.map((strip, at) => (at === 1 ? { ...strip, feet: 4 } : strip));
    const result = locate({ distances: measure(), marks, site: { ...site, strips } });
    expect(result.warnings.join()).toContain('5004, 5005, 5006 do not fit');
    expect(result.blunders).toEqual([]);
    expect(rms(errorsMm(result))).toBeLessThan(2);
  });

  test('generated discs are no control, and a frame of its own is not mixed with the site', () => {
    const distances = measure({ betweenMarks: true }).slice(0, -18);
    const result = locate({ distances, site: generated });
    expect(result.controlIds).toEqual([]);
    expect(() => enterLocation(generated, result)).toThrow('5016, 5017, 5018');
    expect(enterLocation(NEW_SITE, result).site.strips).toHaveLength(5);
  });

  test('a frame of its own clears the room, and given marks keep it', () => {
    const furnished = { ...generated, room: { min: [-2, -2, -3], max: [2, 2, 0] }, targets: [[0, 0, -1]] };
    const distances = measure({ betweenMarks: true });
    const own = enterLocation(furnished, locate({ distances, site: furnished }));
    expect([own.site.room, own.site.targets]).toEqual([undefined, []]);
    expect(own.notes.join()).toContain('cleared');
    expect(enterLocation(furnished, locate({ distances, marks, site: furnished })).site.room).toEqual(furnished.room);
  });

  test('marks that were measured from another origin are warned of', () => {
    const warningsWith = (positions) => locate({ distances: measure(), marks: given(positions), site }).warnings.join();
    expect(warningsWith(shifted(SIX_MARKS, [2, 1.5, 0]))).toContain('More than 100 mm from where the site has them');
    expect(warningsWith(SIX_MARKS)).toBe('');
  });
});

import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { checkConstellation } from '#shared/constellation/checks';
import { caveStrips, wallStrips, wireUp } from '#shared/constellation/layouts';
import { generatedSite } from '#shared/generator/brief';
import { candidatesFor, guideLayout } from '#shared/generator/candidates';
import { gapsIn } from '#shared/generator/gaps';
import { assess, propose } from '#shared/generator/proposal';
import { SITES } from '#shared/simulator/sites';
import { coverageOf } from '#shared/site/site-coverage';

const briefOf = (mounting, lengthM, widthM, heightM, more = {}) => ({
  mounting,
  lengthM,
  widthM,
  heightM,
  wantedShare: 0.95,
  maxStrips: 84,
  ...more,
});
const ROOMS = [
  ['Staggered ceiling', 4, 3, 2.5],
  ['Ceiling grid', 3.33, 4.07, 2.74],
  ['Staggered ceiling', 5, 4, 3.4],
  ['CAVE', 3, 3, 3],
  ['CAVE', 1.6, 1.6, 2.2],
  ['Power wall', 3, 4.4, 2.6],
];

test.each(ROOMS)('a %s of %d by %d by %d m is covered, and by no smaller candidate', (...room) => {
  const brief = briefOf(...room);
  const proposal = propose(brief);
  const site = generatedSite(brief, proposal);
  const { coveredShare } = coverageOf(site, 0.1).working;
  expect(coveredShare).toBeGreaterThanOrEqual(0.95);
  expect(proposal).toMatchObject({ isCovering: true, coverage: { coveredShare } });

  const smaller = candidatesFor(brief).filter(({ strips }) => strips.length < proposal.strips.length);
  expect(smaller.filter((candidate) => assess(brief, candidate).isCovering)).toEqual([]);

  expect(checkConstellation(site.discs)).toEqual([]);
  expect(site.strips).toHaveLength(proposal.strips.length);
  expect(site.discs.filter(({ survey }) => survey.method !== 'generated')).toEqual([]);
});

test.each(ROOMS)('every candidate for a %s of %d by %d by %d m is inside it, and no strips cross', (...room) => {
  const [, lengthM, widthM] = room;
  for (const { strips } of candidatesFor(briefOf(...room))) {
    const discs = wireUp(strips);
    const outside = discs.filter(({ position: [x, y] }) => Math.abs(x) > lengthM / 2 || Math.abs(y) > widthM / 2);
    expect(outside).toEqual([]);
    expect(checkConstellation(discs).map(({ code }) => code)).not.toContain('strips-cross');
  }
});

test("the guide's pattern falls short in the usual room, and the gaps that are drawn are what it misses", () => {
  const brief = briefOf(...ROOMS[0]);
  const { isCovering, coverage } = assess(brief, guideLayout(brief));
  const gapsM2 = gapsIn(coverage).reduce((total, { min, max }) => total + (max[0] - min[0]) * (max[1] - min[1]), 0);
  expect(isCovering).toBe(false);
  expect(gapsM2).toBeCloseTo(12 * (1 - coverage.coveredShare), 6);
});

test('what the processor cannot cover is not called covered, and its limit is kept', () => {
  const brief = briefOf('Staggered ceiling', 9, 3, 2.5);
  expect(propose(brief).isCovering).toBe(true);
  const limited = propose({ ...brief, maxStrips: 12 });
  expect(limited.isCovering).toBe(false);
  expect(limited.strips).toHaveLength(12);
  expect(propose(briefOf('Ceiling grid', 4, 3, 1.6)).isCovering).toBe(false);
  expect(() => propose(briefOf('Staggered ceiling', 1.5, 1.5, 2.5))).toThrow('No such layout');
});

test('small CAVEs and walls get 4-ft strips that do not cross', () => {
  for (const a of [1.5, 1.7, 1.85, 2, 2.25, 2.35]) {
    for (const b of [1.5, 1.8, 1.95, 3]) {
      for (const strips of [caveStrips(a, b, 2.2), wallStrips(b, a - 0.2, 0.2, 1)])
        expect(checkConstellation(wireUp(strips)).map(({ code }) => code)).not.toContain('strips-cross');
    }
  }
  expect([...caveStrips(1.6, 1.6, 2), ...wallStrips(1.6, 1.4, 0.2, 1)].map(({ feet }) => feet)).toEqual(
    Array(10).fill(4),
  );
});

test("the simulator's sites keep their discs", () => {
  const discs = JSON.stringify(Object.values(SITES).map((site) => site.discs));
  expect(createHash('sha256').update(discs).digest('hex').slice(0, 16)).toBe('0bec29dcb58b0df5');
});

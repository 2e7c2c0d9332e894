import { expect, test } from 'vitest';
import { fixed } from '#shared/common/numbers';
import { ceilingStrips, wireUp } from '#shared/constellation/layouts';
import { chainsIn, stripsIn } from '#shared/mounting/chains';
import { mountingPlan } from '#shared/commissioning/mounting-plan';
import { cableFindings, cableLengthM, partsFor } from '#shared/mounting/parts-list';
import { viewsOf } from '#shared/mounting/views';
import { SITES } from '#shared/simulator/sites';
import { layoutFrom } from '#shared/site/layout';
import { intoFrame } from '#shared/site/motion';
import { NEW_SITE, reframe } from '#shared/site/site';

const METRES = { name: 'm', figure: (metres, precisionM) => fixed(metres, Math.round(-Math.log10(precisionM))) };
const siteOf = (discs, more) => ({ ...NEW_SITE, ...layoutFrom(discs), ...more });
const rowsOf = (rows, pitchM = 0.6) => wireUp(ceilingStrips({ feet: 6, rows, stripsPerRow: 1, pitchM, heightM: 3 }));
const counts = (site) =>
  Object.fromEntries(partsFor(chainsIn(site)).map((part) => [part.partNumber ?? part.name, part.count]));
const codes = (site) => cableFindings(chainsIn(site)).map(({ code }) => code);
const textOf = (site) => mountingPlan(site, METRES, '2026-01-02').replace(/(<[^>]+>|\s)+/g, ' ');

test("a SimTracker's 12 strips take 74 ft of standard cable and no booster (guide p26, p30)", () => {
  const site = siteOf(rowsOf(12));
  expect(counts(site)).toEqual({
    '6-ft SoniStrip': 12,
    '078-00088-0030': 1,
    '078-00088-0004': 11,
    '078-00088-0001': 1,
  });
  expect(cableLengthM(chainsIn(site)[0])).toBeCloseTo(74 * 0.3048, 6);
  expect(codes(site)).toEqual([]);
});

test('boosters go after every twelfth strip, and before the first for the 4 m range (guide p30)', () => {
  const boosted = (site) => stripsIn(chainsIn(site)).flatMap((strip) => (strip.hasBoosterBefore ? strip.number : []));
  expect(boosted(siteOf(rowsOf(24)))).toEqual([13]);
  expect(boosted(siteOf(rowsOf(25), { hasBoosters: true }))).toEqual([1, 13, 25]);
});

test('each of two chains has its own lead, boosters and timing adjuster (guide p47)', () => {
  expect(counts(siteOf(SITES.hall.discs, { hasBoosters: true }))).toEqual({
    '6-ft SoniStrip': 84,
    '078-00088-0030': 2,
    '078-00088-0004': 82,
    'ISC-REV3X-PWRx': 8,
    '078-00088-0001': 2,
  });
});

test('a gap beyond the 4-ft cable, and a chain beyond 24 m, are named', () => {
  expect(codes(siteOf(rowsOf(3, 1.21)))).toEqual([]);
  expect(codes(siteOf(rowsOf(3, 1.23)))).toEqual(['cable-too-short']);
  expect(counts(siteOf(rowsOf(3, 1.23)))['Longer SoniStrip to SoniStrip cable']).toBe(2);
  expect(codes(siteOf(rowsOf(12, 1.4)))).toEqual(['chain-too-long', 'cable-too-short']);
  expect(codes(siteOf(rowsOf(12, 1.4), { hasBoosters: true }))).toEqual(['cable-too-short']);
});

test.each(['ceiling', 'wall', 'cave', 'hall'])('every strip of the %s is in a drawing', (name) => {
  const strips = stripsIn(chainsIn(siteOf(SITES[name].discs)));
  expect(new Set(viewsOf(strips).flatMap((view) => view.strips)).size).toBe(strips.length);
});

test('the plan measures both ends of a strip from the walls, the floor and the origin', () => {
  const site = siteOf(rowsOf(2), { room: { min: [-1, -2, -3], max: [4, 2, 0] } });
  expect(textOf(site)).toContain(
    '2 6 ft 5004 5006 1.300 1.300 2.914 1.086 3.000 3.000 0.300 0.300 0.914 -0.914 -3.000',
  );
  expect(textOf(site)).toContain('Strip 1 Strip 2 0.60 m 4 ft');
  expect(textOf(reframe(site, intoFrame([1, 1, 1], 0)))).toContain(
    '5004 5006 1.300 1.300 2.914 1.086 3.000 3.000 -0.700',
  );
  expect(textOf(reframe(site, intoFrame([0, 0, 0], 30)))).not.toContain('From the back wall');
  expect(textOf(siteOf(rowsOf(2)))).not.toMatch(/From the back wall|Above the floor|Not surveyed/);
});

test("a site's name stays text, and a site without strips is refused", () => {
  expect(mountingPlan(siteOf(rowsOf(2), { name: '<script>' }), METRES, '')).not.toContain('<script>');
  expect(() => mountingPlan(NEW_SITE, METRES, '')).toThrow('no strips');
});

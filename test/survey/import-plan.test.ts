import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { angleBetweenDeg } from '#shared/common/rotation';
import { caveStrips, ceilingStrips, SONIFRAME_STRIPS, wallStrips, wireUp } from '#shared/constellation/layouts';
import { readConstellation } from '#shared/survey/constellation-file';
import { describeLeftOut, firstChoices, planImport, withNewReferences } from '#shared/survey/import-plan';
import { placeDiscs, pointOfDisc } from '#shared/survey/placement';
import { sample } from '#test/support/environment';

const DOWN = [0, 0, 1];
const strip = (centre, direction) => ({ feet: 6, centre, direction, normal: DOWN });
const ceiling = (rows, stripsPerRow, isStaggered = false) =>
  ceilingStrips({ feet: 6, rows, stripsPerRow, pitchM: 0.6096, heightM: 3, isStaggered });

/** Surveys the discs with up to 3 mm of noise, and gives the worst error of the proposed normals. */
function worstErrorDeg(discs, changes = {}) {
  const points = discs.map((disc, at) => {
    const position = disc.position.map((metres, axis) => metres + 0.003 * Math.sin(7 * at + 3 * axis));
    return { ...pointOfDisc({ ...disc, position }), normal: undefined };
  });
  const plan = planImport(points, { ...firstChoices(points), ...changes }, []);
  expect(plan.discs.size).toBe(discs.length);
  return Math.max(...[...plan.discs].map(([at, { normal }]) => angleBetweenDeg(normal, discs[at].normal)));
}

test.for([
  ['a CAVE', caveStrips(3, 3, 3)],
  ['a ring round a screen', wallStrips(4.4, 2.4, 0.2, 1.5)],
  ['a ceiling of two rows', ceiling(2, 1)],
  ['a ceiling as wide as a CAVE', ceiling(6, 1)],
  ['a large ceiling', ceiling(8, 3)],
  ['a staggered ceiling', ceiling(6, 2, true)],
  ['a ceiling with a strip across the end of its rows', [...ceiling(6, 1), strip([0, 1.5, -3], [1, 0, 0])]],
  ['a SoniFrame', SONIFRAME_STRIPS],
])('the normals of %s are proposed from its positions', ([, strips]) => {
  expect(worstErrorDeg(wireUp(strips))).toBeLessThan(1);
});

test.for(['VTCaveIS900.txt', 'VTWallIS900.txt'])(
  'those of %s come out as surveyed, turned any way',
  async (name, context) => {
    const discs = await readConstellation(readFileSync(sample(context, `constellations/${name}`)), name);
    for (const forward of [0, 37, 90, 200]) {
      const ids = discs.map(({ id }) => id);
      expect(worstErrorDeg(placeDiscs(discs.map(pointOfDisc), ids, { forward }))).toBeLessThan(2);
    }
  },
);

test('straight down can be chosen instead', () => {
  const flat = wireUp(caveStrips(3, 3, 3)).map((disc) => ({ ...disc, normal: DOWN }));
  expect(worstErrorDeg(flat)).toBeGreaterThan(44);
  expect(worstErrorDeg(flat, { facesDown: true })).toBe(0);
});

const pointsNamed = (...names) => names.map((name, at) => ({ name, north: at, east: 0, height: 3 }));

test('control marks and references are not discs, and an earlier origin becomes one again', () => {
  const points = pointsNamed('CP1', 'bm-2', 'Door', 'A', '5001', 'Strip1');
  const namesIn = ({ chosen }) => [...chosen].sort().map((place) => points[place].name);
  const first = firstChoices(points);
  expect(namesIn(first)).toEqual(['Door', 'A', '5001', 'Strip1']);
  const placed = withNewReferences(points, first, { origin: 3, forward: 2 });
  expect(describeLeftOut(points, placed)).toBe(
    'Not taken for discs: CP1 (control mark), bm-2 (control mark), Door (forward), A (origin).',
  );
  expect(namesIn(withNewReferences(points, placed, { origin: 4 }))).toEqual(['A', '5001', 'Strip1']);
  expect(firstChoices(pointsNamed('ST1', 'ST2', 'ST3')).chosen.size).toBe(3);
});

test('points of different frames are never placed together', () => {
  const points = pointsNamed('5001', '5002').map((point, at) => ({ ...point, frame: `S${at}` }));
  const choices = firstChoices(points);
  expect(planImport(points, choices, []).problem.message).toContain('share no frame');
  expect(planImport(points, { ...choices, chosen: new Set([0]), origin: 1 }, []).discs.size).toBe(0);
});

import { expect, test } from 'vitest';
import { checkConstellation } from '#shared/constellation/checks';
import {
  boosterCount,
  caveStrips,
  ceilingGridFor,
  ceilingStrips,
  SONIFRAME_STRIPS,
  wallStrips,
  wireUp,
} from '#shared/constellation/layouts';
import { PLANES } from '#shared/constellation/planes';
import { recogniseStrips } from '#shared/constellation/strip-fit';
import { cross, unitAlong } from '#shared/common/vector';
import { SITES } from '#shared/simulator/sites';
import { sample, scratchFile } from '#test/support/environment';
import { sextant } from '#test/support/processes';
import { SIX_DISCS } from '#test/support/scripts';

const CEILING = SITES.ceiling.discs;
const changed = (index, change) => CEILING.with(index, { ...CEILING[index], ...change });
const everyDisc = (change) => CEILING.map((disc) => ({ ...disc, ...change(disc) }));
const shifted = (index, offset) =>
  changed(index, { position: CEILING[index].position.map((metres, axis) => metres + offset[axis]) });

test.each([
  ...Object.values(SITES)
    .slice(1)
    .map(({ discs }) => [discs]),
  [wireUp(SONIFRAME_STRIPS)],
])('a sound layout has no findings, and is all strips (%#)', (discs) => {
  expect(checkConstellation(discs)).toEqual([]);
  expect(recogniseStrips(discs).map((strip) => (strip.discs[0].id % 1000) % 3)).toEqual(
    Array(discs.length / 3).fill(1),
  );
});

test.each([
  ['duplicate-id', 'error', changed(17, { id: 5002 }), [5002]],
  ['too-few-discs', 'error', CEILING.slice(0, 2), [5001, 5002]],
  ['bad-normal', 'error', changed(4, { normal: [0, 0, 0] }), [5005]],
  ['over-capacity', 'error', [...SITES.hall.discs, { id: 7001, position: [0, 0, -3.3], normal: [0, 0, 1] }], [7001]],
  ['coincident-discs', 'warning', [...CEILING, { ...CEILING[3], id: 5030 }], [5004, 5030]],
  ['strip-spacing', 'warning', shifted(4, [0, 0.02, 0]), [5004, 5005, 5006]],
  ['strip-spacing', 'warning', shifted(4, [0, 0, 0.01]), [5004, 5005, 5006]],
  ['strip-spacing', 'warning', shifted(0, [0, -0.15, 0]), [5001, 5002, 5003]],
  ['normal-faces-away', 'warning', changed(7, { normal: [0, 0, -1] }), [5008]],
  ['units-suspect', 'warning', everyDisc(({ position }) => ({ position: position.map((metres) => metres / 0.0254) }))],
  ['units-suspect', 'warning', everyDisc(({ position }) => ({ position: position.map((metres) => metres / 0.3048) }))],
  ['z-up-suspect', 'warning', everyDisc(({ position }) => ({ position: position.with(2, 3) }))],
  ['z-up-suspect', 'warning', everyDisc(({ position }) => ({ position: position.with(2, 3), normal: [0, 0, -1] }))],
])('finds %s (%#)', (code, severity, discs, discIds = discs.map(({ id }) => id)) => {
  expect(checkConstellation(discs)).toMatchObject([{ code, severity, discIds }]);
});

test('the real CAVE has one short gap and nothing else', async (context) => {
  const { code, json } = await sextant(['check', sample(context, 'constellations/VTCaveIS900.txt'), '--json']);
  expect([code, json()]).toMatchObject([
    0,
    {
      discs: { length: 18 },
      strips: Array(6).fill({ feet: 6 }),
      findings: [{ code: 'strip-spacing', message: expect.stringContaining('5002-5003 is 906.7 mm') }],
    },
  ]);
});

test('the real wall is three strips with no findings', async (context) => {
  expect((await sextant(['check', sample(context, 'constellations/VTWallIS900.txt'), '--json'])).json()).toMatchObject({
    strips: [{ feet: 4 }, { feet: 6 }, { feet: 4 }],
    findings: [],
  });
});

test('check exits 1 on an error finding and 2 past the limit of discs', async () => {
  expect(await sextant(['check', scratchFile('site.txt', SIX_DISCS.replace('5006', '5001'))])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('duplicate-id'),
  });
  const rows = Array.from({ length: 2001 }, (_, index) => `MCF${index + 1},${index / 10},0,-3,0,0,1,${index + 1}`);
  expect(await sextant(['check', scratchFile('big.txt', ['MCC', ...rows, 'MCe'].join('\n'))])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/2,?000/),
  });
});

test('generated layouts have the normals, strips and boosters of the guide', () => {
  const normals = (strips) => strips.map(({ normal }) => normal.map((part) => Number(part.toFixed(3))).join());
  expect(normals(wallStrips(4.4, 2.4, 0.2, 1.5))).toEqual([
    '-0.707,0.707,0',
    '-0.707,0,0.707',
    '-0.707,0,0.707',
    '-0.707,-0.707,0',
    '-0.707,0,-0.707',
    '-0.707,0,-0.707',
  ]);
  expect(normals(caveStrips(3, 3, 3))).toEqual([
    '0,0.707,0.707',
    '-0.707,0,0.707',
    '0,-0.707,0.707',
    '0,0,1',
    '0,0,1',
    '0,0,1',
  ]);
  expect([2.2, 2.44, 3.2].map((heightM) => ceilingGridFor(4, 3, heightM, false))).toMatchObject([
    { feet: 4, pitchM: 0.6096 },
    { feet: 6, pitchM: 0.6096 },
    { feet: 6, pitchM: expect.closeTo(0.9144) },
  ]);
  const row = (rows) => ceilingStrips({ feet: 6, rows, stripsPerRow: 1, pitchM: 1, heightM: 3 });
  expect([
    boosterCount(row(12), false),
    boosterCount(row(13), false),
    boosterCount(row(12), true),
    boosterCount(row(25), true),
  ]).toEqual([0, 1, 1, 3]);
});

test('no view is a mirror image: right across down points the way that the viewer looks', () => {
  const looks = Object.values(PLANES).map(({ across, vertical, verticalSign }) =>
    cross(unitAlong(across), unitAlong(vertical)).map((part) => part * verticalSign + 0),
  );
  expect(looks).toEqual([
    [0, 0, 1],
    [0, -1, 0],
    [1, 0, 0],
  ]);
});

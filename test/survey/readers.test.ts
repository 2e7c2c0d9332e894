import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { SextantError } from '#shared/common/errors';
import { discsToCsv, readConstellation } from '#shared/survey/constellation-file';
import { placeDiscs, proposeIds, proposePoints } from '#shared/survey/placement';
import { openSource, readSurvey } from '#shared/survey/source';
import { sample } from '#test/support/environment';
import { GSI, NIKON, POINT_LIST, SDR, SHEET, workbook } from './fixtures';

const PNEZD = { columns: 'pnezd', units: 'm' };
const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);
const read = async (content, answers) => readSurvey(await openSource(bytesOf(content), 'file'), answers);
const discsIn = (content) => readConstellation(bytesOf(content), 'file');
const at = (name, north, east, height) => ({
  name,
  north: expect.closeTo(north, 3.9),
  east: expect.closeTo(east, 3.9),
  height: height === null ? null : expect.closeTo(height, 3.9),
});

test.for([
  ['nikon_raw_v200.tops', at('2', -1.1243, 8.9093, -0.3999)],
  ['RILIEVO.gsi', at('102', -2.5172, 4.4996, -0.3067)],
  ['sokkia_sdr33.tops', at('31', 509.97, 937.274, 20.053)],
  ['coords.gsi', at('9001', 173419.641, 698460.332, -0.092)],
])('the real survey %s gives its known point', async ([name, point], context) => {
  expect((await read(readFileSync(sample(context, `surveys/${name}`)))).points).toContainEqual(point);
});

test.for([
  ['VTCaveIS900.txt', 18],
  ['VTWallIS900.txt', 9],
])('the real constellation %s has %i discs', async ([name, count], context) => {
  expect(await discsIn(readFileSync(sample(context, `constellations/${name}`)))).toHaveLength(count);
});

test.for(Object.entries({ NIKON, GSI, SDR }))('%s reduces a polar shot', async ([, text]) => {
  expect((await read(text)).points).toContainEqual(at('2', 10, 23.4641, 4.5));
});

test('what is left out or missing gets a warning', async () => {
  expect((await read(NIKON)).warnings).toEqual([
    expect.stringMatching(/Line 8.*no distance/),
    expect.stringMatching(/Line 9.*deleted/),
  ]);
  expect(await read(GSI)).toMatchObject({
    points: [{}, at('3', -2.5, 3.048, null)],
    warnings: [expect.stringContaining('no height')],
  });
});

test('SDR2x has narrower fields, and the header gives unit and order', async () => {
  const text = `${'00NMSDR20 V03-05'.padEnd(40)}121121\n08KI000710.000000020.00000005.00000000`;
  expect((await read(text)).points).toEqual([at('7', 6.096, 3.048, 1.524)]);
});

test.for([
  ['A,1.5,2.5,3.5', PNEZD],
  ['A,１．５,2.5,3.5\nTotal,1.5,2.5,3.5', PNEZD],
  ['Room 4\n\nA;1,5;2,5;3,5;a, b', PNEZD],
  ['  A   2.5  1.5  3.5  6" pipe', { columns: 'penzd', units: 'm' }],
  ['Height (mm)\tPoint\tEast (mm)\tNorth (mm)\n3500\tA\t2500\t1500', {}],
  ['Units: cm\nName,N,E,H\n"A","150","250","350"', {}],
  ['Name,X,Y,Z\nA,2.5,1.5,3.5', { columns: 'enz', units: 'm' }],
  ['A,1.5,2.5,-3.5', { columns: 'pxyz', units: 'm' }],
])('reads %j', async ([text, answers]) => {
  expect((await read(text, answers)).points).toEqual([at('A', 1.5, 2.5, 3.5)]);
});

test.for([
  [POINT_LIST, ['columns', 'units']],
  ['X (m),Y (m),Z (m)\n1,2,3', ['columns']],
  ['North,East,Height\n1,2,3', ['units']],
])('asks about %j', async ([text, topics]) => {
  await expect(read(text)).rejects.toMatchObject({ topics });
});

test.for([
  ['A,1.5,2.5,3.5\nB,1.5,2.S,3.5', /Line 2.*"2.S"/],
  ['A,1,5,2,5,3,5', /Line 1.*more numbers/],
  ['A;1.5;2,500;3.5', /Line 1.*"2,500"/],
  [GSI.replace('+00040000', '+0004'), /Line 2.*not a GSI word/],
  ['A,1,2,3\n'.repeat(2001), /2,000/],
  [new Uint8Array(5_000_001), /limit/],
  [zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(20_000_001) }, { level: 1 }), /Unpacked/],
])('refuses bad input %#', async ([content, message]) => {
  await expect(read(content, PNEZD)).rejects.toThrow(message);
});

test('the sheet reads alike with and without a header, as a workbook and from its own CSV', async () => {
  const discs = await discsIn(SHEET);
  expect(discs[1]).toEqual({ id: 5002, position: [1.2, 1.1644, -3.05], normal: [0, 0, 1] });
  for (const content of [SHEET.replace(/.*\n/, ''), workbook(SHEET), discsToCsv(discs)])
    expect(await discsIn(content)).toEqual(discs);
  expect(await discsIn(discsToCsv([]))).toEqual([]);
});

test('a workbook may share its strings and skip cells', async () => {
  const sheet =
    '<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3"><v>1.5</v></c><c r="D3"><v>25E-1</v></c><c r="E3" s="1"/></row>';
  const book = zipSync({
    'xl/sharedStrings.xml': strToU8('<sst><si><r><t>A&amp;</t></r><r><t>B1</t></r></si></sst>'),
    'xl/worksheets/sheet1.xml': strToU8(sheet.replace('</row>', '<c r="F3"><v>3.5</v></c></row>')),
  });
  expect((await read(book, { columns: 'dpnedz', units: 'm' })).points).toEqual([at('A&B1', 1.5, 2.5, 3.5)]);
});

test('faults of a constellation are left for the checks, but malformed lines are not', async () => {
  const discs = await discsIn('MCC\nMCF1,0,0,-3,0,0,0,7\nMCF2,1,0,-3,0,0,1,7');
  expect(discs).toHaveLength(2);
  expect(await discsIn(discsToCsv(discs))).toEqual(discs);
  expect(await discsIn('MCC\nMCe')).toEqual([]);
  await expect(discsIn('MCC\nMCF1,0,0\nMCe')).rejects.toThrow('Line 2');
});

test('placement turns about the origin without mirroring', () => {
  const origin = { north: 5000, east: 7000, height: 10 };
  const points = [{ name: 'A', north: 4999, east: 7002, height: 12 }];
  expect(placeDiscs(points, [5001], { origin, forward: { ...origin, east: 7005 }, aimAt: [0, 0, 0] })).toEqual([
    { id: 5001, position: [2, 1, -2], normal: [-0.6667, -0.3333, 0.6667] },
  ]);
  expect(() => placeDiscs(points, [5001])).toThrow('999 m');
});

test('names that are IDs are kept, and a repeated name takes its last complete shot', () => {
  const points = proposePoints(
    [
      ['1', 1],
      ['5001', 1],
      ['1', 2],
      ['1', null],
    ].map(([name, height]) => ({ name, north: 0, east: 0, height })),
  );
  expect(points.map(({ height }) => height)).toEqual([2, 1]);
  expect(proposeIds(points)).toEqual([5002, 5001]);
});

test('damaged files give finite points or a plain refusal', async () => {
  const files = fc.constantFrom(...[SHEET, POINT_LIST, NIKON, GSI, SDR, workbook(SHEET)].map(bytesOf));
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...strToU8('09e,;."-\n ')))), {
    maxLength: 6,
  });
  await fc.assert(
    fc.asyncProperty(files, edits, async (file, changes) => {
      const bytes = file.slice();
      for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
      const { points = [] } = await read(bytes, PNEZD).catch((error) => {
        expect(error).toBeInstanceOf(SextantError);
        return {};
      });
      expect(points.flatMap(({ north, east, height }) => [north, east, height ?? 0]).every(Number.isFinite)).toBe(true);
    }),
    { seed: 900, numRuns: 2000 },
  );
});

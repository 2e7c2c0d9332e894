import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FILE_KINDS } from '#shared/api/files';
import { readAsScript } from '#shared/commissioning/open-script';
import { openSourceOrSite } from '#shared/commissioning/open-site';
import { readConstellation } from '#shared/survey/constellation-file';
import { formatOf, FORMATS } from '#shared/survey/formats';
import { readSurvey, textSource } from '#shared/survey/source';
import { SHEET, workbook } from './fixtures';
import { FORMAT_SAMPLES, VRUI } from './format-samples';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const vrui = (text, answers) => readSurvey(textSource(text, 'file'), answers);

test.for(Object.entries(FORMATS))('%s is detected, offered in dialogs and in the manual', async ([id, format]) => {
  expect(FORMAT_SAMPLES[id]?.length).toBeGreaterThan(0);
  for (const text of FORMAT_SAMPLES[id]) expect(formatOf(await openSourceOrSite(bytesOf(text), 'file'))).toBe(format);
  expect(FILE_KINDS.site.opens.extensions).toEqual(expect.arrayContaining(format.extensions));
  expect(readFileSync('docs/survey-import.md', 'utf8')).toContain(format.name);
});

test.for([
  ['0\nSECTION\n2\nENTITIES\n', 'DXF'],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\0x', '.xls'],
])('a format that is not read is named on every path', async ([text, name]) => {
  await expect(readConstellation(bytesOf(text), 'file')).rejects.toThrow(name);
  await expect(readAsScript(bytesOf(text), 'file')).rejects.toThrow(name);
});

test('LandXML may be one long line', () => {
  const text = FORMAT_SAMPLES.landXml[0].replace('<Units>', `${' '.repeat(30_000)}<Units>`);
  expect(readSurvey(textSource(text, 'file')).points).toHaveLength(2);
});

test("Vrui's constellations are offered by names that tell them apart, and read as its driver reads them", async () => {
  expect(() => vrui(VRUI)).toThrow('It has "IS900/Discs", "wall/Discs".');
  expect(() => vrui(VRUI, { constellation: 'Discs' })).toThrow('Several constellations');
  const warnings = [];
  const options = { answers: { constellation: 'cave.example/IS900/Discs' }, onWarning: (each) => warnings.push(each) };
  expect(await readConstellation(bytesOf(VRUI), 'file', options)).toEqual([
    { id: 1001, position: [0, 0.6096, -2.794], normal: [0, 0.7071, 0.7071] },
    { id: 1002, position: [0.9144, 0.6096, -2.794], normal: [0, 0, 1] },
  ]);
  expect(warnings).toEqual(['numTransmitters is 2, so "MCF3" is left out, as in Vrui.']);
  expect(vrui(VRUI, { constellation: 'wall/Discs' }).points).toMatchObject([{ name: '5001', north: 1.5, height: 2 }]);
});

test.for([
  ['numTransmitters 2\nMCF1 (0,0,0), (0,0,1)', 'no MCF2'],
  ['MCF1 (0,5, 0,2, -2,7), (0,0,1)', 'Line 1: MCF1'],
  ['unitSize 0\nMCF1 (0,0,0), (0,0,1)', 'Line 1: unitSize'],
  ['numTransmitters 99999\nMCF1 (0,0,0), (0,0,1)', 'limit'],
  ['section a\n'.repeat(40) + 'endsection', 'Line 33'],
  ['section Vrui\nendsection', 'holds no constellation'],
])('a faulty Vrui configuration is refused: %#', ([text, message]) => {
  expect(() => vrui(text)).toThrow(message);
});

test.for(['MF1,2\nMQ1,3\n', 'Our lab\nN1,0.1,0.2,0.3\n', 'MF1,2\nMCC\nMCF1,0,0\nMCe\n', 'MF1,2\n1,2,3\n', ''])(
  'a script stays as it is, faults included: %j',
  async (text) => expect(await readAsScript(bytesOf(text), 'file')).toEqual({ text, isConverted: false }),
);

test('a sheet gives the same script from text and from a workbook', async () => {
  const fromText = await readAsScript(bytesOf(SHEET), 'file');
  expect(fromText.text).toContain('MCF2,1.2000,1.1644,-3.0500,0.0000,0.0000,1.0000,5002');
  expect(await readAsScript(workbook(SHEET), 'file')).toEqual({ ...fromText, isConverted: true });
});

test('a site without discs does not become a script that erases the constellation', async () => {
  const file = JSON.parse(FORMAT_SAMPLES.site[0]);
  const empty = JSON.stringify({ ...file, site: { ...file.site, discs: [], strips: [] } });
  await expect(readAsScript(bytesOf(empty), 'file')).rejects.toThrow('holds no discs');
});

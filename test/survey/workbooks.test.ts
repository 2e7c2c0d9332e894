import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readTable } from '#shared/survey/table';
import { chooseSheet } from '#shared/survey/tables/sheets';
import { readWorkbook } from '#shared/survey/xlsx';

const cell = (value) => {
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
};
const row = (values, attributes = '') => `<row${attributes}>${values.map(cell).join('')}</row>`;
const HEADER = row(['Point', 'North (m)', 'East (m)', 'Height (m)']);
const listOf = (id) => HEADER + row([id, 1, 2, 3]);

/** The files are numbered against the order of the tabs, as after the tabs were dragged about. */
function sheetsOf(tabs, parts = {}) {
  const pathOf = (index) => `worksheets/sheet${tabs.length - index}.xml`;
  const files = {
    'xl/workbook.xml': tabs
      .map(({ name = 'A', state = 'visible' }, at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`)
      .join(''),
    'xl/_rels/workbook.xml.rels': tabs.map((_, at) => `<Relationship Id="r${at}" Target="${pathOf(at)}"/>`).join(''),
    ...Object.fromEntries(tabs.map(({ xml }, at) => [`xl/${pathOf(at)}`, xml])),
    ...parts,
  };
  const entries = Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]);
  return readWorkbook(zipSync(Object.fromEntries(entries), { level: 1 }), 'book.xlsx');
}
const pointsOf = (sheets, answers = {}) => readTable(chooseSheet(sheets, answers).rows, answers).points;

test('among several sheets with numbers the user chooses', () => {
  const sheets = sheetsOf([
    { name: 'Notes', xml: row(['Read me']) },
    { name: 'Old &amp; wrong', xml: listOf(5001) },
    { name: 'New', xml: listOf(6001) },
  ]);
  expect(() => chooseSheet(sheets, {})).toThrow(
    expect.objectContaining({ choices: { sheet: ['Old & wrong', 'New'] } }),
  );
  expect(pointsOf(sheets, { sheet: 'new' })).toMatchObject([{ name: '6001' }]);
  expect(() => chooseSheet(sheets, { sheet: 'Newer' })).toThrow('no sheet "Newer"');
});

test('hidden sheets and rows are left out with a word', () => {
  const sheets = sheetsOf([
    { name: 'Old', state: 'hidden', xml: listOf(5001) },
    { name: 'New', xml: listOf(6001) + row([9001, 5, 5, 1], ' hidden="1"') },
  ]);
  expect(pointsOf(sheets)).toMatchObject([{ name: '6001' }]);
  expect(chooseSheet(sheets, {}).warnings).toEqual([
    expect.stringMatching(/"Old" is hidden/),
    expect.stringMatching(/Row 3 is hidden/),
  ]);
  expect(pointsOf(sheets, { sheet: 'Old' })).toMatchObject([{ name: '5001' }]);
});

test('merged cells apply to the labels and rows that they span', () => {
  const xml = [
    row(['Beacon #', 'Position (mm)', '', '', 'Normal']),
    row(['', 'X', 'Y', 'Z', 'X', 'Y', 'Z']),
    row([6001, 0, 500, -3000, 0, 0, 1]),
    row([6002, 1000, 500, '', 0, 0, 1]),
    ...['A1:A2', 'B1:D1', 'E1:G1', 'D3:D4'].map((cells) => `<mergeCell ref="${cells}"/>`),
  ].join('');
  expect(pointsOf(sheetsOf([{ xml }]))[1]).toEqual({ name: '6002', north: 1, east: 0.5, height: 3, normal: [0, 0, 1] });
});

test('a name loses its phonetic run and its carriage return, and no entity is expanded', () => {
  const strings = `<!DOCTYPE sst [<!ENTITY a "5001">]><sst>
    <si><t>天井1</t><rPh sb="0" eb="2"><t>テンジョウ</t></rPh></si><si><t>6002_x000D_</t></si><si><t>&a;</t></si></sst>`;
  const xml = HEADER + [0, 1, 2].map((index) => row([`<c t="s"><v>${index}</v></c>`, 1, 2, 3])).join('');
  const points = pointsOf(sheetsOf([{ xml }], { 'xl/sharedStrings.xml': strings }));
  expect(points.map(({ name }) => name)).toEqual(['天井1', '6002', '&a;']);
});

test('a unit in the number format counts as a suffix', () => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="0&quot; mm&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>`;
  const xml = row(['ID', 'N', 'E', 'H']) + row([6001, ...[1000, 2000, 3000].map((mm) => `<c s="1"><v>${mm}</v></c>`)]);
  expect(pointsOf(sheetsOf([{ xml }], { 'xl/styles.xml': styles }))).toMatchObject([{ north: 1, east: 2, height: 3 }]);
});

test.for([
  ['tags', () => '<c/>'.repeat(1_000_001)],
  ['merges', () => `${listOf(1)}<mergeCell ref="A1:A1048576"/>`],
])('too many %s are refused', ([, xmlOf]) => {
  expect(() => sheetsOf([{ xml: xmlOf() }])).toThrow('limit');
});

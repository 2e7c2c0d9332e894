import { expect, test } from 'vitest';
import { parseIdList } from '#shared/locate/id-list';
import { readDistances, readMarks } from '#shared/locate/read-tables';
import { openSource, textSource } from '#shared/survey/source';

const CLEAN = 'from,to,distance\nM1,5001,3.204\nM1,M2,4.5\n5002,M2,2.75\n';
const plain = (distances) => distances.map(({ from, to, metres }) => `${from} ${to} ${metres.toFixed(4)}`);
const read = (text, units) => readDistances(textSource(text, 'd.csv'), units);
const marksIn = (text, units) => readMarks(textSource(text, 'm.csv'), units);

test.each([
  ['a BOM', `\uFEFF${CLEAN}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
  ['quoted decimal commas', CLEAN.replace(/(\d)\.(\d+)/g, '"$1,$2"')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['spaces', CLEAN.replaceAll(',', '  ')],
  ['an empty first column', CLEAN.replace(/^(?=.)/gm, ',')],
  ['titles and comments', `Lab 2, 12 March, 2026\n\n${CLEAN}# done\n`],
  ['no header', CLEAN.slice(17)],
  ['a title and no header', `Survey of the lab\n${CLEAN.slice(17)}`],
  ['other columns', 'No,Distance (mm),From,To,Note\n1,3204,M1,5001,ok\n2,4500,M1,M2,\n3,2750,5002,M2,\n'],
  ['a unit in a title', 'Units: cm\nfrom,to,distance\nM1,5001,320.4\nM1,M2,450\n5002,M2,275\n'],
  ['a row of units', 'from,to,distance\n,-,[cm]\nM1,5001,320.4\nM1,M2,450\n5002,M2,275\n'],
  ['a row of units, spaced', 'from to distance\n  cm\nM1 5001 320.4\nM1 M2 450\n5002 M2 275\n'],
  ['units in cells', 'M1,5001,3204 mm\nM1,M2,450,cm\n5002,M2,2.75m\n'],
])('distances with %s read the same', async (_, content) => {
  const source = await openSource(Buffer.from(content), 'd.csv');
  expect(plain(readDistances(source))).toEqual(['M1 5001 3.2040', 'M1 M2 4.5000', '5002 M2 2.7500']);
});

test('the unit that is given holds only where the table is silent', () => {
  expect(read('M1,5001,10', 'ft')[0].metres).toBeCloseTo(3.048, 6);
  expect(read('from,to,distance (m)\nM1,5001,10', 'ft')[0].metres).toBe(10);
  expect(marksIn('name;z;x;y\nA;-1,5;200;50', 'cm')).toEqual([{ name: 'A', position: [2, 0.5, -0.015] }]);
});

test.each([
  [`${CLEAN}M1,5003,3.2o4`, 'd.csv: Line 5: the distance "3.2o4" is not a number.'],
  [`M1,5003,3.2o4\nM1,5001,3.2`, 'Line 1: the distance'],
  [`${CLEAN}M1,5003`, 'Line 5: the distance is missing.'],
  [`${CLEAN}M1,5003,3,204`, 'Line 5: it has a number too many.'],
  [`${CLEAN}M1,m1,3`, 'Line 5: the distance goes from "M1" to itself.'],
  [`${CLEAN}M1,5003,3204`, 'Line 5: the distance is 3204 m'],
  [`${CLEAN}M1,5003,-3`, 'Line 5: the distance is -3 m'],
  ['from,to,distance\n', 'no distances'],
])('a bad table is refused with the place: %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('bad marks are refused with the place', () => {
  expect(() => marksIn('A,0,0,0\na,1,0,0')).toThrow('m.csv: Line 2: the mark "a" is given twice.');
  expect(() => marksIn('A,0,0,0\nB,1,0')).toThrow('Line 2: the Z is missing.');
});

test('IDs are listed singly or in ranges', () => {
  expect(parseIdList('5004 - 5006, 6001')).toEqual([5004, 5005, 5006, 6001]);
  expect(() => parseIdList('5006-5004')).toThrow('"5006-5004"');
});

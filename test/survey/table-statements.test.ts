import { expect, test } from 'vitest';
import { readSurvey, textSource } from '#shared/survey/source';

const HEADER = 'ID,X,Y,Z,Nx,Ny,Nz';
const ROW = '5001,100,50,-200,0,0,1';
const read = (...lines) => readSurvey(textSource(lines.join('\r\n'), 'file'));

test.for([
  ['Deckensender (Zoll)', 2.54],
  ['Alle Maße in Millimetern', 0.1],
  ['Cotes en millimètres', 0.1],
  ['Medidas en centímetros', 1],
  ['Survey in inches, room B', 2.54],
  ['Ceiling, discs in CAVE', 100],
  ['Ceiling, 6 ft strips', 100],
  ['Ceiling,discs in CAVE,,,,,March', 100],
  ['Point,Position (mm)', 0.1],
  ['Point,Position (")', 2.54],
])('under the title %s, an X of 100 is %d m', ([title, north]) => {
  expect(read(title, HEADER, ROW).points[0].north).toBeCloseTo(north, 6);
});

test.for([
  ['ID,Xmm,Ymm,Zmm,Nx,Ny,Nz', 0.1],
  ['ID,xInches,yInches,zInches,nx,ny,nz', 2.54],
])('%s states its unit', ([header, north]) => {
  expect(read(header, ROW).points[0].north).toBeCloseTo(north, 6);
});

test('a column of units applies row by row', () => {
  const { points } = read(`${HEADER},Unit`, `${ROW},cm`, '5002,100,50,-200,0,0,1,mm');
  expect(points.map(({ north }) => north)).toEqual([1, 0.1]);
  expect(() => read(`${HEADER},Unit`, `${ROW},dm`)).toThrow('Line 2: the unit "dm"');
});

test.for(['Punt,Oost (m),Noord (m),Hoogte (m)', 'Punkt,Öst (m),Norr (m),Höjd (m)'])('%s is a header', (header) => {
  expect(read(header, '5001,1.5,2.5,3.5').points).toEqual([{ name: '5001', east: 1.5, north: 2.5, height: 3.5 }]);
});

test("a tab's name gives the unit that its cells leave open", () => {
  const northOn = (name, header, answers = {}) => {
    const rows = [header, ROW].map((text, at) => ({ line: at + 1, cells: text.split(',') }));
    const sheets = [{ name, isHidden: false, rows, warnings: [] }];
    return readSurvey({ name: 'book.xlsx', lines: [], sheets }, answers).points[0].north;
  };
  expect(northOn('Discs (cm)', HEADER)).toBe(1);
  expect(northOn('discs_mm', HEADER)).toBe(0.1);
  expect(northOn('6 ft strips in lab', HEADER)).toBe(100);
  expect(northOn('Discs (cm)', 'ID,X (mm),Y (mm),Z (mm),Nx,Ny,Nz')).toBe(0.1);
  expect(() => northOn('Discs (cm)', HEADER, { units: 'm' })).toThrow('"Discs (cm)" states the unit cm');
});

const UPWARD = '5001,1,2,3,0,0.6,-0.8';

test.for([
  [`Ceiling discs, Z up\n${HEADER}`, -1],
  [`Z-axis points upwards\n${HEADER}`, -1],
  ['ID,X,Y,Z (up),Nx,Ny,Nz', -1],
  ['ID,X,Y,Height,Nx,Ny,Nz', -1],
  [`X forward, Y right, Z up\n${HEADER}`, 1],
])('a sheet with Z up is turned over: %j', ([top, ySign]) => {
  const { points, warnings } = read(top, UPWARD);
  expect(points).toEqual([{ name: '5001', north: 1, east: 2 * ySign, height: 3, normal: [0, 0.6 * ySign, 0.8] }]);
  expect(warnings.at(-1)).toContain('Line 1: Z is said to point up');
});

test.for(['Z down', '-Z up', 'Negative Z is up', 'Z up is negative', 'Z up to 3'])('%s turns nothing', (title) => {
  expect(read(title, HEADER, UPWARD).points).toMatchObject([{ east: 2, height: -3 }]);
});

test('Z up over negative values is doubted', () => {
  const { points, warnings } = read('Z up', HEADER, ROW);
  expect(points).toMatchObject([{ east: 50, height: 200 }]);
  expect(warnings.at(-1)).toContain('no Z is positive');
});

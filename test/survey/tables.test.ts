import { expect, test } from 'vitest';
import { readSurvey, textSource } from '#shared/survey/source';

const M = { units: 'm' };
const PNEZD = { columns: 'pnezd', units: 'm' };
const read = (text, answers) => readSurvey(textSource(text, 'file'), answers);
const rounded = (value) => value && Number(value.toFixed(4));
const pointsIn = (text, answers) =>
  read(text, answers).points.map(({ name, north, east, height }) => [name, ...[north, east, height].map(rounded)]);

const A = '1.204 0.615 2.731';
const B = '2.118 0.617 2.733';
const commas = (text) => text.replaceAll(' ', ',');
const named = (first, second) => [
  [first, 1.204, 0.615, 2.731],
  [second, 2.118, 0.617, 2.733],
];

test.for([
  [`Point ID   N    E    H   Code\n5001 ${A} 10\n5002 ${B} 10`, M],
  [`Survey Mark N E H Code\n5001 ${A} 10\n5002 ${B} 10`, M],
  [`Pt No. Grid Northing (m) Grid Easting (m) Ortho Height (m) Target height\n5001 ${A} 0.1\n5002 ${B} 0.1`, {}],
  [`Point ID N E H\n1 5001 ${A}\n2 5002 ${B}`, M],
  [`# ID N E Z Sigma N Sigma E\n5001 ${A} 0.002 0.003\n5002 ${B} 0.002 0.003`, M],
  [`ID  N    E    Z\n5001\t${A.replaceAll(' ', '\t')}\n5002\t${B.replaceAll(' ', '\t')}`, M],
  [`N,E,Z\n5001,${commas(A)}\n5002,${commas(B)}`, M],
  [`No,Tag,X (north),Y (east),Z,Disc\n1,a,${commas(A)},5001\n2,b,${commas(B)},5002`, M],
  [`Point,N,E,H\n"5,001",${commas(A)}\n"5,002",${commas(B)}`, M],
  ['Punkt;Hochwert [m];Rechtswert [m];Höhe [m]\n5.001;1,204;0,615;2,731\n5.002;2,118;0,617;2,733', {}],
  ['Beacon,Position (mm),,\n,North,East,Height\n5001,1204,615,2731\n5002,2118,617,2733', {}],
  ['ID,N,E,H\n,mm,cm,m\n5001,1204,61.5,2.731\n5002,2118,61.7,2.733', {}],
  ['ID N E H\n[mm] [mm] [mm]\n5001 1204 615 2731\n5002 2118 617 2733', {}],
  ['ID,N,E,H\n5001,1204,615,2731\n5002,2118,617,2733\nAll values in millimetres', {}],
  ['5001 1204 mm 615 mm 2.731 m\n5002 2118 mm 617 mm 2.733 m', { columns: 'pnez' }],
  ['Format: PENZD\nUnits: m\n5001,0.615,1.204,2.731\n5002,0.617,2.118,2.733', {}],
  ['5001,0.615,1.204,2.731\n5002,0.617,2.118,2.733\nOrder is east, north, height (m)', {}],
  ['X = east\nID,X,Y,Z\n5001,0.615,1.204,2.731\n5002,0.617,2.118,2.733', M],
  [`ID,N (m),E (m),H (m)\n5001,${commas(A)}\nID,E (mm),N (mm),H (mm)\n5002,617,2118,2733`, {}],
  [`6 ft strips\nPrism constant (mm): 0\nDate 21 12 2026\n5001 ${A}\nIH 0.000 1.500\n5002 ${B}`, PNEZD],
  [`5001\t\t${A.replaceAll(' ', '\t')}\n5002\t${B.replaceAll(' ', '\t')}`, PNEZD],
])('reads %j', ([text, answers]) => {
  expect(pointsIn(text, answers)).toEqual(named('5001', '5002'));
});

test.for([
  [`Disc 1   ${A}\nDisc 2   ${B}`, PNEZD, 'Disc 1', 'Disc 2'],
  [`Disc 1 ${A} 10\nDisc 2 ${B} 10`, PNEZD, 'Disc 1', 'Disc 2'],
  [`Name N E H\nNorth wall ${A}\nDoor 2 ${B}`, M, 'North wall', 'Door 2'],
  [`A1 ${A}\nStrip 2 disc 3 ${B}`, PNEZD, 'A1', 'Strip 2 disc 3'],
  ['Disc 1 1204 615 2731\nDisc 2 2118 617 2733', { columns: 'pnezd', units: 'mm' }, 'Disc 1', 'Disc 2'],
  [`Disc 1\t${A.replaceAll(' ', '\t')}\nDisc 2\t${B.replaceAll(' ', '\t')}`, PNEZD, 'Disc 1', 'Disc 2'],
])('keeps the names in %j whole', ([text, answers, first, second]) => {
  expect(pointsIn(text, answers)).toEqual(named(first, second));
});

test.for([
  'Ceiling discs (inches)\nX,Y,Z,Nx,Ny,Nz,ID\n36,24,-110,0,0,1,6002',
  'X,Y,Z,Nx,Ny,Nz,ID\nin,in,in,,,,\n36,24,-110,0,0,1,6002',
  'Position (in),,,Normal,,,Hardware ID\nX,Y,Z,X,Y,Z,\n36,24,-110,0,0,1,"6,002"',
  'X Y Z Normal X Normal Y Normal Z Beacon #\n36 24 -110 0 0 1 6002\nMeasured in inches',
  `X;Y;Z;Nx;Ny;Nz;ID\n3';24";-9' 2";0;0;1;6002`,
  'X (in),Y,Z,Nx,Ny,Nz,ID\n36,24,(110),0,0,1,6002.0',
  'Units: in\n6002,36,24,-110,0,0,1',
])('reads the sheet %j in inches', (text) => {
  expect(pointsIn(text)).toEqual([['6002', 0.9144, 0.6096, 2.794]]);
  expect(read(text).points[0].normal).toEqual([0, 0, 1]);
});

test('lines of a report, points without coordinates and struck-out points are each named', () => {
  const { points, warnings } = read(
    `Job LAB\n5001,${commas(A)}\nSETUP 2\n5009,,,\n#5003,1,2,3\n5002,${commas(B)}`,
    PNEZD,
  );
  expect(points.map(({ name }) => name)).toEqual(['5001', '5002']);
  expect(warnings.map((warning) => warning.split(':')[0])).toEqual(['Line 1', 'Line 3', 'Line 4', 'Line 5']);
});

test.for([
  [`ID  E   N   Z\n5001\t${A.replaceAll(' ', '\t')}`, PNEZD, /Line 1.*east, north, height.*"pnezd" contradicts/],
  [`5001 ${A}\nPENZD`, PNEZD, /Line 2.*contradicts/],
  [`Discs (inches)\n5001 ${A}`, PNEZD, /Line 1.*unit in.*"m" contradicts/],
  ['5001,1204mm,615mm,2731mm', PNEZD, /Line 1.*contradicts/],
  [`Units: yards\n5001 ${A}`, PNEZD, /Line 1.*"yards"/],
  [`Units: m\n5001 ${A}\nUnits: ft\n5002 ${B}`, PNEZD, /Line 3.*unit changes/],
  [`5001 ${A} 10\n5002 ${B} 10\n5003 3.033 2.730 10`, PNEZD, /Line 3.*neighbours/],
  [`5001 ${A} 10\n5002 ${B} 10\n${A} 10`, PNEZD, /Line 3.*neighbours/],
  [commas(`5001 ${A}\n5002 ${B}\n5003 3 033 0.614 2.730`), PNEZD, /Line 3.*neighbours/],
  [commas(`5001 ${A}\n5002 x y ${B}`), PNEZD, /Line 2/],
  [commas(`Point N E H\n6 001 ${A}\n6 002 ${B}`), M, /Line 2.*more numbers/],
  [`Disc 1 ${A} 0.003\nDisc 2 1 3.033 2.73 0.003`, PNEZD, /Line 2.*end of the name/],
  [`Disc 1 ${A}`, PNEZD, /Line 1.*end of the name/],
  ['Survey Mark N E H Code\n5001 1204 615 2731 10', { units: 'mm' }, /Line 1.*header/],
  ['X,Y,Z,Nx,Ny,Nz,ID\n1,2,3,0,0,1,5001\n,,,0,0,1,5002', {}, /Line 3/],
])('refuses %j', ([text, answers, message]) => {
  expect(() => read(text, answers)).toThrow(message);
});

test('a name keeps its number where values have lost their trailing zeros', () => {
  expect(pointsIn('A1 0 0.6 2.7\nDoor 2 2.1 0.6 3', PNEZD)[1]).toEqual(['Door 2', 2.1, 0.6, 3]);
});

test('a sheet whose title names two units is not taken to be in metres', () => {
  expect(() => read('From feet to inches\nX,Y,Z,Nx,Ny,Nz,ID\n1,2,3,0,0,1,5001')).toThrow('its unit');
});

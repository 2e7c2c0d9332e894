import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { splitLines } from '#shared/common/text';
import { splitRows } from '#shared/survey/cells';
import { readGsi } from '#shared/survey/gsi';
import { isLandXml, readLandXml } from '#shared/survey/landxml';
import { readNikon } from '#shared/survey/nikon';
import { isRw5, readRw5 } from '#shared/survey/rw5';
import { readSdr } from '#shared/survey/sdr';
import { UNREAD_FORMATS } from '#shared/survey/unread-formats';
import { GSI, NIKON, POINT_LIST, SDR, SHEET } from './fixtures';

const fixture = (name) => readFileSync(new URL(`../fixtures/total-stations/${name}`, import.meta.url), 'latin1');
const gsi = (text) => readGsi(splitLines(text));
const sdr = (text) => readSdr(splitLines(text));
const rw5 = (text, answers) => readRw5(splitLines(text), answers);
const nikon = (text) => readNikon(splitRows(splitLines(text)), {});
const landXml = (text, answers) => readLandXml(splitLines(text), answers);
const near = (value) => (value === null ? null : expect.closeTo(value, 3.9));
const at = (name, north, east, height) =>
  expect.objectContaining({ name, north: near(north), east: near(east), height: near(height) });
const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('GSI', () => {
  const SET_UPS = fixture('gsi-setups.gsi');
  const SHORT_WORD = fixture('gsi-short-word.gsi');

  test('code blocks open set-ups, which are kept apart when they share nothing', () => {
    const { points, warnings } = gsi(SET_UPS);
    expect(points[0]).toEqual(at('5001', 2.8161, 0.446, 2.9028));
    expect(points[2]).toEqual(at('5004', -2.6463, -0.4191, 2.7198));
    expect(points.map(({ frame }) => frame)).toEqual(['S1', 'S1', 'S2', 'S2']);
    expect(warnings).toContainEqual(expect.stringMatching(/"S1" and "S2" share no frame/));
  });

  test.for([
    ['0000000000000002', 2],
    ['0000000000000STN', 2],
    ['0000000000000077', 2],
    ['000000000000PIPE', undefined],
  ])('code %s gives %s set-ups', ([code, count]) => {
    expect(gsi(SET_UPS.replaceAll('0000000000000021 ', `${code} `)).setUps?.length).toBe(count);
  });

  test('a sight without a distance is no point at zero', () => {
    expect(gsi(fixture('gsi-zero-shot.gsi'))).toMatchObject({
      points: [at('5001', 20, 11.414, 2.914)],
      warnings: saying(/Line 2.*"RO".*no distance/),
    });
  });

  test.for([
    SHORT_WORD,
    `<STX>Job LAB\n${SHORT_WORD}<ETX>`,
    '110001+5001 21.322+3000000 22.322+7000000 31..00+3000',
    '110001+    5001 21.322+ 3000000 22.322+ 7000000 31..00+   3.000',
    '110001+00005001 21.322+03000000 32..00+00002673 33..00+00001362',
  ])('words may have any width: %j', (text) => {
    expect(gsi(text).points).toEqual([at('5001', 2.3817, 1.2135, 1.362)]);
  });

  test('heights from the axis, lost digits and damaged words are pointed out', () => {
    expect(gsi(SHORT_WORD).warnings).toEqual(saying(/no station and no instrument height/));
    expect(gsi(SET_UPS.replace('+0000000002800000', '+000000000280000')).warnings[0]).toMatch(/Line 3.*15 digits/);
    expect(() => gsi(SHORT_WORD.replace(' 51..', ' 8?..'))).toThrow(/Line 1.*not a GSI word/);
    expect(() => gsi(SET_UPS.replace('*410004', '*4?0004'))).toThrow(/Line 4/);
  });
});

describe('Nikon RAW', () => {
  const NO_STATION = fixture('nikon-no-station.raw');
  const COMPASS = fixture('nikon-compass.raw');

  test('a comment gives the instrument height, and without one there is a warning', () => {
    expect(nikon(NO_STATION).points[0]).toEqual(at('5001', 1.9851, 1.4422, 2.7689));
    expect(nikon(NO_STATION.replace(/CO,TI.*/, '')).warnings).toEqual(saying(/no station and no instrument height/));
  });

  test.for(['CO,TI  INPUT  th 0.000 m  ih 1.500 m', 'CO,TI  HOLD   Hz   0.0000 grd'])('%s starts a set-up', (text) => {
    const { points } = nikon(NO_STATION.replace('SS,5002', `${text}\nSS,5002`));
    expect(points.map(({ frame }) => frame)).toEqual(['#1', '#2']);
  });

  test.for([
    [COMPASS, at('5001', 2.345, 1.3539, 2.7915)],
    [COMPASS.replace('25.3000', '-25.3000'), at('5001', 2.345, 1.3539, 0.2085)],
    [COMPASS.replace('Zero VA: Compass', 'VA: Horizon'), at('5001', 2.345, 1.3539, 2.7915)],
    [COMPASS.replace('North', 'South'), at('5001', -2.345, -1.3539, 2.7915)],
    [`${COMPASS}SS,RO,0.000,,,,10:01:00,\nUP,9,,,,1.5\nTransfer complete`, at('5001', 2.345, 1.3539, 2.7915)],
  ])('reads angles from any zero, among records without a position %#', ([text, point]) => {
    expect(nikon(text).points).toEqual([point]);
  });

  test('shots whose values cannot be angles are coordinates', () => {
    const text = COMPASS.replace(/SS,.*/, 'SS,1A,0.000,1.204,0.615,2.731,\nSS,1B,0.000,2.118,0.617,2.733,');
    expect(nikon(text).points[1]).toEqual(at('1B', 2.118, 0.617, 2.733));
  });

  test('a station without a height is taken as level zero', () => {
    expect(nikon(COMPASS.replace('ST,', 'MP,1,,10.000,0.000,,\nST,')).points[1]).toEqual(
      at('5001', 12.345, 1.3539, 2.7915),
    );
  });
});

describe('SDR', () => {
  const HEADER = fixture('sdr-header.sdr');
  const NO_HEIGHT = fixture('sdr-station-no-height.sdr');

  test.for([
    HEADER,
    `<STX>\n${HEADER}<ETX>01234`,
    `[STX]${HEADER}[ETX]`,
    `STX\n${HEADER}ETX 00000`,
    `^B${HEADER}^C0000`,
    `Capture of 14.09.2026\n${HEADER.replace('sept.', 'V')}`,
  ])('reads past the date and the framing %#', (text) => {
    expect(sdr(text).points).toEqual([at('5001', 1.204, 0.615, 2.731)]);
  });

  test.for(['Süd1', 'üd1'])('columns may count characters or bytes: %s', (name) => {
    const text = HEADER.replace('5001', name);
    expect(sdr(text).points).toEqual([at(name, 1.204, 0.615, 2.731)]);
  });

  test('a station without a height costs one warning', () => {
    const { points, warnings } = sdr(NO_HEIGHT);
    expect(points).toHaveLength(3);
    expect(points[0]).toEqual(at('5001', 2.5338, 0.9222, 2.7951));
    expect(warnings).toEqual(saying(/Line 2.*"S1" has no height/));
  });

  test('the instrument record may count vertical angles from the horizon', () => {
    const text = NO_HEIGHT.replace('03NM', `${'01NM:SET'.padEnd(49)}32\n03NM`).replace('64.0', '26.0');
    expect(sdr(text).points[0]).toEqual(at('5001', 2.5338, 0.9222, 2.7951));
  });

  test('a reduced record is mark to mark', () => {
    const record = `11TP${['S1', '7', 90, 2, 3].map((field) => String(field).padStart(16)).join('')}`;
    expect(sdr(NO_HEIGHT + record).points.at(-1)).toEqual(at('7', 0, 2, 3));
  });
});

describe('RW5', () => {
  const SET_UP = 'MO,AD0,UN1,AU0\nOC,OP1,N 10.0,E 20.0,EL1.0\nLS,HI1.5,HR0\nBK,OP1,BP9,BS30.3000,BC10.0000\n';

  test.for([
    fixture('rw5-points.rw5'),
    fixture('rw5-points.rw5').replaceAll(',', ';').replaceAll('.', ','),
    fixture('rw5-points.rw5').replaceAll('.', ','),
  ])('reads stored points %#', (text) => {
    expect(isRw5(splitLines(text))).toBe(true);
    expect(rw5(text).points).toEqual([at('5001', 1.204, 0.615, 2.731), at('5002', 2.118, 0.617, 2.733)]);
  });

  test.for([
    'AR69.3000,ZE60.0000,SD4.0,--DISC, N 5',
    'AR249.3000,ZE300.0000,SD4.0',
    'AL300.3000,VA30.0000,SD4.0',
    'DL120.3000,ZE60.0000,HD3.4641',
    'AZ90.0000,CE2.0,HD3.4641',
    'BRS90.0000E,CE2.0,SD4.0',
  ])('reduces the shot %s', (fields) => {
    expect(rw5(`${SET_UP}SS,OP1,FP2,${fields}`).points[1]).toEqual(at('2', 10, 23.4641, 4.5));
  });

  test('a traverse sights back to the station that it left', () => {
    const text = `${SET_UP}TR,OP1,FP2,AR69.3000,ZE90,SD4\nLS,HI0.5\nSS,OP2,FP3,AR90,ZE90,SD2`;
    expect(rw5(text).points[2]).toEqual(at('3', 12, 24, 3));
  });

  test('the mode gives feet, gons and azimuths from south, and without it the unit is asked', () => {
    const shot = 'SS,OP1,FP2,AZ100,ZE100,SD10';
    expect(rw5(`--MO,AD1,UN2,AU1\n${shot}`).points).toEqual([at('2', 0, -3.048, 0)]);
    expect(() => rw5(shot)).toThrow('unit');
  });

  test('records that are not read are named, and run-together ones refused', () => {
    expect(rw5(`${SET_UP}OF,OL1.5`).warnings).toEqual(saying(/Line 5.*"OF"/));
    expect(() => rw5(`${SET_UP}SP,PN2,N 1,E 2,EL3SP,PN3,N 1`)).toThrow('Line 5');
  });
});

describe('LandXML', () => {
  const file = (points, units = '<Metric linearUnit="meter"/>') =>
    `<?xml version="1.0"?>\n<LandXML>\n<CgPoints>${points}</CgPoints><Units>${units}</Units></LandXML>`;
  const POINT = '<CgPoint name="A">1 2 3</CgPoint>';

  test.for([
    [file(POINT), at('A', 1, 2, 3)],
    [file(POINT, '<Imperial linearUnit="USSurveyFoot"/>'), at('A', 0.3048, 0.6096, 0.9144)],
    [file(POINT, '<Metric linearUnit="millimeter" elevationUnit="meter"/>'), at('A', 0.001, 0.002, 3)],
    [
      file(`<!-- ${POINT} --><x:CgPoint desc='a>b'\nname='B&amp;&#67;'>\n1\n<![CDATA[2]]></x:CgPoint>`),
      at('B&C', 1, 2, null),
    ],
    [file(`${POINT}<CgPoint pntRef="A"/>`), at('A', 1, 2, 3)],
  ])('reads northing, easting and height %#', ([text, point]) => {
    expect(isLandXml(splitLines(text))).toBe(true);
    expect(landXml(text).points).toEqual([point]);
  });

  test.for([
    [`<!DOCTYPE LandXML [<!ENTITY n "1">]>${file(POINT)}`, /Line 1.*entities/],
    [file(POINT.replace('1', '&n;')), /Line 3.*"&n;" is not a number/],
    [file(POINT).slice(0, -10), /cut off/],
    [file(POINT, ''), /unit/],
    [file(POINT, '<Metric linearUnit="chain"/>'), /"chain"/],
    [file(''), /no points/],
    [file('<a>'.repeat(100)), /100 deep/],
    [file(POINT.repeat(2001)), /2,000/],
  ])('refuses %#', ([text, message]) => {
    expect(() => landXml(text)).toThrow(message);
  });
});

describe('formats that are not read', () => {
  const namesOf = (content) => {
    const file =
      typeof content === 'string'
        ? { bytes: strToU8(content), lines: splitLines(content) }
        : { bytes: content, lines: [] };
    return UNREAD_FORMATS.filter(({ matches }) => matches(file)).map(({ name }) => name);
  };

  test.for([
    ['GTS-2', '\x02_+1_ ?+000030000048\x03\n\x02m0700000+0300000g+00002673t**+00+00111_1081\x03'],
    ['GTS-7', 'JOB     LAB,\nUNITS   M,D\nSTN     1,1.500,\nSS      5001,0.000,\nSD      30.0000,70.0000,3.000'],
    ['M5', 'For M5|Adr 00001|PI1  5001|X  1.204 m   |Y  0.615 m   |Z  2.731 m   |'],
    ['IDEX', 'HEADER\n\tVERSION 1.20\n\tUNITS\n\tEND UNITS\nEND HEADER'],
    ['Geodimeter', '5=5001\n37=1.204\n38=0.615\n39=2.731'],
    ['DXF', '  0\nSECTION\n  2\nENTITIES\n  0\nPOINT'],
    ['.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, 0)],
    ['.ods', zipSync({ mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet') }, { level: 0 })],
  ])('%s is recognised', ([name, content]) => {
    expect(namesOf(content)).toEqual([expect.stringContaining(name)]);
  });

  test('those that are read are not mistaken for them', () => {
    expect([GSI, NIKON, POINT_LIST, SDR, SHEET, fixture('rw5-points.rw5')].flatMap(namesOf)).toEqual([]);
  });
});

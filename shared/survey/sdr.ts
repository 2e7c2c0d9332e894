import { addShot, newSetup, stationNamed, toDegrees, type AngleUnit } from './polar';
import { addPoint, badLine, METRES_PER_UNIT, numberOn, optionalNumberOn, quote, unpadded, type Survey } from './survey';

const ANGLE_UNITS: Partial<Record<string, AngleUnit>> = { 1: 'degrees', 2: 'gon', 4: 'mil' };
const LENGTH_UNITS: Partial<Record<string, number>> = { 1: METRES_PER_UNIT.m, 2: METRES_PER_UNIT.ft };

interface Layout {
  nameWidth: number;
  numberWidth: number;
  angleUnit: AngleUnit;
  metresPerUnit: number;
  isEastFirst: boolean;
}

/** Drops STX, and ETX with the checksum after it. */
// eslint-disable-next-line no-control-regex -- the framing is made of control codes
const unframed = (text: string): string => text.replace(/\x02|\x03.*/g, '').trimStart();
const isHeader = (text: string): boolean => /^00[A-Z]{2}SDR/.test(text);

export function isSdr(lines: readonly string[]): boolean {
  return lines.some((text) => isHeader(unframed(text)));
}

export function readSdr(lines: readonly string[]): Survey {
  const survey: Survey = { format: 'Sokkia SDR', points: [], warnings: [] };
  const setup = newSetup();
  let layout: Layout | undefined;
  let stationName: string | undefined;
  for (const [index, text] of lines.map(unframed).entries()) {
    const line = index + 1;
    if (isHeader(text)) layout = layoutOf(line, text);
    if (/^\d*\s*$/.test(text)) continue;
    if (!layout || !/^\d\d[A-Z][A-Z\d]/.test(text)) throw badLine(line, `${quote(text)} is not an SDR record.`);

    const { nameWidth, numberWidth, angleUnit, metresPerUnit, isEastFirst } = layout;
    const type = text.slice(0, 2);
    // Fields touch, so they are cut by column: first the names, then the numbers.
    const numbersFrom = 4 + nameWidth * (type === '03' ? 0 : type === '07' || type === '09' ? 2 : 1);
    const name = (at: number): string => unpadded(text.slice(4 + at * nameWidth, 4 + (at + 1) * nameWidth));
    const field = (at: number): string =>
      text.slice(numbersFrom + at * numberWidth, numbersFrom + (at + 1) * numberWidth);
    const degrees = (at: number): number => toDegrees(line, numberOn(line, 'angle', field(at)), angleUnit);
    const metres = (at: number, what: string): number | undefined => {
      const value = optionalNumberOn(line, what, field(at));
      return value === undefined ? undefined : value * metresPerUnit;
    };

    if (type === '08' || (type === '02' && field(0).trim())) {
      const plane = (at: number): number => numberOn(line, 'coordinate', field(at)) * metresPerUnit;
      const [north, east] = isEastFirst ? [plane(1), plane(0)] : [plane(0), plane(1)];
      addPoint(survey, line, { name: name(0), north, east, height: metres(2, 'height') ?? null });
    }
    if (type === '02' || (type === '09' && name(0) !== stationName)) {
      stationName = name(0);
      setup.station = stationNamed(survey, line, stationName);
      setup.instrumentHeightM = type === '02' ? (metres(3, 'instrument height') ?? 0) : 0;
      setup.orientationDeg = 0;
    }
    if (type === '03') setup.targetHeightM = metres(0, 'target height') ?? 0;
    if (type === '07') setup.orientationDeg = degrees(0) - degrees(1);
    if (type === '09') {
      const shot = { name: name(1), slopeM: metres(0, 'distance'), zenithDeg: degrees(1), horizontalDeg: degrees(2) };
      // An MC record is already reduced: mark to mark, with a true azimuth.
      addShot(survey, line, text.startsWith('09MC') ? { ...newSetup(), station: setup.station } : setup, shot);
    }
  }
  if (layout?.isEastFirst)
    survey.warnings.push('The header says that easting comes first. Check that the room is not mirrored.');
  return survey;
}

function layoutOf(line: number, header: string): Layout {
  const [angleUnit, metresPerUnit] = [ANGLE_UNITS[header.charAt(40)], LENGTH_UNITS[header.charAt(41)]];
  if (!angleUnit || !metresPerUnit || !/[12]/.test(header.charAt(44)))
    throw badLine(line, `the header's units and order ${quote(header.slice(40))} are not known.`);
  const [nameWidth, numberWidth] = header.startsWith('SDR33', 4) ? [16, 16] : [4, 10];
  return { nameWidth, numberWidth, angleUnit, metresPerUnit, isEastFirst: header.charAt(44) === '2' };
}

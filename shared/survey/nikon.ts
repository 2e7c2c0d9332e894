import { addShot, newSetup, stationNamed, toDegrees, type AngleUnit } from './polar';
import {
  addPoint,
  badLine,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  optionalNumberOn,
  quote,
  unitIn,
  type Answers,
  type Survey,
} from './survey';
import type { Row } from './cells';

const COORDINATE_RECORDS = ['UP', 'MP', 'CC', 'RE', 'MC'];
/** The field that holds the target height. Distance and angles follow it. */
const SHOT_RECORDS = new Map([
  ['SS', 2],
  ['F1', 2],
  ['F2', 2],
  ['CP', 3],
  ['SO', 3],
]);
const ANGLE_UNITS: readonly (readonly [RegExp, AngleUnit])[] = [
  [/^d+mmss/i, 'dms'],
  [/^(gon|grad)/i, 'gon'],
  [/^mil/i, 'mil'],
  [/^deg/i, 'degrees'],
];

export function isNikon(lines: readonly string[]): boolean {
  return lines.some((text) => /^[\s"]*CO"?\s*[,;\t][\s"]*(Nikon RAW|Dist Units|Angle Units)/i.test(text));
}

export function readNikon(rows: readonly Row[], answers: Answers): Survey {
  const survey: Survey = { format: 'Nikon RAW', points: [], warnings: [] };
  const settings = new Map<string, string>();
  const setting = (key: string): string => settings.get(key) ?? '';
  const setup = newSetup();

  for (const { line, cells } of rows) {
    const [type = '', name = ''] = cells;
    const field = (index: number): string | undefined => cells[index]?.replace(',', '.');
    const metres = (index: number, what: string): number | undefined => {
      const unit = unitIn(setting('dist units')) ?? answers.units;
      if (!unit) throw new OpenQuestions(['units']);
      const value = optionalNumberOn(line, what, field(index));
      return value === undefined ? undefined : value * METRES_PER_UNIT[unit];
    };
    const degrees = (index: number, what: string): number => {
      const unit = ANGLE_UNITS.find(([pattern]) => pattern.test(setting('angle units')))?.[1];
      if (!unit) throw badLine(line, 'no known "CO,Angle Units" line comes before this angle.');
      return toDegrees(line, numberOn(line, what, field(index)), unit);
    };
    const shotAt = SHOT_RECORDS.get(type);

    if (type === 'CO') {
      const [key = '', value = ''] = name.toLowerCase().split(':');
      settings.set(key.trim(), value.trim());
    } else if (COORDINATE_RECORDS.includes(type)) {
      const order = setting('coord order') || answers.columns?.replace(/[^ne]/g, '');
      if (!order) throw new OpenQuestions(['columns']);
      const [first, second] = [metres(3, 'first coordinate'), metres(4, 'second coordinate')];
      if (first === undefined || second === undefined) throw badLine(line, `point ${quote(name)} lacks a coordinate.`);
      const [north, east] = order.startsWith('e') ? [second, first] : [first, second];
      addPoint(survey, line, { name, north, east, height: metres(5, 'height') ?? null });
    } else if (type === 'ST') {
      setup.station = stationNamed(survey, line, name);
      setup.instrumentHeightM = metres(5, 'instrument height') ?? 0;
      const readsAzimuth = setting('ha raw data').startsWith('azimuth') || !field(6);
      setup.orientationDeg = readsAzimuth ? 0 : degrees(6, 'backsight azimuth') - degrees(7, 'backsight reading');
    } else if (shotAt) {
      if (!/^(north)?$/.test(setting('zero azimuth')) || !/^(zenith|horizon.*)?$/.test(setting('zero va')))
        throw badLine(line, 'only azimuths from north and vertical angles from the zenith or horizon can be read.');
      setup.targetHeightM = metres(shotAt, 'target height') ?? setup.targetHeightM;
      const verticalDeg = degrees(shotAt + 3, 'vertical angle');
      addShot(survey, line, setup, {
        name,
        slopeM: metres(shotAt + 1, 'distance'),
        horizontalDeg: degrees(shotAt + 2, 'horizontal angle'),
        zenithDeg: setting('zero va').startsWith('horizon') ? 90 - verticalDeg : verticalDeg,
      });
    } else if (type.startsWith('*'))
      survey.warnings.push(`Line ${line}: the deleted record ${quote(name)} is left out.`);
    else if (settings.size > 0) throw badLine(line, `${quote(type)} is not a Nikon RAW record.`);
  }
  return survey;
}

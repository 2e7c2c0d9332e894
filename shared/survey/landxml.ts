import { badInput } from '../common/errors';
import {
  addPoint,
  badLine,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  quote,
  type Answers,
  type Survey,
  type Unit,
} from './survey';
import { xmlTags, type XmlTag } from './xml-tags';

const UNITS = new Map<string, Unit>([
  ['meter', 'm'],
  ['centimeter', 'cm'],
  ['millimeter', 'mm'],
  ['foot', 'ft'],
  ['feet', 'ft'],
  ['ussurveyfoot', 'ft'],
  ['inch', 'in'],
]);

export function isLandXml(lines: readonly string[]): boolean {
  return lines.some((text) => /<(\w{1,20}:)?LandXML(\s|>|$)/.test(text));
}

/** Reads the `CgPoint` elements, which hold northing, easting and height in that order. */
export function readLandXml(lines: readonly string[], answers: Answers = {}): Survey {
  const survey: Survey = { format: 'LandXML', points: [], warnings: [] };
  let unitsTag: XmlTag | undefined;
  for (const tag of xmlTags(lines.join('\n'))) {
    if (tag.name === 'Metric' || tag.name === 'Imperial') unitsTag ??= tag;
    if (tag.name === 'CgPoint') readPoint(survey, tag);
  }
  if (survey.points.length === 0)
    throw badInput('The LandXML file holds no points (CgPoint).', 'Export it again with the points included.');

  // The units may follow the points.
  const planeUnit = unitOf(unitsTag, 'linearUnit') ?? answers.units;
  if (!planeUnit) throw new OpenQuestions(['units']);
  const heightUnit = unitOf(unitsTag, 'elevationUnit') ?? planeUnit;
  for (const point of survey.points) {
    point.north *= METRES_PER_UNIT[planeUnit];
    point.east *= METRES_PER_UNIT[planeUnit];
    if (point.height !== null) point.height *= METRES_PER_UNIT[heightUnit];
  }
  return survey;
}

function readPoint(survey: Survey, { line, attributes, text }: XmlTag): void {
  const name = (attributes.get('name') ?? attributes.get('oID') ?? '').trim();
  const [north, east, height, extra] = text.trim().split(/\s+/, 4).map(withPoint);
  if (!north) {
    // A group of points lists its members by reference.
    if (!attributes.has('pntRef'))
      survey.warnings.push(`Line ${line}: point ${quote(name)} has no coordinates and is left out.`);
    return;
  }
  if (extra) throw badLine(line, `point ${quote(name)} has more than three coordinates.`);
  addPoint(survey, line, {
    name,
    north: numberOn(line, 'northing', north),
    east: numberOn(line, 'easting', east),
    height: height === undefined ? null : numberOn(line, 'height', height),
  });
}

/** Some exporters write the decimal comma of their locale. */
function withPoint(value: string): string {
  return value.replace(/,(?=\d)/, '.');
}

function unitOf(tag: XmlTag | undefined, attribute: string): Unit | undefined {
  const label = tag?.attributes.get(attribute);
  if (!tag || !label) return undefined;
  const unit = UNITS.get(
    label
      .trim()
      .toLowerCase()
      .replace(/metre$/, 'meter'),
  );
  if (!unit) throw badLine(tag.line, `the unit ${quote(label)} is not known.`, 'Export the points in metres.');
  return unit;
}

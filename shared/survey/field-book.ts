import { badInput } from '../common/errors';
import { countOf } from '../common/text';
import { offsetOf } from './polar';
import { placeSetUps, type Backsight, type Occupation } from './set-ups';
import { addPoint, badLine, quote, type Coordinates, type Survey, type SurveyPoint } from './survey';

export const MAX_SET_UPS = 200;
const MAX_LINE_WARNINGS = 100;
const TARGET_HEIGHT =
  'A target height is subtracted from the shots. It should be zero when sighting the grille itself.';

export interface Shot {
  name: string;
  slopeM?: number;
  horizontalDeg?: number;
  zenithDeg?: number;
  /** The horizontal angle is an azimuth, whatever the backsight. */
  isAzimuth?: boolean;
  /** The heights of instrument and target are already allowed for. */
  isMarkToMark?: boolean;
}

/** `12.345` or `+00012345`, unless a colon or a slash makes it part of a time or a date. */
const MEASUREMENT = /\d[.,]\d{3}(?![\d.]*[:/])|[-+]\d{8}/;
/** `21.12.2009`, which would pass for a measurement. */
const DOTTED_DATES = /\d\d?\.\d\d?\.\d{4}\b/g;

/** What every instrument's file comes down to. A reader enters its records in order, and then calls `finish`. */
export class FieldBook {
  targetHeightM = 0;
  /** Undefined until the file gives one. */
  instrumentHeightM: number | undefined;
  /** 180 where azimuths count from south. */
  zeroAzimuthDeg = 0;

  readonly #survey: Survey;
  readonly #occupations: Occupation[] = [];
  readonly #withoutDistance = new Set<string>();
  readonly #listed = new Set<string>();
  readonly #notes = new Set<string>();
  #current = newOccupation(0, '');
  #stated: SurveyPoint[] = [];

  constructor(format: string) {
    this.#survey = { format, points: [], warnings: [] };
  }

  get stationName(): string {
    return this.#current.name;
  }

  warn(line: number, message: string): void {
    this.#survey.warnings.push(`Line ${line}: ${message}`);
  }

  /** A warning about the whole file, which is given once. */
  note(message: string): void {
    this.#notes.add(message);
  }

  /** A title or a terminal's message is passed over. A line with measurements may be a damaged set-up, and is not. */
  skip(line: number, text: string): void {
    const problem = `${quote(text)} is not a ${this.#survey.format} record`;
    const hasMeasurements = MEASUREMENT.test(text.replace(DOTTED_DATES, ''));
    if (hasMeasurements) throw badLine(line, `${problem}.`);
    this.warn(line, `${problem} and is left out.`);
  }

  /** Without coordinates, the station is looked up by its name. */
  setUp(line: number, name: string, station?: Coordinates): void {
    const { observations, listedStation } = this.#current;
    // A station without shots is no set-up, but a later one may stand on it or sight it.
    if (observations.length === 0 && listedStation) this.#stated.push(listedStation);
    this.#current = { ...newOccupation(line, name), station };
  }

  /** Makes the station a point of the survey, unless it has no height or is one already. */
  listStation(): void {
    const { line, name, station } = this.#current;
    if (!station || station.height === null) return;
    if (this.#listed.has(keyOf({ name, ...station }))) return;
    this.#current.listedStation = { name, ...station };
    this.#list(line, this.#current.listedStation);
  }

  /** Where a file has no station records, a new instrument height is the only sign that the tripod was moved. */
  changeInstrumentHeight(line: number, heightM: number): void {
    const { name, station, observations } = this.#current;
    const isChanged = this.instrumentHeightM !== undefined && this.instrumentHeightM !== heightM;
    if (isChanged && !name && observations.length > 0 && (!station || observations[0]?.basis === 'coordinates'))
      this.setUp(line, '');
    this.instrumentHeightM = heightM;
  }

  /** Setting the circle again, after some shots, starts a new set-up on the same station. */
  orient(line: number, backsight: Backsight): void {
    const { name, station, observations } = this.#current;
    if (observations.length > 0) this.setUp(line, name, station);
    this.#current.backsight = backsight;
  }

  /** Coordinates that were typed in, uploaded or calculated. */
  addStated(line: number, name: string, coordinates: Partial<Coordinates>): void {
    const point = this.#addCoordinates(line, name, coordinates);
    if (point) this.#stated.push(point);
  }

  /** Coordinates that the instrument worked out in this set-up, with the shot if the file has that too. */
  addMeasured(line: number, shot: Shot, coordinates: Partial<Coordinates>): void {
    const point = this.#addCoordinates(line, shot.name, coordinates);
    if (!point) return;
    const offset = this.#offsetOf(shot);
    if (offset)
      this.#current.station ??= {
        north: point.north - offset.north,
        east: point.east - offset.east,
        height: point.height === null ? 0 : point.height - offset.height,
      };
    this.#begin(line).observations.push({ point, basis: 'coordinates' });
  }

  addShot(line: number, shot: Shot): void {
    const { name, slopeM, horizontalDeg, isAzimuth, isMarkToMark } = shot;
    if (!slopeM) {
      this.warn(line, `shot ${name ? `${quote(name)} ` : ''}has no distance and is left out.`);
      this.#withoutDistance.add(name);
      if (horizontalDeg !== undefined && !isAzimuth) this.#current.directions.push({ name, circleDeg: horizontalDeg });
      return;
    }
    if (slopeM < 0) throw badLine(line, `the distance ${slopeM} m is negative.`);
    const offset = this.#offsetOf(shot);
    if (!offset) throw badLine(line, `shot ${quote(name)} lacks an angle.`);
    const point = { name, ...offset };
    addPoint(this.#survey, line, point);
    this.#withoutDistance.delete(name);
    this.#begin(line).observations.push({ point, basis: isAzimuth ? 'azimuth' : 'circle' });
    if (isMarkToMark) return;
    if (this.targetHeightM !== 0) this.note(TARGET_HEIGHT);
    if (this.instrumentHeightM === undefined && this.#current.observations[0]?.basis !== 'coordinates') {
      const missing = this.stationName || this.#current.station ? 'no' : 'no station and no';
      this.note(`Some shots have ${missing} instrument height, so their heights count from the instrument's axis.`);
    }
  }

  finish(): Survey {
    const survey = this.#survey;
    this.setUp(0, this.stationName);
    if (survey.points.length === 0)
      throw badInput(`The ${survey.format} file holds no point. ${survey.warnings[0] ?? ''}`.trim());
    const unshown = survey.warnings.splice(MAX_LINE_WARNINGS).length;
    if (unshown > 0) survey.warnings.push(`There are warnings about ${countOf(unshown, 'more line')}.`);
    survey.warnings.push(...this.#notes);
    placeSetUps(survey, this.#occupations, this.#stated);
    return survey;
  }

  /** A set-up counts from its first point. */
  #begin(line: number): Occupation {
    const occupation = this.#current;
    if (occupation.observations.length > 0) return occupation;
    if (this.#occupations.length === MAX_SET_UPS)
      throw badLine(line, `the file holds more than ${countOf(MAX_SET_UPS, 'set-up')}, which is the limit.`);
    occupation.line ||= line;
    occupation.instrumentHeightM = this.instrumentHeightM;
    occupation.zeroAzimuthDeg = this.zeroAzimuthDeg;
    occupation.statedBefore = this.#stated;
    this.#stated = [];
    this.#occupations.push(occupation);
    return occupation;
  }

  #addCoordinates(line: number, name: string, coordinates: Partial<Coordinates>): SurveyPoint | undefined {
    const { north, east, height = null } = coordinates;
    // Instruments fill in zeros for a sight that had no distance.
    const isFiller = !north && !east && !height && this.#withoutDistance.has(name);
    if (north === undefined || east === undefined || isFiller) {
      this.warn(line, `point ${quote(name)} lacks a coordinate and is left out.`);
      return undefined;
    }
    const point = { name, north, east, height };
    this.#list(line, point);
    return point;
  }

  #list(line: number, point: SurveyPoint): void {
    addPoint(this.#survey, line, point);
    this.#listed.add(keyOf(point));
  }

  #offsetOf({ slopeM, horizontalDeg, zenithDeg, isMarkToMark }: Shot): ReturnType<typeof offsetOf> | undefined {
    if (!slopeM || horizontalDeg === undefined || zenithDeg === undefined) return undefined;
    const offset = offsetOf(slopeM, horizontalDeg, zenithDeg);
    if (!isMarkToMark) offset.height += (this.instrumentHeightM ?? 0) - this.targetHeightM;
    return offset;
  }
}

function keyOf({ name, north, east, height }: SurveyPoint): string {
  return [name, north, east, height].join();
}

function newOccupation(line: number, name: string): Occupation {
  return { line, name, zeroAzimuthDeg: 0, directions: [], observations: [], statedBefore: [] };
}

import { addPoint, badLine, quote, type Coordinates, type Survey } from './survey';

export type AngleUnit = 'degrees' | 'gon' | 'mil' | 'dms';

/** Where the instrument stands. Readers update it as they go down the file. */
export interface Setup {
  station: Coordinates;
  instrumentHeightM: number;
  targetHeightM: number;
  /** Added to a circle reading to give an azimuth. */
  orientationDeg: number;
}

export interface Shot {
  name: string;
  slopeM?: number;
  horizontalDeg?: number;
  zenithDeg?: number;
}

export const AT_ZERO: Coordinates = { north: 0, east: 0, height: 0 };

export function newSetup(): Setup {
  return { station: AT_ZERO, instrumentHeightM: 0, targetHeightM: 0, orientationDeg: 0 };
}

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function toDegrees(line: number, value: number, unit: AngleUnit): number {
  if (unit !== 'dms') return value * { degrees: 1, gon: 360 / 400, mil: 360 / 6400 }[unit];
  // In whole hundredths of a second, so that 10.3 is not taken for 10° 29' 99.99".
  const digits = Math.round(Math.abs(value) * 1e6);
  const [minutes, seconds] = [Math.floor(digits / 1e4) % 100, (digits % 1e4) / 100];
  if (minutes >= 60 || seconds > 60) throw badLine(line, `${value} is not an angle in degrees, minutes and seconds.`);
  return Math.sign(value) * (Math.floor(digits / 1e6) + minutes / 60 + seconds / 3600);
}

export function addShot(survey: Survey, line: number, setup: Setup, shot: Shot): void {
  const { name, slopeM, horizontalDeg, zenithDeg } = shot;
  if (!slopeM) {
    survey.warnings.push(`Line ${line}: shot ${name ? `${quote(name)} ` : ''}has no distance and is left out.`);
    return;
  }
  if (slopeM < 0) throw badLine(line, `the distance ${slopeM} m is negative.`);
  if (horizontalDeg === undefined || zenithDeg === undefined)
    throw badLine(line, `shot ${quote(name)} lacks an angle.`);
  const { station, instrumentHeightM, targetHeightM, orientationDeg } = setup;
  const [azimuth, zenith] = [radians(horizontalDeg + orientationDeg), radians(zenithDeg)];
  const riseM = instrumentHeightM + slopeM * Math.cos(zenith) - targetHeightM;
  addPoint(survey, line, {
    name,
    north: station.north + slopeM * Math.sin(zenith) * Math.cos(azimuth),
    east: station.east + slopeM * Math.sin(zenith) * Math.sin(azimuth),
    height: station.height === null ? null : station.height + riseM,
  });
  if (targetHeightM !== 0 && !survey.warnings.includes(TARGET_HEIGHT)) survey.warnings.push(TARGET_HEIGHT);
}

const TARGET_HEIGHT =
  'A target height is subtracted from the shots. It should be zero when sighting the grille itself.';

export function stationNamed(survey: Survey, line: number, name: string): Coordinates {
  const known = survey.points.filter((point) => point.name === name).at(-1);
  if (!known)
    survey.warnings.push(
      `Line ${line}: station ${quote(name)} has no coordinates and is taken as 0, 0, 0. Its shots share no frame with other set-ups.`,
    );
  return known ?? AT_ZERO;
}

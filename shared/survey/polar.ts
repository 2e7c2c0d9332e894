import { badLine, type Coordinates } from './survey';

export type AngleUnit = 'degrees' | 'gon' | 'mil' | 'dms';

export const AT_ZERO: Coordinates = { north: 0, east: 0, height: 0 };

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function toDegrees(line: number, value: number, unit: AngleUnit): number {
  if (unit !== 'dms') return value * { degrees: 1, gon: 360 / 400, mil: 360 / 6400 }[unit];
  // In whole hundredths of a second, so that 10.3 is not taken for 10° 29' 99.99".
  const digits = Math.round(Math.abs(value) * 1e6);
  const [minutes, seconds] = [Math.floor(digits / 1e4) % 100, (digits % 1e4) / 100];
  if (minutes >= 60 || seconds > 60) throw badLine(line, `${value} is not an angle in degrees, minutes and seconds.`);
  return Math.sign(value) * (Math.floor(digits / 1e6) + minutes / 60 + seconds / 3600);
}

/** Where a target is, seen from the instrument's axis, with north at the circle's zero. */
export function offsetOf(slopeM: number, horizontalDeg: number, zenithDeg: number): Coordinates & { height: number } {
  const levelM = slopeM * Math.sin(radians(zenithDeg));
  return {
    north: levelM * Math.cos(radians(horizontalDeg)),
    east: levelM * Math.sin(radians(horizontalDeg)),
    height: slopeM * Math.cos(radians(zenithDeg)),
  };
}

/** Undefined for a plumb sight, whose length a level distance does not give. */
export function slopeFromLevel(levelM: number, zenithDeg: number): number | undefined {
  const sine = Math.abs(Math.sin(radians(zenithDeg)));
  return sine > 1e-6 ? levelM / sine : undefined;
}

export function sightFromRise(levelM: number, riseM: number): { slopeM: number; zenithDeg: number } {
  return { slopeM: Math.hypot(levelM, riseM), zenithDeg: Math.atan2(levelM, riseM) / radians(1) };
}

export function azimuthDegBetween(from: Coordinates, to: Coordinates): number {
  return Math.atan2(to.east - from.east, to.north - from.north) / radians(1);
}

export function levelDistanceM(a: Coordinates, b: Coordinates): number {
  return Math.hypot(a.north - b.north, a.east - b.east);
}

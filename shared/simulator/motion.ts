import type { Euler } from '../common/rotation';
import { add, scale, type Vec3 } from '../common/vector';
import { pointAlong, type Route } from './route';

export interface Pose {
  position: Vec3;
  euler: Euler;
}

/** Where a station really is at a time. */
export type Motion = (timeS: number) => Pose;

const CARRIED_S = 8;
const WORN_S = 48;
const RESTING_S = 12;
/** Of movement, where the room is small enough. */
const LAP_S = 16;
const BRISK_M_PER_S = 1.5;
const SWAY_M = 0.1;
/** Steps of this share of a loop never fall on one place. */
const GOLDEN_SHARE = 0.382;

export const isWand = (station: number): boolean => station % 2 === 0;

/**
 * Stations go round the route, each from a place of its own. They are put down between walks, so that there is
 * something still to measure: all of them for the last 12 seconds of each minute, and in a small room wands more often.
 */
export function wander(route: Route, station: number): Motion {
  const lengthM = route.points.length * route.stepM;
  const speedMPerS = Math.min(BRISK_M_PER_S, lengthM / LAP_S);
  const restsOften = isWand(station) && speedMPerS < BRISK_M_PER_S;
  const startM = lengthM * GOLDEN_SHARE * station;
  return (timeS) => {
    const movedS = restsOften ? timeCarriedS(timeS) : timeWornS(timeS);
    const wave = (radiansPerS: number): number => Math.sin((movedS + 11 * station) * radiansPerS);
    const sway = scale([wave(1.03), wave(0.67), wave(0.83)], SWAY_M);
    return {
      position: add(pointAlong(route, (startM + speedMPerS * movedS) / route.stepM), sway),
      euler: [110 * wave(0.31), 18 * wave(0.71), 8 * wave(0.97)],
    };
  };
}

/** Time that stands still during rests, and eases in and out of them. */
function timeCarriedS(timeS: number): number {
  const cycles = Math.floor(timeS / (CARRIED_S + RESTING_S));
  const progress = Math.min(1, (timeS - cycles * (CARRIED_S + RESTING_S)) / CARRIED_S);
  return CARRIED_S * (cycles + progress - Math.sin(2 * Math.PI * progress) / (2 * Math.PI));
}

function timeWornS(timeS: number): number {
  const cycles = Math.floor(timeS / (WORN_S + RESTING_S));
  return cycles * WORN_S + Math.min(WORN_S, timeS - cycles * (WORN_S + RESTING_S));
}

export function wandControls(timeS: number): { buttons: number; joystick: [number, number] } {
  const beat = Math.floor(timeS);
  const axis = (phase: number): number => Math.round(127 + 110 * Math.sin(timeS * 0.5) * Math.sin(timeS * 1.3 + phase));
  return { buttons: beat % 2 === 0 ? 0 : 1 << (((beat - 1) / 2) % 6), joystick: [axis(0), axis(Math.PI / 2)] };
}

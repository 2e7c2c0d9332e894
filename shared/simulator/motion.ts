import type { Euler } from '../common/rotation';
import type { Vec3 } from '../common/vector';
import type { Site } from './sites';

export interface Pose {
  position: Vec3;
  euler: Euler;
}

/** Where a station really is at a time. */
export type Motion = (timeS: number) => Pose;

const CARRIED_S = 8;
const WORN_S = 48;
const RESTING_S = 12;

export const isWand = (station: number): boolean => station % 2 === 0;

/** Stations are put down between walks, so that there is something still to measure. */
export function wander({ centre, reach }: Site['walk'], station: number): Motion {
  const pace = 1 / Math.max(1.3, reach[0], reach[1]);
  return (timeS) => {
    const pathS = (isWand(station) ? timeCarriedS(timeS) : timeWornS(timeS)) + 11 * station;
    const wave = (radiansPerS: number): number => Math.sin(pathS * radiansPerS);
    return {
      position: [
        centre[0] + reach[0] * wave(0.67 * pace),
        centre[1] + reach[1] * wave(1.03 * pace),
        centre[2] + reach[2] * wave(0.83),
      ],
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

import { clamp } from '#shared/common/numbers';

export type Rgb = readonly [number, number, number];

/** From dark to light, so that it reads without colour too. */
const STOPS: Rgb[] = [
  [44, 24, 92],
  [52, 88, 150],
  [30, 150, 142],
  [104, 200, 96],
  [250, 230, 60],
];

export function heatColour(fraction: number): Rgb {
  const place = clamp(fraction, 0, 0.9999) * (STOPS.length - 1);
  const [from = [0, 0, 0], to = from] = STOPS.slice(Math.floor(place));
  const mix = (part: 0 | 1 | 2): number => Math.round(from[part] + (to[part] - from[part]) * (place % 1));
  return [mix(0), mix(1), mix(2)];
}

export const HEAT_GRADIENT = `linear-gradient(to right, ${STOPS.map((stop) => `rgb(${stop.join(' ')})`).join(', ')})`;

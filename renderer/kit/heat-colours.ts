import { clamp } from '#shared/common/numbers';

export type Rgb = readonly [number, number, number];

/** Each runs steadily between light and dark, so that it reads without colour too. */
const RAMPS = {
  /** From warning amber to blue, which red-green colour blindness leaves apart. */
  quality: [
    [253, 190, 70],
    [176, 196, 160],
    [84, 166, 196],
    [36, 112, 220],
  ],
  /** For a radio's strength, where the strongest is the trouble. */
  level: [
    [44, 24, 92],
    [52, 88, 150],
    [30, 150, 142],
    [104, 200, 96],
    [250, 230, 60],
  ],
} as const satisfies Record<string, readonly Rgb[]>;

export type Ramp = keyof typeof RAMPS;

export function heatColour(fraction: number, ramp: Ramp = 'quality'): Rgb {
  const stops: readonly Rgb[] = RAMPS[ramp];
  const place = clamp(fraction, 0, 0.9999) * (stops.length - 1);
  const [from = [0, 0, 0], to = from] = stops.slice(Math.floor(place));
  const mix = (part: 0 | 1 | 2): number => Math.round(from[part] + (to[part] - from[part]) * (place % 1));
  return [mix(0), mix(1), mix(2)];
}

export function heatGradient(ramp: Ramp = 'quality'): string {
  return `linear-gradient(to right, ${RAMPS[ramp].map((stop) => `rgb(${stop.join(' ')})`).join(', ')})`;
}

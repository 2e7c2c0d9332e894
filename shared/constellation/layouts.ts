import { range, sum } from '../common/numbers';
import type { Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { chainDiscs, DOWN, STRIP_SPACING_M, USUAL_PORT, type StripFeet, type StripPlacement } from './strips';

// The mountings of guide p41-44, with the origin on the floor in the middle of the tracked space.

const TILT = Math.SQRT1_2;
export const FOOT_M = 0.3048;
/** The length of wall that each 6-ft strip serves, with the gap of 2 to 3 ft shared out. */
const WALL_PITCH_M = 2.2;
const STRIPS_PER_BOOSTER = 12;
const STRIPS_PER_PORT = 42;

/** Between the end of a strip and whatever lies across it. */
export const END_CLEARANCE_M = 0.05;
const CAVE_BACK_INSET_M = 0.2;

const stripOf =
  (feet: StripFeet) =>
  (centre: Vec3, direction: Vec3, normal = DOWN): StripPlacement => ({ feet, centre, direction, normal });
const sixFoot = stripOf(6);

/** `count` places, `pitchM` apart, about zero. */
export const centred = (count: number, pitchM: number): number[] =>
  range(0, count - 1).map((place) => (place - (count - 1) / 2) * pitchM);

export interface CeilingGrid {
  feet: StripFeet;
  rows: number;
  stripsPerRow: number;
  pitchM: number;
  heightM: number;
  /** Every other row is shifted by half a disc spacing. */
  isStaggered: boolean;
  /** From the middle of a strip to the next in its row. Without it, the discs of a row are evenly spaced. */
  stripPitchM?: number;
}

/** Rows of strips end to end, wired back and forth. */
export function ceilingStrips({
  feet,
  rows,
  stripsPerRow,
  pitchM,
  heightM,
  isStaggered,
  stripPitchM = 3 * STRIP_SPACING_M[feet],
}: CeilingGrid): StripPlacement[] {
  const spacingM = STRIP_SPACING_M[feet];
  return centred(rows, pitchM).flatMap((x, row) => {
    const way = row % 2 === 0 ? 1 : -1;
    return centred(stripsPerRow, stripPitchM).map((y): StripPlacement => ({
      feet,
      centre: [x, way * (y + (isStaggered ? spacingM / 4 : 0)), -heightM],
      direction: [0, way, 0],
      normal: DOWN,
    }));
  });
}

/** The strip length and row pitch that guide p41 gives for a ceiling of this height. */
export function ceilingGridFor(lengthM: number, widthM: number, heightM: number, isStaggered: boolean): CeilingGrid {
  const feet = heightM < 7.9 * FOOT_M ? 4 : 6;
  const pitchM = (needsLongRange(heightM) ? 3 : 2) * FOOT_M;
  const count = (spanM: number, eachM: number): number => Math.max(1, Math.round(spanM / eachM));
  return {
    feet,
    rows: Math.max(2, count(lengthM, pitchM)),
    stripsPerRow: count(widthM, 3 * STRIP_SPACING_M[feet]),
    pitchM,
    heightM,
    isStaggered,
  };
}

export function needsLongRange(ceilingM: number): boolean {
  return ceilingM >= 8.9 * FOOT_M;
}

/** A 6-ft strip, unless it would reach the strips across its ends. */
function feetWithin(spanM: number): StripFeet {
  return spanM >= 2 * (STRIP_SPACING_M[6] + END_CLEARANCE_M) ? 6 : 4;
}

/** Round a screen that is `distanceM` ahead, clockwise from its lower left, each tilted toward its centre. */
export function wallStrips(widthM: number, heightM: number, sillM: number, distanceM: number): StripPlacement[] {
  const along = (spanM: number): number[] => {
    const count = Math.max(1, Math.floor(spanM / WALL_PITCH_M + 0.01));
    return centred(count, spanM / count);
  };
  const middleZ = -sillM - heightM / 2;
  const upright = stripOf(feetWithin(heightM));
  const level = stripOf(feetWithin(widthM));
  return [
    ...along(heightM).map((up) => upright([distanceM, -widthM / 2, middleZ - up], [0, 0, -1], [-TILT, TILT, 0])),
    ...along(widthM).map((y) => level([distanceM, y, -sillM - heightM], [0, 1, 0], [-TILT, 0, TILT])),
    ...along(heightM).map((down) => upright([distanceM, widthM / 2, middleZ + down], [0, 0, 1], [-TILT, -TILT, 0])),
    ...along(widthM).map((y) => level([distanceM, -y, -sillM], [0, -1, 0], [-TILT, 0, -TILT])),
  ];
}

/** Three strips tilted in from the tops of the walls, one along the open back, and one each side of the floor's mirror. */
export function caveStrips(lengthM: number, widthM: number, heightM: number): StripPlacement[] {
  const lengthwiseFeet = feetWithin(lengthM - 2 * CAVE_BACK_INSET_M);
  const lengthwise = stripOf(lengthwiseFeet);
  const across = stripOf(feetWithin(widthM));
  const backInsetM = Math.min(CAVE_BACK_INSET_M, lengthM / 2 - STRIP_SPACING_M[lengthwiseFeet] - END_CLEARANCE_M);
  return [
    lengthwise([0, -widthM / 2, -heightM], [1, 0, 0], [0, TILT, TILT]),
    across([lengthM / 2, 0, -heightM], [0, 1, 0], [-TILT, 0, TILT]),
    lengthwise([0, widthM / 2, -heightM], [-1, 0, 0], [0, -TILT, TILT]),
    across([backInsetM - lengthM / 2, 0, -heightM], [0, -1, 0]),
    lengthwise([0, -widthM / 5, -heightM], [1, 0, 0]),
    lengthwise([0, widthM / 5, -heightM], [1, 0, 0]),
  ];
}

/** From FreeVR's driver, the only public source. */
export const SONIFRAME_STRIPS: readonly StripPlacement[] = [
  sixFoot([0, -0.6096, 0], [-1, 0, 0]),
  { feet: 4, centre: [0, 0, 0], direction: [1, 0, 0], normal: DOWN },
  sixFoot([0, 0.6096, 0], [-1, 0, 0]),
];

/** A long chain is split over two ports (guide p29). */
function chainsOf(strips: readonly StripPlacement[]): (readonly StripPlacement[])[] {
  const half = Math.ceil(strips.length / 2);
  return strips.length > STRIPS_PER_PORT ? [strips.slice(0, half), strips.slice(half)] : [strips];
}

export function wireUp(strips: readonly StripPlacement[]): Disc[] {
  return chainsOf(strips).flatMap((chain, index) => chainDiscs(chain, USUAL_PORT + index));
}

/**
 * The places in a chain, from 0, of the strips that need a booster before them: after every twelfth strip, and for the
 * 4 m range before the first (guide p30).
 */
export function boostedPlaces(stripCount: number, isLongRange: boolean): number[] {
  return range(isLongRange ? 0 : 1, stripCount - 1).filter((place) => place % STRIPS_PER_BOOSTER === 0);
}

export function boosterCount(strips: readonly StripPlacement[], isLongRange: boolean): number {
  return sum(chainsOf(strips).map((chain) => boostedPlaces(chain.length, isLongRange).length));
}

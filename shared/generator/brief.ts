import type { Box } from '../common/vector';
import { wireUp } from '../constellation/layouts';
import type { StripPlacement } from '../constellation/strips';
import { layoutFrom } from '../site/layout';
import { NEW_SITE, type Site } from '../site/site';
import { markedAs } from '../site/survey-marks';

export const MOUNTINGS = ['Staggered ceiling', 'Ceiling grid', 'Power wall', 'CAVE'] as const;

export const SIDE_RANGE_M = [1.5, 25] as const;
export const HEIGHT_RANGE_M = [1.5, 5] as const;

/** What the user asks of the generator. */
export interface Brief {
  mounting: (typeof MOUNTINGS)[number];
  lengthM: number;
  widthM: number;
  heightM: number;
  /** Of the working area, from 0 to 1. */
  wantedShare: number;
  /** What the processor drives. */
  maxStrips: number;
}

export interface Candidate {
  /** In the order of the chain. */
  strips: readonly StripPlacement[];
  isLongRange: boolean;
}

/** The origin is on the floor, in the middle. */
export function roomFor({ lengthM, widthM, heightM }: Brief): Box {
  return { min: [-lengthM / 2, -widthM / 2, -heightM], max: [lengthM / 2, widthM / 2, 0] };
}

export function generatedSite(brief: Brief, { strips, isLongRange }: Candidate): Site {
  const discs = wireUp(strips).map((disc) => markedAs(disc, 'generated'));
  return { ...NEW_SITE, ...layoutFrom(discs), room: roomFor(brief), hasBoosters: isLongRange };
}

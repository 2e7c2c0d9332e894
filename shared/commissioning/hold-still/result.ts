import * as z from 'zod';

const vec3 = z.tuple([z.number(), z.number(), z.number()]).readonly();
const spread = z.object({ mean: vec3, rms: vec3, peak: vec3, drift: vec3 });
const count = z.number().int().nonnegative();

export const stationStillnessSchema = z.object({
  station: z.number().int(),
  wiring: z.enum(['wired', 'wireless']),
  /**
   * How far it got. With the first three the measurement never began.
   * - `silent`: no pose came.
   * - `lost`: it was not tracking.
   * - `restless`: it did not come to rest.
   * - `moved`: it left its place before the time was up.
   * - `unfinished`: it was stopped, or its data was.
   */
  outcome: z.enum(['silent', 'lost', 'restless', 'moved', 'unfinished', 'measured']),
  /** Of the records in which it was tracking. */
  summary: z.object({ count, durationS: z.number(), positionM: spread, anglesDeg: spread }).optional(),
  jumps: count,
  largestJumpMm: z.number(),
  largestJumpDeg: z.number(),
  losses: count,
  /** Cuts of the link, and pauses in this station's records. */
  gaps: count,
  /** The longest time for which its position did not change by a single digit. */
  frozenS: z.number(),
});

export const holdStillResultSchema = z.object({
  /** How long each station was to be measured. */
  durationS: z.number(),
  stations: z.array(stationStillnessSchema),
});

export type StationStillness = z.infer<typeof stationStillnessSchema>;
export type HoldStillResult = z.infer<typeof holdStillResultSchema>;

export const NO_INCIDENTS = { jumps: 0, largestJumpMm: 0, largestJumpDeg: 0, losses: 0, gaps: 0, frozenS: 0 } as const;

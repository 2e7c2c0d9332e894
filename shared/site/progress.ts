import * as z from 'zod';
import type { CheckResult } from '../diagnostics/findings';
import type { StillnessMeasurement } from '../diagnostics/hold-still';

/** In the order of guide p34-60. */
export const STEP_IDS = [
  'connect',
  'firmware',
  'backup',
  'constellation',
  'wiring',
  'radios',
  'stations',
  'self-test',
  'hold-still',
  'walk',
  'save',
  'restart',
  'lock',
] as const;
export type StepId = (typeof STEP_IDS)[number];

/** The steps that leave no trace in the tracker, so that only the site file can tell that they were done. */
const WITNESSED_STEPS = ['wiring', 'self-test', 'hold-still', 'walk', 'save', 'restart'] as const;
export type WitnessedStep = (typeof WITNESSED_STEPS)[number];

/** What a step was done with. It counts only while that stays the same. */
export interface Stamp {
  time: string;
  /** The model, and whether it was simulated. */
  tracker: string;
  /** A digest of the settings that the step depends on. */
  basis: string;
}

/** The part of a site file that belongs to the checklist. */
export interface Progress {
  technician: string;
  /** The reason, by step. */
  skipped: Partial<Record<StepId, string>>;
  stamps: Partial<Record<WitnessedStep, Stamp>>;
  check?: CheckResult;
  /** The tracker's own reports, by level. */
  selfTests: Record<string, string>;
  stillness: StillnessMeasurement[];
}

export const NO_PROGRESS: Progress = { technician: '', skipped: {}, stamps: {}, selfTests: {}, stillness: [] };

const vec3 = z.tuple([z.number(), z.number(), z.number()]);
const spread = z.object({ mean: vec3, rms: vec3, peak: vec3, drift: vec3 });
const optionalNumber = z.number().optional();

const check = z.object({
  time: z.string(),
  updateRateHz: optionalNumber,
  findings: z.array(
    z.object({
      severity: z.enum(['error', 'warning', 'info']),
      code: z.string(),
      message: z.string(),
      remedy: z.string().optional(),
      station: optionalNumber,
    }),
  ),
  stations: z.array(
    z.object({
      station: z.number(),
      state: z.enum(['T', 'L', 'X']).optional(),
      ranges: optionalNumber,
      rejects: optionalNumber,
      trackingPercent: optionalNumber,
      integrityPercent: optionalNumber,
      measurementPercent: optionalNumber,
    }),
  ),
});

export const progressSchema: z.ZodType<Progress> = z.object({
  technician: z.string(),
  skipped: z.partialRecord(z.enum(STEP_IDS), z.string()),
  stamps: z.partialRecord(
    z.enum(WITNESSED_STEPS),
    z.object({ time: z.string(), tracker: z.string(), basis: z.string() }),
  ),
  check: check.optional(),
  selfTests: z.record(z.string(), z.string()),
  stillness: z.array(
    z.object({
      station: z.number(),
      wiring: z.enum(['wired', 'wireless']),
      time: z.string(),
      summary: z.object({ count: z.number(), durationS: z.number(), positionM: spread, anglesDeg: spread }),
    }),
  ),
});

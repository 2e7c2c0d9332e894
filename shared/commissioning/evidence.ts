import * as z from 'zod';
import type { CheckResult } from '../diagnostics/findings';
import { MAX_DISCS } from '../protocol/disc';
import { radioPlan } from '../wireless/plan';
import { holdStillResultSchema } from './hold-still/result';
import { stampSchema } from './stamps';
import { walkResultSchema } from './walk/result';

const vec3 = z.tuple([z.number(), z.number(), z.number()]).readonly();
const optionalNumber = z.number().optional();

export const checkSchema: z.ZodType<CheckResult> = z.object({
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

export const release1WalkSchema = z.object({
  station: z.number(),
  time: z.string(),
  durationS: z.number(),
  placeCount: z.number(),
  trackingPercent: z.number(),
  measurementPercent: z.number(),
  events: z.array(z.object({ kind: z.enum(['lost', 'found']), timeS: z.number(), position: vec3 })),
  suspects: z.array(z.object({ id: z.number(), kind: z.enum(['misplaced', 'dead']), correlation: z.number() })),
  unvisitedIds: z.array(z.number()).optional(),
});

const spread = z.object({ mean: vec3, rms: vec3, peak: vec3, drift: vec3 });

export const release1StillnessSchema = z.object({
  station: z.number(),
  wiring: z.enum(['wired', 'wireless']),
  time: z.string(),
  summary: z.object({ count: z.number(), durationS: z.number(), positionM: spread, anglesDeg: spread }),
});

export const evidenceSchema = z.discriminatedUnion('kind', [
  stampSchema.extend({
    kind: z.literal('wiring'),
    /** Whether the disc that lit for this ID was the one at this place. */
    discs: z.array(z.object({ id: z.int(), position: vec3.optional(), isRight: z.boolean() })).max(MAX_DISCS),
  }),
  stampSchema.extend({
    kind: z.literal('self-test'),
    /** The tracker's own text, by level. Empty where it would not run its test. */
    reports: z.record(z.string(), z.string()),
    check: checkSchema.optional(),
  }),
  stampSchema.extend({
    kind: z.literal('entered-radios'),
    /** What the user says was set with another program. */
    plan: radioPlan,
    /** What the tracker said of its links just then. */
    stations: z.array(
      z.object({ station: z.number(), state: z.enum(['T', 'L', 'X']).optional(), integrityPercent: optionalNumber }),
    ),
  }),
  stampSchema.extend({ kind: z.literal('hold-still'), result: holdStillResultSchema }),
  stampSchema.extend({ kind: z.literal('walk'), result: walkResultSchema }),
  stampSchema.extend({
    kind: z.literal('save'),
    proof: z.enum(['none', 'sent', 'restart']),
    /** Absent unless a restart was seen. */
    survivedRestart: z.boolean().optional(),
  }),
  // Release 1 measured less, so its figures are kept as they were and are not passed off as today's.
  stampSchema.extend({ kind: z.literal('release-1-walk'), summary: release1WalkSchema }),
  stampSchema.extend({ kind: z.literal('release-1-hold-still'), measurements: z.array(release1StillnessSchema) }),
]);

/** One thing that was seen on one tracker. Entries are only ever added, the newest last. */
export type Evidence = z.infer<typeof evidenceSchema>;
export type EvidenceKind = Evidence['kind'];
export type EvidenceOf<Kind extends EvidenceKind> = Extract<Evidence, { kind: Kind }>;

export function ofKind<Kind extends EvidenceKind>(evidence: readonly Evidence[], kind: Kind): EvidenceOf<Kind>[] {
  return evidence.filter((entry): entry is EvidenceOf<Kind> => entry.kind === kind);
}

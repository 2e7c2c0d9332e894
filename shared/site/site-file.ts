import * as z from 'zod';
import { progressSchema, type Progress } from './progress';
import type { FileFormat } from '../common/versioned';
import type { WalkSummary } from '../constellation/walk-test';
import { MAX_DISCS } from '../protocol/disc';
import { radioPlan, type RadioPlan } from '../wireless/plan';
import type { Site } from './site';

/** Work on a site that is a record and no drawing, and so is not undone with the drawing. */
export interface SiteRecord {
  /** By disc ID: whether the disc that lit up was the one in the drawing. */
  wiring: Record<string, boolean>;
  walk?: WalkSummary;
  radioPlan?: RadioPlan;
  commissioning?: Progress;
}

export const NEW_RECORD: SiteRecord = { wiring: {} };

export interface SiteFile {
  site: Site;
  record: SiteRecord;
}

const vec3 = z.tuple([z.number(), z.number(), z.number()]);

const site = z
  .object({
    name: z.string(),
    notes: z.string(),
    room: z.object({ min: vec3, max: vec3, outline: z.array(vec3).length(4).optional() }).optional(),
    floorZ: z.number().optional(),
    hasBoosters: z.boolean(),
    discs: z.array(z.object({ key: z.int(), id: z.int(), position: vec3, normal: vec3 })).max(MAX_DISCS),
    strips: z.array(z.object({ feet: z.literal([2, 4, 6]), keys: vec3 })).max(MAX_DISCS),
    targets: z.array(vec3).max(MAX_DISCS),
  })
  .refine(({ discs }) => new Set(discs.map(({ key }) => key)).size === discs.length, 'two discs have the same key');

const walk = z.object({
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

export const SITE_FILE: FileFormat<SiteFile> = {
  name: 'sextant-site',
  description: 'a Sextant site file',
  version: 1,
  schema: z.object({
    site,
    record: z.object({
      wiring: z.record(z.string(), z.boolean()),
      walk: walk.optional(),
      radioPlan: radioPlan.optional(),
      commissioning: progressSchema.optional(),
    }),
  }),
};

import * as z from 'zod';

const position = z.tuple([z.number(), z.number(), z.number()]).readonly();
/** Null where it was not measured. */
const measured = z.number().nullable();

/** The working area from above, in the constellation's frame. Each square is given by its centre, in metres. */
const walkMapSchema = z.object({
  cellM: z.number(),
  cells: z.array(z.object({ x: z.number(), y: z.number(), isWalked: z.boolean(), tq: measured, mq: measured })),
});

const lossSchema = z.object({
  /** Since the walk began. */
  timeS: z.number(),
  durationS: z.number(),
  /** Where the station last tracked. */
  position,
  /** A station that is carried out of the working area is expected to get lost. */
  isInArea: z.boolean(),
});

const suspectSchema = z.object({
  id: z.number(),
  kind: z.enum(['misplaced', 'dead']),
  /** An estimate. Null for a dead disc. */
  offsetMm: measured,
});

/** The lowest or highest average over a patch of the working area, and the middle of that patch. */
const patchSchema = z.object({ value: z.number(), position }).nullable();

export const walkResultSchema = z.object({
  station: z.number(),
  durationS: z.number(),
  /** Of the working area, from 0 to 1. */
  walkedShare: z.number(),
  targetShare: z.number(),
  /** Percentages, averaged over the places walked and not over time. */
  tq: measured,
  mq: measured,
  /** For each cycle of the tracker, averaged in the same way. */
  ranges: measured,
  rejects: measured,
  worst: z.object({ tq: patchSchema, mq: patchSchema, ranges: patchSchema, rejects: patchSchema }),
  losses: z.array(lossSchema),
  /** Cuts of the link and silent holes in the records. Nothing is known of what happened in them. */
  gaps: z.number(),
  gapS: z.number(),
  /** How many beams reach the working area, and those of them that the walk never entered. */
  beamCount: z.number(),
  unenteredIds: z.array(z.number()),
  /** Discs whose beams miss the working area and were not entered, so that the walk says nothing of them. */
  unreachableIds: z.array(z.number()),
  /** Inferred, the likeliest first. */
  suspects: z.array(suspectSchema),
  map: walkMapSchema,
});

export type WalkResult = z.infer<typeof walkResultSchema>;
export type WalkMap = z.infer<typeof walkMapSchema>;
export type WalkCell = WalkMap['cells'][number];
export type Loss = z.infer<typeof lossSchema>;
export type Suspect = z.infer<typeof suspectSchema>;
export type Patch = NonNullable<z.infer<typeof patchSchema>>;

/** What a screen shows during a walk. */
export interface WalkProgress extends Pick<
  WalkResult,
  'station' | 'durationS' | 'walkedShare' | 'targetShare' | 'losses' | 'gaps' | 'beamCount' | 'unenteredIds' | 'map'
> {
  /** In the constellation's frame. Null until the station has tracked. */
  position: Loss['position'] | null;
  isLost: boolean;
  /** Of the latest record. */
  tq: number | null;
  mq: number | null;
  isComplete: boolean;
}

export function isWalkComplete(walk: Pick<WalkResult, 'walkedShare' | 'targetShare' | 'unenteredIds'>): boolean {
  return walk.walkedShare >= walk.targetShare && walk.unenteredIds.length === 0;
}

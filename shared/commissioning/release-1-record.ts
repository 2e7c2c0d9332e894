import * as z from 'zod';
import type { Site } from '../site/site';
import { radioPlan } from '../wireless/plan';
import { checkSchema, release1StillnessSchema, release1WalkSchema, type Evidence } from './evidence';
import { NEW_RECORD, type SiteRecord } from './site-record';
import { digestOf, type Dependency, type Stamp } from './stamps';
import { STEP_IDS } from './step-ids';

const STAMPED_STEPS = ['wiring', 'self-test', 'hold-still', 'walk', 'save', 'restart'] as const;
type StampedStep = (typeof STAMPED_STEPS)[number];

/** The record of a site file of format version 1. */
export const release1RecordSchema = z.object({
  wiring: z.record(z.string(), z.boolean()),
  walk: release1WalkSchema.optional(),
  radioPlan: radioPlan.optional(),
  commissioning: z
    .object({
      technician: z.string(),
      skipped: z.partialRecord(z.enum(STEP_IDS), z.string()),
      stamps: z.partialRecord(
        z.enum(STAMPED_STEPS),
        z.object({ time: z.string(), tracker: z.string(), basis: z.string() }),
      ),
      check: checkSchema.optional(),
      selfTests: z.record(z.string(), z.string()),
      stillness: z.array(release1StillnessSchema),
    })
    .optional(),
});

type Release1Record = z.infer<typeof release1RecordSchema>;

/** What each step's one digest was taken of. */
const BASES: Record<StampedStep, Dependency | undefined> = {
  wiring: undefined,
  'self-test': 'stations',
  'hold-still': 'constellation',
  walk: 'constellation',
  save: 'settings',
  restart: 'settings',
};

const SIMULATED = 'simulated ';
/** For a result from a replay or a broadcast. It is kept, and counts for no tracker. */
const UNSTAMPED = { time: new Date(0).toISOString(), tracker: 'unknown', basis: '' };

export function fromRelease1(old: Release1Record, site: Site): SiteRecord {
  const { technician = '', skipped = {} } = old.commissioning ?? {};
  return { ...NEW_RECORD, technician, skipped, evidence: evidenceIn(old, site), radioPlan: old.radioPlan };
}

function evidenceIn(old: Release1Record, site: Site): Evidence[] {
  const { stamps = {}, check, selfTests: reports = {}, stillness = [] } = old.commissioning ?? {};
  const stamp = (step: StampedStep): Stamp => stampOf(step, old, site);
  // Release 1 lit the discs of the drawing, and did not note where they were.
  const positions = new Map(site.discs.map(({ id, position }) => [id, position]));
  const discs = Object.entries(old.wiring).map(([id, isRight]) => ({
    id: Number(id),
    position: positions.get(Number(id)),
    isRight,
  }));

  const evidence: Evidence[] = [];
  if (discs.length > 0) evidence.push({ ...stamp('wiring'), kind: 'wiring', discs });
  if (check || Object.keys(reports).length > 0)
    evidence.push({ ...stamp('self-test'), kind: 'self-test', reports, check });
  if (stillness.length > 0)
    evidence.push({ ...stamp('hold-still'), kind: 'release-1-hold-still', measurements: stillness });
  if (old.walk) evidence.push({ ...stamp('walk'), kind: 'release-1-walk', summary: old.walk });
  if (stamps.save) evidence.push({ ...stamp('save'), kind: 'save', proof: 'sent' });
  if (stamps.restart) evidence.push({ ...stamp('restart'), kind: 'save', proof: 'restart', survivedRestart: true });
  return evidence.sort((a, b) => a.time.localeCompare(b.time));
}

function stampOf(step: StampedStep, { commissioning }: Release1Record, site: Site): Stamp {
  const { time, tracker, basis } = commissioning?.stamps[step] ?? UNSTAMPED;
  const dependency = BASES[step];
  const isSimulator = tracker.startsWith(SIMULATED);
  const model = isSimulator ? tracker.slice(SIMULATED.length) : tracker;
  const discs = site.discs.map((disc, index) => ({ ...disc, number: index + 1 }));
  const holds = dependency === 'constellation' ? basis : digestOf('constellation', { system: {}, stations: {}, discs });
  return {
    id: `release-1-${step}`,
    time,
    tracker: { model, isSimulator, holds },
    basis: dependency ? { [dependency]: basis } : {},
  };
}

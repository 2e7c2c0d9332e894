import * as z from 'zod';
import type { ReportFacts } from '../commissioning/acceptance';
import type { StepStatus } from '../commissioning/checklist';
import type { Evidence, EvidenceOf } from '../commissioning/evidence';
import type { HoldStill } from '../commissioning/hold-still/hold-still';
import { MAX_HOLD_STILL_S, MAX_WALK_S } from '../commissioning/limits';
import type { Results } from '../commissioning/results';
import type { SiteFile } from '../commissioning/site-file';
import { siteRecordSchema } from '../commissioning/site-record';
import { stationStatementsSchema } from '../commissioning/station-notes';
import type { Verdict } from '../commissioning/verdict';
import type { Walk } from '../commissioning/walk/walk';
import type { Finding } from '../common/finding';
import { MAX_DISCS } from '../protocol/disc';
import type { Site } from '../site/site';
import { siteSchema } from '../site/site-schema';
import { radioPlan } from '../wireless/plan';
import { takes, takesNothing } from './call';

export interface Checklist {
  steps: StepStatus[];
  results: Results;
}

/** How a measurement ended. */
export interface Measured<Kind extends 'walk' | 'hold-still'> {
  verdict: Verdict;
  result: EvidenceOf<Kind>['result'];
  /** Why it is no evidence: the tracker, or something that it depends on, changed before the end. */
  abandoned?: string;
}

export interface SelfTestRun extends Pick<EvidenceOf<'self-test'>, 'reports'> {
  check: NonNullable<EvidenceOf<'self-test'>['check']>;
  /** From the tracker's report and from Sextant's checks. */
  findings: Finding[];
  /** Why the tracker's own test was left out. */
  warning?: string;
}

const site = siteSchema as z.ZodType<Site, Site>;
const siteFile: z.ZodType<SiteFile, SiteFile> = z.object({ site, record: siteRecordSchema });
/** What the open site says of its stations. */
const stated = stationStatementsSchema.optional();
const station = z.int().min(1).max(32);
const discIds = z.array(z.int()).max(MAX_DISCS);

/**
 * The engine measures, stamps and judges, and holds no site. Whoever has the site open adds each `evidence` event to
 * it with `withEvidence`, and passes the site in to be judged. A `scripts.send` that saves gives evidence too.
 */
export const commissioningCalls = {
  /** Cheap, and works without a tracker. Ask again when the site, `status`, `settings` or a station's state changes. */
  'commissioning.checklist': takes(siteFile).returns<Checklist>(),
  /** Reads the tracker afresh, so that a report never repeats what a screen happened to remember. */
  'commissioning.reportFacts': takes(siteFile).returns<ReportFacts>(),
  /** The tracker's own test, then Sextant's checks. Without a level, the checks alone. */
  'commissioning.selfTest': takes(z.object({ level: z.literal([1, 2, 3]).optional(), stated })).returns<SelfTestRun>(),
  /** The user's word for radios that were set elsewhere. It listens to the links, and sets nothing. */
  'commissioning.recordRadios': takes(radioPlan).returns(),

  /**
   * Lights the discs in the order given, `stepMs` apart, with a `discLit` event for each: a strip, or a running light
   * along the chain. Resolves after the last, or at `wiring.stop` or the next call, with the IDs that were lit.
   */
  'wiring.light': takes(
    z.object({ ids: discIds.min(1), by: z.enum(['id', 'number']), stepMs: z.int().min(0).max(10_000) }),
  ).returns<number[]>(),
  'wiring.stop': takesNothing.returns(),
  /** What the user saw. Refused for a disc that `wiring.light` has not lit on this tracker, at its present place. */
  'wiring.confirm': takes(z.object({ rightIds: discIds, wrongIds: discIds })).returns(),

  /**
   * Resolves once it has begun. The discs are the tracker's; `site` gives the room, the floor and the range. It ends at
   * `walk.finish`, after `seconds`, or when it is abandoned, always with `walkEnded`. A cut link is only a gap in it.
   */
  'walk.start': takes(z.object({ station, site, seconds: z.number().positive().max(MAX_WALK_S).optional() })).returns(),
  /** Resolves after `walkEnded`. Does nothing unless a walk is under way. */
  'walk.finish': takesNothing.returns(),
  /** Ends it with no evidence. */
  'walk.cancel': takesNothing.returns(),

  /** Of all stations that are on, unless some are named. It ends by itself, or at a cut, always with `holdStillEnded`. */
  'holdStill.start': takes(
    z.object({
      stations: z.array(station).min(1).max(32).optional(),
      seconds: z.number().positive().max(MAX_HOLD_STILL_S).optional(),
      /** Waits a minute for a moving station to be put down. That is the default where `seconds` is not given. */
      isUnhurried: z.boolean().optional(),
      /** These are held to the wireless figures. Unless given, the radios say which, or else `stated`. */
      wirelessStations: z.array(station).max(32).optional(),
      stated,
    }),
  ).returns(),
  /** Ends it early, with what has been measured. */
  'holdStill.finish': takesNothing.returns(),
  /** Ends it with no evidence. */
  'holdStill.cancel': takesNothing.returns(),
};

export interface CommissioningEvents {
  /** A new entry for the open site. It comes before the call or event that ends its measurement. */
  evidence: Evidence;
  /** Null when the lighting ends. */
  discLit: { id: number } | null;
  /** A few times a second. */
  walkProgress: { station: number; isLinkDown: boolean; progress: ReturnType<Walk['progress']> };
  walkEnded: Measured<'walk'>;
  /** A few times a second. `fraction` is that of the station that has furthest to go. */
  holdStillProgress: { fraction: number; progress: ReturnType<HoldStill['progress']> };
  holdStillEnded: Measured<'hold-still'>;
}

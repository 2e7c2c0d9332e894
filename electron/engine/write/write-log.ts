import type { SaveProof, WriteOutcome } from '#shared/api/scripts';
import type { Problem } from '#shared/common/errors';
import { NO_DIFFERENCES, type Differences } from '#shared/config/diff';
import type { Setting } from '#shared/config/fields';
import { fieldsSetBy, type Phase, type Plan } from '#shared/config/plan';
import type { Settings } from '#shared/config/settings';
import type { Sendable } from '#shared/protocol/commands';
import type { PortState } from '#shared/wireless/radio-state';
import type { ProfiledTracker } from '../radio/profiled-tracker';

/** All that happened in a write, from which its report is made. */
export interface WriteLog {
  outcome: WriteOutcome;
  problem?: Problem;
  plan: Plan;
  before: Settings;
  /** The last reading that can be trusted. */
  after: Settings;
  /** The receivers at that reading, with what they say of their devices. */
  ports: PortState[];
  mismatches: Differences;
  /** Named fields that settled on another value, as the guide allows. */
  kept: Setting[];
  sideEffects: Setting[];
  sent: Set<Sendable>;
  /** Lines that the tracker answered with an error record, and what it meant. */
  refusals: Map<Sendable, string>;
  /** Phases that ended with an equal read-back. */
  completed: Set<Phase>;
  saveProof: SaveProof;
  warnings: string[];
  /** An MCe went out, for the script or for a repair. */
  hasAppliedDiscs: boolean;
  /** The tracker lost its discs in the middle of a reading. */
  hasSeenReset: boolean;
  /** Noise may have reset the tracker in the middle, and erased what it had saved. */
  mayHaveReset: boolean;
  /** The write ended without a reading of what the tracker holds. */
  isCutShort: boolean;
  /** Commands ended in LF, which noise can turn into a save. */
  hasSentLineFeeds: boolean;
}

export function startLog(plan: Plan, { settings, tracker: { channel } }: ProfiledTracker): WriteLog {
  return {
    outcome: 'verified',
    plan,
    before: settings,
    after: settings,
    ports: [],
    mismatches: NO_DIFFERENCES,
    kept: [],
    sideEffects: [],
    sent: new Set(),
    refusals: new Map(),
    completed: new Set(),
    saveProof: 'none',
    warnings: [],
    hasAppliedDiscs: false,
    hasSeenReset: false,
    mayHaveReset: false,
    isCutShort: false,
    hasSentLineFeeds: !channel.endsWithCr,
  };
}

export function hasSent({ sent }: WriteLog, ...names: readonly Sendable['name'][]): boolean {
  return [...sent].some(({ name }) => names.includes(name));
}

/** What a profile has set and cannot read. */
export function blindFields({ plan, sent, refusals }: WriteLog): Setting[] {
  return fieldsSetBy(
    plan.steps.filter(({ command, isBlind }) => isBlind && sent.has(command) && !refusals.has(command)),
  );
}

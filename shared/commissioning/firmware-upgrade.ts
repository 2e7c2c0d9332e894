import { countOf } from '../common/text';
import { isSame, summarizeDifferences, type Differences } from '../config/diff';
import { PANEL_SETTING_IDS, type PanelNote } from './front-panel';
import { digestOf, type Witness } from './stamps';

export interface Comparison {
  time: string;
  /** From the tracker to the backup. */
  differences: Differences;
  isConstellationUnread?: boolean;
  /** The backup has lines that mean nothing with this firmware, such as those of the old radio profile. */
  isPartial?: boolean;
  firmware: string;
  /** Of the settings that were compared. */
  digest: string;
}

/** An upgrade under way. It begins with its backup, and holds all that is needed while the tracker is away or blank. */
export interface Upgrade {
  /** The tracker as it was backed up. */
  tracker: Witness['identity'];
  backup: { id: string; time: string; discCount: number };
  backupWarnings: string[];
  /** Of the settings in the backup. */
  digest: string;
  /** As read, if it had one. Without it, a tracker that has lost its settings cannot be put back on the network. */
  ipAddress?: string;
  /** A copy, which outlasts the open site and the tracker's being taken for another. */
  notes: PanelNote[];
  /** What the tracker last reported. */
  firmware: string;
  restore?: { time: string; firmware: string; isVerified: boolean; summary: string; saved: boolean };
  comparison?: Comparison;
}

export type UpgradeStepId = 'backup' | 'notes' | 'firmware' | 'restore' | 'compare';

export interface StepState {
  tone: 'good' | 'warning' | 'error' | 'idle';
  text: string;
}

/** The upgrade's own tracker, while it is connected. */
interface Present extends Witness {
  isUnsaved: boolean;
}

export function isTrackerOf({ tracker }: Upgrade, { identity, formerKeys }: Witness): boolean {
  return [identity.key, ...formerKeys].includes(tracker.key);
}

export function isUpgraded({ tracker, firmware }: Upgrade): boolean {
  return firmware !== tracker.firmware;
}

export function judgeUpgrade(upgrade: Upgrade, present?: Present): Record<UpgradeStepId, StepState> {
  return {
    backup: judgeBackup(upgrade, present),
    notes: judgeNotes(upgrade),
    firmware: isUpgraded(upgrade)
      ? { tone: 'good', text: `The firmware was ${upgrade.tracker.firmware}, and is now ${upgrade.firmware}.` }
      : { tone: 'idle', text: `The tracker last reported firmware ${upgrade.firmware}, as before.` },
    restore: judgeRestore(upgrade, present),
    compare: judgeComparison(upgrade, present),
  };
}

function judgeBackup(upgrade: Upgrade, present: Present | undefined): StepState {
  const mayHaveChanged = present && !isUpgraded(upgrade) && !upgrade.restore;
  const warnings = [...upgrade.backupWarnings];
  if (mayHaveChanged && digestOf('settings', present.settings) !== upgrade.digest)
    warnings.push('The tracker has changed since. To keep those changes, close this checklist and back up again.');
  const made = `Backed up ${countOf(upgrade.backup.discCount, 'disc')} and the settings that could be read.`;
  return { tone: warnings.length > 0 ? 'warning' : 'good', text: [made, ...warnings].join(' ') };
}

function judgeNotes(upgrade: Upgrade): StepState {
  const { length } = upgrade.notes;
  const text = `${length} of ${PANEL_SETTING_IDS.length} values noted.`;
  if (length === PANEL_SETTING_IDS.length) return { tone: 'good', text };
  return { tone: isUpgraded(upgrade) ? 'warning' : 'idle', text };
}

function judgeRestore({ restore, firmware }: Upgrade, present: Present | undefined): StepState {
  if (!restore) return { tone: 'idle', text: 'Not restored yet.' };
  if (restore.firmware !== firmware) return { tone: 'idle', text: 'Not restored since the firmware changed.' };
  if (!restore.isVerified) return { tone: 'error', text: restore.summary };
  if (present?.isUnsaved ?? !restore.saved)
    return { tone: 'warning', text: 'Restored, but not saved in the tracker, so a restart would lose it.' };
  return { tone: 'good', text: restore.summary };
}

function judgeComparison({ comparison, firmware, backup }: Upgrade, present: Present | undefined): StepState {
  if (!comparison) return { tone: 'idle', text: 'Not compared yet.' };
  const hasChanged = present && digestOf('settings', present.settings) !== comparison.digest;
  if (hasChanged || comparison.firmware !== firmware)
    return { tone: 'idle', text: 'The tracker has changed since it was compared.' };
  if (comparison.isConstellationUnread)
    return { tone: 'error', text: "The tracker's constellation cannot be read, so it was not compared." };
  if (!isSame(comparison.differences))
    return {
      tone: 'error',
      text: `Not as in the backup. A restore would mean ${summarizeDifferences(comparison.differences)}.`,
    };
  if (comparison.isPartial)
    return { tone: 'warning', text: 'Equal, apart from lines that this firmware cannot compare. Check the radios.' };
  if (backup.discCount === 0)
    return { tone: 'warning', text: 'The settings equal the backup, which holds no discs to compare.' };
  return { tone: 'good', text: 'The tracker holds everything that is in the backup.' };
}

import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Finding } from '../common/finding';
import type { Differences, SettingChange } from '../config/diff';
import { MAX_SCRIPT_BYTES, MAX_SCRIPT_LINES, type Diagnostic } from '../config/script';
import type { LockMode } from '../config/settings';
import { takes, takesNothing } from './call';

/** A line that is sent only if the user chooses it. */
export interface GuardedLine {
  line: number;
  text: string;
  /** `link` and `lock` lines are left out unless chosen. The others stop the send until they are. */
  hazard: 'link' | 'lock' | 'reset' | 'unlisted';
  /** What sending it would do. */
  consequence: string;
}

const confirmationKind = z.enum(['overwrite', 'model']);

/** A risk of the whole write, which stops it until the user accepts it. */
export interface Confirmation {
  /** `overwrite`: the constellation cannot be read, so it cannot be backed up. `model`: this is no IS-900. */
  kind: z.infer<typeof confirmationKind>;
  text: string;
}

/** What sending a script would do, worked out from a fresh reading of the tracker. */
export interface Review {
  id: string;
  /** Warnings only. A script with errors gets no review. */
  diagnostics: Diagnostic[];
  /** With every guarded line chosen. */
  differences: Differences;
  /** Commands that will be sent and cannot be read back. */
  unverifiable: string[];
  /** Radio settings that the script holds and that are not sent. A finding says why. */
  leftOut?: string[];
  /** Some are left out because a query for them got no answer, so the tracker may well differ from the script. */
  areRadiosUnread?: boolean;
  guarded: GuardedLine[];
  confirmations: Confirmation[];
  /** Undefined where it cannot be read. Sending with `unlock` gets past it, and puts it back. */
  lockMode?: LockMode;
  /** The script names a constellation, and the tracker's could not be read to compare it. */
  isConstellationUnread?: boolean;
  /** About the constellation and the values that would result, where the script changes them. */
  findings: Finding[];
  /** Whether a save of this change can be proved by a restart. */
  canRestart?: boolean;
  /** The script itself ends by saving (`^K`). */
  asksToSave: boolean;
  /** Why nothing can be written now: the connection is observe-only or the tracker is locked. */
  blocked?: Problem;
}

export type LineOutcome = 'verified' | 'unchanged' | 'unverified' | 'skipped' | 'failed' | 'not-sent';

export interface LineResult {
  line: number;
  outcome: LineOutcome;
  detail?: string;
}

/**
 * - `verified`: all that can be read back is equal.
 * - `unverified`: as `verified`, but a radio setting went through a profile that cannot read it back.
 * - `restored`: it failed or was cancelled, and the old values are back, by read-back.
 * - `partial`: it failed, and the tracker holds `leftChanged`, or a value that cannot be read or put back.
 * - `unknown`: what the tracker holds could not be read, because the link failed or it does not list its discs.
 */
export type WriteOutcome = 'verified' | 'unverified' | 'restored' | 'partial' | 'unknown';

/**
 * - `none`: nothing shows that the settings are stored.
 * - `sent`: ^K went twice, behind fences, to a unit that read as unlocked and raised no error.
 * - `restart`: the tracker was then seen to restart, and read back equal.
 */
export type SaveProof = 'none' | 'sent' | 'restart';

export interface WriteReport {
  outcome: WriteOutcome;
  /** What happened and what the tracker now holds, in a sentence or two. */
  summary: string;
  /** Why it did not succeed, or why a verified write was not saved or completed. */
  problem?: Problem;
  /** From the tracker as it was to the tracker as last read. */
  leftChanged: Differences;
  /** From the failed read-back to what was wanted. */
  mismatches: Differences;
  unverified: string[];
  /** From what the tracker kept to what was sent, where the guide says that a value may not stick. */
  kept: SettingChange[];
  /** Settings that changed although the script did not name them. They were left so. */
  sideEffects: SettingChange[];
  /** Lines that the tracker refused or did not keep. The rest may go through without them. */
  stuckLines: number[];
  warnings: string[];
  lines: LineResult[];
  /** True unless `saveProof` is `none`. */
  saved: boolean;
  saveProof: SaveProof;
  /** The tracker was seen to restart after the save, and then read back equal. */
  survivedRestart?: boolean;
  backupId?: string;
}

export interface HistoryEntry {
  time: string;
  trackerKey: string;
  title: string;
  outcome: WriteOutcome;
  summary: string;
  backupId?: string;
}

export interface Backup {
  id: string;
  trackerKey: string;
  time: string;
  reason: 'manual' | 'before-write' | 'visit';
  discCount: number;
}

const script = z.string().max(MAX_SCRIPT_BYTES);
const lineNumbers = z.array(z.number().int()).max(MAX_SCRIPT_LINES);

const sendChoices = z.object({
  /** The guarded lines to send. */
  chosenLines: lineNumbers,
  confirmed: z.array(confirmationKind).max(10).optional(),
  save: z.boolean(),
  /** Also saves, then restarts the tracker and compares. */
  restart: z.boolean().optional(),
  /** If the lock is in the way: unlock, write, save, and lock again. */
  unlock: z.boolean().optional(),
});
export type SendChoices = z.infer<typeof sendChoices>;

/** Whether these choices need `unlock`. A script whose own unlocking line is chosen does not. */
export function isLockInTheWay(review: Review, { chosenLines, save }: SendChoices): boolean {
  const { lockMode, guarded, blocked, differences, unverifiable } = review;
  const unlocksItself = guarded.some(({ line, text }) => text === 'MConfigLockMode0' && chosenLines.includes(line));
  if (!lockMode || unlocksItself) return false;
  const changes = differences.settings.filter(({ id }) => id !== 'system.lockMode');
  const writes = changes.length + differences.discs.length + unverifiable.length > 0;
  return save || blocked?.code === 'locked' || (lockMode === 2 && writes);
}

export const scriptCalls = {
  /** All readable settings as a script. */
  'scripts.retrieve': takesNothing.returns<string>(),
  /** Every screen writes by way of a script, so this and `scripts.send` are the only path to a change. */
  'scripts.review': takes(
    z.object({ script, title: z.string().max(260), skipLines: lineNumbers.optional() }),
  ).returns<Review>(),
  /** Rejects only if nothing was written. Once writing starts it always gives a report. */
  'scripts.send': takes(sendChoices.extend({ reviewId: z.string() })).returns<WriteReport>(),
  /** Newest first. */
  'scripts.history': takesNothing.returns<HistoryEntry[]>(),
  /** Of every tracker, newest first. */
  'backups.list': takesNothing.returns<Backup[]>(),
  'backups.create': takesNothing.returns<Backup>(),
  /** The backup as a script. To compare or restore it, review that. */
  'backups.read': takes(z.object({ id: z.string().max(300) })).returns<string>(),
};

import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Finding } from '../common/finding';
import type { Differences } from '../config/diff';
import { MAX_SCRIPT_BYTES, type Diagnostic } from '../config/script';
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

/** What sending a script would do, worked out from a fresh reading of the tracker. */
export interface Review {
  id: string;
  /** Warnings only. A script with errors gets no review. */
  diagnostics: Diagnostic[];
  /** With every guarded line chosen. */
  differences: Differences;
  /** Commands that will be sent and cannot be read back. */
  unverifiable: string[];
  guarded: GuardedLine[];
  /** About the constellation that would result, if the script changes it. */
  findings: Finding[];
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
 * - `restored`: it failed or was cancelled, and the old values are back, by read-back.
 * - `partial`: it failed, and the tracker holds `leftChanged`.
 * - `unknown`: the link failed, so what the tracker holds could not be read.
 */
export type WriteOutcome = 'verified' | 'restored' | 'partial' | 'unknown';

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
  lines: LineResult[];
  saved: boolean;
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

export const scriptCalls = {
  /** All readable settings as a script. */
  'scripts.retrieve': takesNothing.returns<string>(),
  /** Every screen writes by way of a script, so this and `scripts.send` are the only path to a change. */
  'scripts.review': takes(z.object({ script, title: z.string().max(260) })).returns<Review>(),
  /** Rejects only if nothing was written. Once writing starts it always gives a report. */
  'scripts.send': takes(
    z.object({ reviewId: z.string(), chosenLines: z.array(z.number().int()).max(10_000), save: z.boolean() }),
  ).returns<WriteReport>(),
  /** Newest first. */
  'scripts.history': takesNothing.returns<HistoryEntry[]>(),
  /** Of every tracker, newest first. */
  'backups.list': takesNothing.returns<Backup[]>(),
  'backups.create': takesNothing.returns<Backup>(),
  /** The backup as a script. To compare or restore it, review that. */
  'backups.read': takes(z.object({ id: z.string().max(300) })).returns<string>(),
};

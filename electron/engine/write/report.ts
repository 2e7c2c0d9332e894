import type { LineOutcome, LineResult, WriteReport } from '#shared/api/scripts';
import { countOf } from '#shared/common/text';
import { diffSettings, isSame, NO_DIFFERENCES, summarizeDifferences } from '#shared/config/diff';
import { sameValue } from '#shared/config/fields';
import { describeStep, stepsIn, type Step } from '#shared/config/plan';
import type { WriteLog } from './write';

type StepResult = Omit<LineResult, 'line'>;

/** A line that holds several commands shows the one that most needs attention. */
const MOST_NOTABLE_FIRST: LineOutcome[] = ['failed', 'not-sent', 'unverified', 'verified', 'unchanged', 'skipped'];

/** `leftOutLines` are guarded lines that the user did not choose. */
export function reportOn(log: WriteLog, leftOutLines: readonly number[], backupId?: string): WriteReport {
  const results = log.plan.steps.map((step) => ({ step, ...resultOf(step, log) })).filter(({ step }) => step.line > 0);
  const byLine = new Map<number, LineResult>(
    leftOutLines.map((line) => [line, { line, outcome: 'skipped', detail: 'Not chosen' }]),
  );
  for (const {
    step: { line },
    outcome,
    detail,
  } of results) {
    const shown = byLine.get(line)?.outcome ?? 'skipped';
    if (MOST_NOTABLE_FIRST.indexOf(outcome) <= MOST_NOTABLE_FIRST.indexOf(shown))
      byLine.set(line, { line, outcome, detail });
  }
  const doubtful = results.filter(
    ({ outcome, step }) => outcome === 'unverified' && step.subject !== 'constellation' && step.phase !== 'save',
  );
  const report = {
    outcome: log.outcome,
    problem: log.problem,
    leftChanged: log.outcome === 'unknown' ? NO_DIFFERENCES : diffSettings(log.before, log.after),
    mismatches: log.mismatches,
    unverified: doubtful.map(({ step, detail = '' }) => `${describeStep(step)}: ${detail}`),
    lines: [...byLine.values()].sort((a, b) => a.line - b.line),
    saved: log.completed.has('save'),
    survivedRestart: log.completed.has('restart'),
    backupId,
  };
  const leftOut =
    leftOutLines.length > 0 ? ` ${countOf(leftOutLines.length, 'line')} that you did not choose stayed unsent.` : '';
  return { ...report, summary: summarize(report, log) + leftOut };
}

function resultOf({ command, phase, subject }: Step, log: WriteLog): StepResult {
  if (phase === 'unchanged' || phase === 'skipped') return { outcome: phase };
  const refusal = log.refusals.get(command);
  if (refusal) return { outcome: 'failed', detail: `Refused: ${refusal}` };
  const isDone = log.completed.has(phase);
  // A line that was held back for a damaged session is made good by the repair that follows.
  if (!log.sent.has(command) && !isDone) return { outcome: 'not-sent' };
  if (log.outcome === 'unknown')
    return { outcome: 'unverified', detail: 'sent, but the tracker could not be read afterwards' };
  if (phase === 'save') return { outcome: 'unverified', detail: 'only a restart can show that it was stored' };

  const isReadable = subject === 'constellation' || subject?.get(log.after) !== undefined;
  if (!isReadable && !(isDone && ['reset', 'restart', 'serial'].includes(phase)))
    return { outcome: 'unverified', detail: 'the tracker cannot report it' };
  if (log.outcome === 'restored') return { outcome: 'failed', detail: 'The old value was put back' };
  if (log.outcome === 'partial' || !isDone) return { outcome: 'failed', detail: 'See what the tracker holds' };
  if (
    typeof subject === 'object' &&
    isReadable &&
    !sameValue(subject, subject.get(log.after), subject.get(log.plan.wanted))
  ) {
    return { outcome: 'unverified', detail: `the tracker reports ${subject.spec.describe(subject.get(log.after))}` };
  }
  return { outcome: 'verified' };
}

function summarize({ outcome, leftChanged, unverified, saved }: Omit<WriteReport, 'summary'>, log: WriteLog): string {
  const sentNames = new Set([...log.sent].map(({ name }) => name));
  const doubts = unverified.length > 0 ? ` ${countOf(unverified.length, 'command')} could not be verified.` : '';
  const saving = sentNames.has('^K') ? 'The save was not confirmed.' : 'Nothing was saved.';
  const storage = sentNames.has('W') ? 'The factory reset erased the saved settings.' : saving;
  switch (outcome) {
    case 'verified':
      return `${describeSuccess(leftChanged, log)}${doubts}${describeSaving(saved, log)}`;
    case 'restored':
      return `Not written. The tracker holds its previous settings, confirmed by reading them back.${doubts} ${storage}`;
    case 'partial': {
      const held = `Compared with the backup, the tracker now has ${summarizeDifferences(leftChanged)}.`;
      return `Not written as asked. ${held}${doubts} ${saved ? '' : storage}`.trim();
    }
    case 'unknown': {
      const touchedDiscs = sentNames.has('MCe') || sentNames.has('W') || sentNames.has('^Y');
      const discs = touchedDiscs
        ? 'It may hold the old constellation or the new one.'
        : 'It still holds its old constellation, since no new one was applied.';
      return (
        `The write was cut short and the tracker could not be read back. ${discs} ` +
        `Other settings that were sent may have taken effect. ${storage} Reconnect and send again.`
      );
    }
  }
}

function describeSuccess(changed: WriteReport['leftChanged'], { sent, completed }: WriteLog): string {
  const restarted = completed.has('reset') ? 'The tracker restarted. ' : '';
  if (!isSame(changed)) return `${restarted}Written and read back equal: ${summarizeDifferences(changed)}.`;
  if (sent.size === 0) return 'There was nothing to change.';
  if ([...sent].every(({ name }) => name === '^K' || name === '^Y'))
    return `${restarted}The settings are as they were.`;
  return `${restarted}No readable setting changed.`;
}

function describeSaving(saved: boolean, log: WriteLog): string {
  const { completed, sent } = log;
  if (saved) return completed.has('restart') ? ' Saved, and still there after a restart.' : ' Saved in the tracker.';
  if ([...sent].some(({ name }) => name === '^K')) return ' The save was not confirmed.';
  return changesStoredSettings(log) ? ' Not saved yet: a restart would undo it.' : '';
}

/** The lock stores itself, and an action such as MZ leaves nothing to store. */
export function changesStoredSettings({ plan }: WriteLog): boolean {
  return stepsIn(plan, 'settings', 'network', 'serial').some(
    ({ subject, command }) => subject !== undefined || command.name === 'unlisted',
  );
}

import type { LineOutcome, LineResult, WriteReport } from '#shared/api/scripts';
import { countOf } from '#shared/common/text';
import { diffSettings, isSame, NO_DIFFERENCES, summarizeDifferences, type SettingChange } from '#shared/config/diff';
import { sameValue, type Setting } from '#shared/config/fields';
import { describeStep, stepsIn, type Step } from '#shared/config/plan';
import { isProfileCommand } from '#shared/config/profile-commands';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { withFields } from '../tracker/read-fields';
import { describeKept, isOnlyLockAmiss } from './mismatch';
import { warningsOf } from './warnings';
import { blindFields, hasSent, type WriteLog } from './write-log';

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
    ({ outcome, step: { subject, phase, command } }) =>
      outcome === 'unverified' && subject !== 'constellation' && phase !== 'save' && !isProfileCommand(command),
  );
  const blind = changesIn(blindFields(log), NO_SETTINGS, log.plan.wanted);
  const changed = diffSettings(log.before, log.after);
  const report = {
    outcome: log.outcome === 'verified' && blind.length > 0 ? ('unverified' as const) : log.outcome,
    problem: log.problem,
    leftChanged: log.isCutShort
      ? NO_DIFFERENCES
      : { ...changed, settings: [...changed.settings, ...(log.outcome === 'verified' ? blind : [])] },
    mismatches: log.mismatches,
    unverified: [
      ...doubtful.map(({ step, detail = '' }) => `${describeStep(step)}: ${detail}`),
      ...blind.map(({ label, after }) => `${label}, ${after}: this profile cannot read it back`),
    ],
    kept: changesIn(log.kept, log.after, log.plan.wanted),
    sideEffects: changesIn(log.sideEffects, log.before, log.after),
    stuckLines: stuckLinesOf(log),
    warnings: warningsOf(log),
    lines: [...byLine.values()].sort((a, b) => a.line - b.line),
    saved: log.saveProof !== 'none',
    saveProof: log.saveProof,
    survivedRestart: log.saveProof === 'restart',
    backupId,
  };
  const leftOut =
    leftOutLines.length > 0 ? ` ${countOf(leftOutLines.length, 'line')} that you did not choose stayed unsent.` : '';
  return { ...report, summary: summarize(report, log) + leftOut };
}

function changesIn(fields: readonly Setting[], from: Settings, to: Settings): SettingChange[] {
  return diffSettings(from, withFields(NO_SETTINGS, to, fields)).settings;
}

/** Only where leaving them out could help. A constellation goes whole, and a lock was chosen for a reason. */
function stuckLinesOf({ plan, refusals, mismatches, completed }: WriteLog): number[] {
  if (mismatches.discs.length > 0 || completed.has('save')) return [];
  const isStuck = ({ command, subject }: Step): boolean =>
    refusals.has(command) || (typeof subject === 'object' && mismatches.settings.some(({ id }) => id === subject.id));
  const stuck = stepsIn(plan, 'settings', 'network').filter(isStuck);
  return stuck.some(({ subject }) => subject === 'constellation') ? [] : [...new Set(stuck.map(({ line }) => line))];
}

function resultOf({ command, phase, subject }: Step, log: WriteLog): StepResult {
  if (phase === 'unchanged' || phase === 'skipped') return { outcome: phase };
  const refusal = log.refusals.get(command);
  if (refusal) return { outcome: 'failed', detail: `Refused: ${refusal}` };
  const isDone = log.completed.has(phase);
  // A line that was held back for a damaged session is made good by the repair that follows.
  if (!log.sent.has(command) && !isDone) return { outcome: 'not-sent' };
  if (log.isCutShort) return { outcome: 'unverified', detail: 'sent, but the tracker could not be read afterwards' };
  if (phase === 'save') {
    if (log.saveProof === 'restart') return { outcome: 'verified' };
    return isDone
      ? { outcome: 'unverified', detail: 'only a restart can show that it was stored' }
      : { outcome: 'failed' };
  }
  // The lock has been raised again since.
  if (phase === 'unlock' && isDone && log.before.system.lockMode !== undefined) return { outcome: 'verified' };

  // An apply has no value of its own. It shares the fate of what it applies.
  if (isProfileCommand(command) && !subject && blindFields(log).length === 0)
    return { outcome: log.outcome === 'verified' ? 'verified' : 'failed' };

  const isReadable = (subject === 'constellation' ? log.after.discs : subject?.get(log.after)) !== undefined;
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

type Facts = Omit<WriteReport, 'summary'>;

function summarize(report: Facts, log: WriteLog): string {
  const { outcome, leftChanged, unverified, saved } = report;
  const doubts = unverified.length > 0 ? ` ${countOf(unverified.length, 'command')} could not be verified.` : '';
  const storage = describeStorage(log);
  switch (outcome) {
    case 'verified':
      return `${describeSuccess(report, log)}${doubts}${describeSaving(log)}`;
    case 'unverified':
      return `Sent without an error, but not all of it could be read back.${describeSaving(log)}`;
    case 'restored':
      return `Not written. The tracker holds its previous settings, confirmed by reading them back.${doubts} ${storage}`;
    case 'partial':
      if (isOnlyLockAmiss(log.mismatches) && log.completed.size > 0)
        return `${describeSuccess(report, log)}${doubts}${describeSaving(log)} The tracker did not take the lock.`;
      return `Not written as asked. ${describeLeftovers(leftChanged, log)}${doubts} ${saved ? '' : storage}`.trim();
    case 'unknown':
      return `${log.isCutShort ? describeCut(log) : 'Sent, but the constellation is not verified.'} ${storage}`;
  }
}

function describeStorage(log: WriteLog): string {
  if (hasSent(log, '^K')) return 'The save was not confirmed.';
  if (hasSent(log, 'W')) return 'The factory reset may have erased the saved settings.';
  return log.hasSentLineFeeds || log.mayHaveReset ? 'No save was sent.' : 'Nothing was saved.';
}

function describeLeftovers(changed: WriteReport['leftChanged'], { before, after }: WriteLog): string {
  if (before.discs && !after.discs)
    return 'Its constellation can no longer be read, so it is not known to be the old one.';
  if (!before.discs && after.discs) return 'Its old constellation could not be read, so it could not be put back.';
  if (isSame(changed)) return 'What can be read is as in the backup. What cannot be read could not be put back.';
  return `Compared with the backup, the tracker now has ${summarizeDifferences(changed)}.`;
}

function describeCut(log: WriteLog): string {
  const discs =
    log.hasAppliedDiscs || log.mayHaveReset || hasSent(log, 'W', '^Y')
      ? 'Its constellation may be the old one, the new one or neither.'
      : 'No new constellation was applied.';
  return (
    `The write was cut short and the tracker could not be read back. ${discs} ` +
    'Other settings that were sent may have taken effect. Reconnect and send again.'
  );
}

function describeSuccess({ leftChanged, kept, sideEffects }: Facts, log: WriteLog): string {
  const restarted = log.completed.has('reset') ? 'The tracker restarted. ' : '';
  const exceptions = [
    ...kept.map((change) => ` ${describeKept(change)}: the tracker keeps its own value.`),
    ...sideEffects.map(
      ({ label, before = 'unknown', after }) => ` ${label} changed by itself, from ${before} to ${after}.`,
    ),
  ].join('');
  const changed = {
    ...leftChanged,
    settings: leftChanged.settings.filter(({ id }) => !log.sideEffects.some((field) => field.id === id)),
  };
  const verb = kept.length > 0 ? 'Written and read back' : 'Written and read back equal';
  if (!isSame(changed)) return `${restarted}${verb}: ${summarizeDifferences(changed)}.${exceptions}`;
  if (log.sent.size === 0) return 'There was nothing to change.';
  const onlyStores = [...log.sent].every(({ name }) => ['^K', '^Y', 'MConfigLockMode'].includes(name));
  return `${restarted}${onlyStores ? 'The settings are as they were.' : 'No readable setting changed.'}${exceptions}`;
}

function describeSaving(log: WriteLog): string {
  const isRelocked = log.completed.has('unlock') && log.completed.has('lock') && !!log.after.system.lockMode;
  const relocked = isRelocked ? ' It is locked again.' : '';
  if (log.saveProof === 'restart') return ` Saved, and still there after a restart.${relocked}`;
  if (log.saveProof === 'sent') return ` Saved in the tracker.${relocked}`;
  if (hasSent(log, '^K')) return ` The save was not confirmed.${relocked}`;
  return (changesStoredSettings(log) ? ' Not saved yet: a restart would undo it.' : '') + relocked;
}

/** The lock stores itself, and an action such as MZ leaves nothing to store. */
export function changesStoredSettings({ plan }: WriteLog): boolean {
  return stepsIn(plan, 'settings', 'network', 'serial').some(
    ({ subject, command }) => subject !== undefined || command.name === 'unlisted' || command.name === 'MGP',
  );
}

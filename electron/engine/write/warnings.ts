import { boresightWarning } from '#shared/config/beyond-backup';
import { fieldsSetBy, stepsIn } from '#shared/config/plan';
import { NO_SETTINGS } from '#shared/config/settings';
import { withFields } from '../tracker/read-fields';
import type { WriteLog } from './write-log';

export const WARNINGS = {
  lockUnread:
    'The save was sent, but this tracker does not report its lock, and a locked one ignores a save. ' +
    'Only a restart can show whether it was stored.',
  reset:
    'The tracker lost its settings during the write, as it does when noise turns a query into the factory reset. ' +
    'What a backup holds was sent again, but what the tracker had saved may be gone. Check the cable, and make sure that it is saved.',
  possibleReset:
    'The tracker fell silent during the write. That is mostly a lost byte, but a reset by noise looks the same and ' +
    'erases what was saved. Save once the tracker is as you want it.',
  neverApplied:
    'The new constellation did not take effect while Sextant waited. A very slow tracker could still apply it, and ' +
    'then the old one, which was sent after it. Compare again in a few minutes.',
  radiosNeverShowed:
    'The radios did not show the change while Sextant waited. A very slow tracker could still apply it, and then ' +
    'the old values, which were sent after it. Compare again in a few minutes.',
  restartLeftOut:
    'The tracker was not restarted. Its constellation cannot be read, so a save that did not hold would lose it unseen.',
  restartNotSeen: 'The tracker was not seen to restart, so the restart proves nothing.',
  restartBlind: 'The restart cannot show that the radios were saved, since this profile cannot read them back.',
  leftUnlocked: 'The tracker may have been left unlocked.',
} as const;

/** Those that were noted on the way, and those that follow from how the write ended. */
export function warningsOf(log: WriteLog): string[] {
  const { completed, saveProof, problem, hasSeenReset, mayHaveReset } = log;
  const isSaved = saveProof !== 'none';
  return [
    ...log.warnings,
    completed.has('save') && !isSaved && !problem && WARNINGS.lockUnread,
    hasSeenReset ? WARNINGS.reset : mayHaveReset && !isSaved && WARNINGS.possibleReset,
    mayBeLeftUnlocked(log) && WARNINGS.leftUnlocked,
    warnOfBoresight(log),
    ...warnOfPorts(log),
  ].filter((warning) => typeof warning === 'string');
}

function mayBeLeftUnlocked({ plan, sent, completed, isCutShort, before, after }: WriteLog): boolean {
  const wasUnlocked = stepsIn(plan, 'unlock').some(({ command }) => sent.has(command));
  const isLockAsBefore = !isCutShort && after.system.lockMode === before.system.lockMode;
  return wasUnlocked && stepsIn(plan, 'lock').length > 0 && !completed.has('lock') && !isLockAsBefore;
}

/** A port that holds what it was sent can still be without its device. */
function warnOfPorts({ outcome, plan, ports }: WriteLog): string[] {
  if (outcome !== 'verified') return [];
  const sentIds = fieldsSetBy(stepsIn(plan, 'settings')).map(({ id }) => id);
  return ports.flatMap(({ port, channel, reportedChannel = channel, status }) => {
    if (channel === undefined || !sentIds.includes(`radio.port.${port}`)) return [];
    if (reportedChannel !== channel) return [`Port ${port} still reports channel ${String(reportedChannel)}.`];
    return status === 'ok' || status === 'unknown' ? [] : [`Port ${port} reports "${status}".`];
  });
}

/** A reference reads back equal whether or not the station has been boresighted to it. */
function warnOfBoresight({ outcome, plan }: WriteLog): string | undefined {
  if (outcome !== 'verified') return undefined;
  const boresighted = plan.steps.flatMap(({ command }) =>
    command.name === 'B' || command.name === 'MB' ? [command.station] : [],
  );
  const references = plan.steps.flatMap(({ command, subject }) =>
    command.name === 'G' && typeof subject === 'object' && !boresighted.includes(command.station) ? [subject] : [],
  );
  return boresightWarning(withFields(NO_SETTINGS, plan.wanted, references));
}

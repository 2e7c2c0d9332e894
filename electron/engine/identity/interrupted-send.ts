import type { InterruptedSend } from '#shared/api/connection';
import { diffSettings, isSame, summarizeDifferences, type Differences } from '#shared/config/diff';
import { systemField } from '#shared/config/fields';
import type { Settings } from '#shared/config/settings';
import { mayBeUnderWay, type PendingWrite } from './pending-writes';
import { asStored, settingsIn } from './stored-settings';

const LOCK = systemField('lockMode');

/** Compares what the tracker holds with both ends of a send that was cut short. */
export function explainSend(pending: PendingWrite, reading: Settings, isObserveOnly: boolean): InterruptedSend {
  const { title, time, backupId } = pending;
  const held = asStored(reading);
  const [before, wanted] = [settingsIn(pending.before), settingsIn(pending.wanted)];
  const fromBackup = changesSince(before, held);
  const fromWanted = changesSince(wanted, held);
  const holds = held.discs ? whichIsHeld(fromBackup, fromWanted) : 'unknown';
  const isLeftUnlocked = LOCK.get(held) === 0 && [before, wanted].some((settings) => LOCK.get(settings));
  const isUnderWay = mayBeUnderWay(pending);

  const againstBackup = `Against the backup: ${summarizeDifferences(fromBackup)}.`;
  const againstWanted = `Against what was wanted: ${summarizeDifferences(fromWanted)}.`;
  const findings = {
    before: ['The tracker holds what it held before.', 'Send it again if you still want it.'],
    wanted: [`The tracker holds what was sent. ${againstBackup}`, 'It may not be saved: save it to keep it.'],
    neither: [
      `The tracker holds neither what it held before nor what was sent. ${againstBackup} ${againstWanted}`,
      'Do not save it. Send it again, or restore the backup.',
    ],
    unknown: [
      'The constellation cannot be read, so what the tracker holds is unknown.',
      'Do not save it. Send it again, or restore the backup.',
    ],
  };
  const sentences = [
    ...findings[holds],
    isLeftUnlocked && 'It was left unlocked: lock it again.',
    LOCK.get(held) === undefined && 'Its lock cannot be read.',
    isUnderWay && 'The Sextant that sent it is still running, and may not have finished.',
    isObserveOnly && 'This reading may include discs that were never applied: connect without observe-only to be sure.',
  ];
  return {
    title,
    time,
    backupId,
    holds,
    isLeftUnlocked,
    isSettled: (holds === 'before' || holds === 'wanted') && !isLeftUnlocked && !isUnderWay && !isObserveOnly,
    explanation: sentences.filter(Boolean).join(' '),
  };
}

/** The lock is reported by itself, and a value that was never read cannot have changed. */
function changesSince(earlier: Settings, held: Settings): Differences {
  const { settings, discs } = diffSettings(earlier, LOCK.set(held, undefined));
  return { settings: settings.filter(({ before }) => before !== undefined), discs };
}

function whichIsHeld(fromBackup: Differences, fromWanted: Differences): 'before' | 'wanted' | 'neither' {
  if (isSame(fromBackup)) return 'before';
  return isSame(fromWanted) ? 'wanted' : 'neither';
}

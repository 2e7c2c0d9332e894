import { SextantError } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import {
  diffDiscs,
  diffSettings,
  summarizeDifferences,
  type Differences,
  type SettingChange,
} from '#shared/config/diff';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { withFields } from '../tracker/read-fields';
import type { Verdict } from './verifier';

const MAX_SETTINGS_NAMED = 5;

export function mismatchesOf(
  { held, failed, discs }: Pick<Verdict, 'held' | 'failed' | 'discs'>,
  wanted: Settings,
): Differences {
  return {
    settings: diffSettings(held, withFields(NO_SETTINGS, wanted, failed)).settings,
    discs: discs === 'different' ? diffDiscs(held.discs ?? held.unprovedDiscs ?? [], wanted.discs ?? []) : [],
  };
}

/** "Station 1 compass is Full, not Off". */
export function describeKept({ label, before, after }: SettingChange): string {
  return before === undefined ? `${label} can no longer be read` : `${label} is ${before}, not ${after}`;
}

export function isOnlyLockAmiss({ settings, discs }: Differences): boolean {
  return discs.length === 0 && settings.length === 1 && settings[0]?.id === 'system.lockMode';
}

export function mismatchError({ settings, discs }: Differences, verdict: Verdict, start: Settings): SextantError {
  const faults = settings.slice(0, MAX_SETTINGS_NAMED).map(describeKept);
  if (settings.length > MAX_SETTINGS_NAMED)
    faults.push(`and ${countOf(settings.length - MAX_SETTINGS_NAMED, 'more setting')}`);
  if (verdict.discs === 'different') {
    const stillToDo = summarizeDifferences({ settings: [], discs });
    if (!verdict.held.discs) faults.push('its constellation cannot be read whole');
    else if (start.discs && diffDiscs(start.discs, verdict.held.discs).length === 0)
      faults.push('it still holds its old constellation');
    else faults.push(`it holds ${countOf(verdict.held.discs.length, 'disc')} (still to do: ${stillToDo})`);
  }
  if (isOnlyLockAmiss({ settings, discs }))
    return new SextantError('not-written', `${faults.join()}.`, 'Check the cable, and set the lock again.');
  const remedy =
    verdict.discs === 'different'
      ? 'Check the cable, and that the tracker is not locked and has room for this many discs.'
      : 'This tracker may not take that value, or may be locked. Send without that line, or check the cable.';
  return new SextantError('not-written', `The tracker did not read back as sent: ${faults.join('; ')}.`, remedy);
}

export function unreadDiscsError({ unprovedDiscs = [] }: Settings): SextantError {
  const heard =
    unprovedDiscs.length > 0
      ? `The ${countOf(unprovedDiscs.length, 'disc')} that it lists agree, but nothing shows where its list ends.`
      : 'It lists no discs at all.';
  return new SextantError(
    'unsupported',
    `The constellation was sent, but this tracker's cannot be read back. ${heard}`,
    'Check that the stations track everywhere, and then save by sending ^K alone.',
  );
}

export function possibleRestartError(): SextantError {
  return new SextantError(
    'unsupported',
    'The tracker fell silent during the write, and may have restarted. Its discs cannot be read to see if they are still there.',
    'Check that the stations track everywhere, and then save by sending ^K alone.',
  );
}

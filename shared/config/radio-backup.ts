import { SIMULATOR_FIRMWARE, type Profile } from '../wireless/profile';
import type { RadioState } from '../wireless/radio-state';
import { mayHideSecondDevice } from '../wireless/unread-values';
import { asSettings, radioCommands, settableFields } from './profile-commands';
import { needsApply, radioFieldsOf, radioSettingsOf } from './radio-fields';
import { writeScript } from './script-writer';

/** The part of a backup that only a profile can read and restore. */
export interface RadioBackup {
  /** Follows the script of the other settings. */
  script: string;
  /** What it cannot bring back. */
  lacks: string[];
  warnings: string[];
}

export const NO_RADIO_BACKUP: RadioBackup = { script: '', lacks: ['radio set-up', 'ultrasonic volume'], warnings: [] };

export function radioBackupOf(state: RadioState, profile: Profile | undefined): RadioBackup {
  // Any program may load a script into a real tracker, so the simulator's invented commands stay out of it.
  if (profile?.firmware === SIMULATOR_FIRMWARE) return NO_RADIO_BACKUP;
  const settings = asSettings(radioSettingsOf(state));
  const fields = settableFields(settings, profile);
  const gaps = radioFieldsOf(settings).filter(({ id }) => !fields.some((field) => field.id === id));
  const gapLabels = gaps.map(({ label }) => label);
  const hasPorts = state.ports !== undefined && !gaps.some(({ id }) => id.startsWith('radio.port'));
  const hasMode = fields.some(({ id }) => id === 'radio.mode');
  const mayBeShared = state.ports?.some((port) => mayHideSecondDevice(port, profile));
  return {
    script: writeScript(radioCommands(settings, fields, profile)),
    lacks: [
      !hasPorts && 'radio set-up',
      hasPorts && mayBeShared && 'second device of a shared receiver',
      hasPorts && !hasMode && 'wireless mode',
      fields.every(needsApply) && 'ultrasonic volume',
    ].filter((name) => typeof name === 'string'),
    warnings: gaps.length > 0 ? [`The profile has no command to restore: ${gapLabels.join(', ')}.`] : [],
  };
}

import { planScript } from '#shared/config/plan';
import { discsOf, readScript } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { isSessionEdit } from '#shared/config/effects';

/** The settings that a backup describes. */
export function settingsIn(backup: string): Settings {
  const script = readScript(backup);
  const settings = script.statements.filter(({ command }) => command.name === 'unlisted' || !isSessionEdit(command));
  return { ...planScript(settings, NO_SETTINGS).wanted, discs: discsOf(script) };
}

/** A reading with the rounding and the gaps of a backup, so that the two can be compared. */
export function asStored(settings: Settings): Settings {
  return { ...settingsIn(settingsToScript({ ...settings, discs: undefined })), discs: settings.discs };
}

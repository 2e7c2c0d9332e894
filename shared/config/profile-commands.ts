import { hasCode } from '../common/errors';
import type { Sendable, UnlistedCommand } from '../protocol/commands';
import { commandsFor, type Profile } from '../wireless/profile';
import type { Setting } from './fields';
import { needsApply, radioFieldsOf } from './radio-fields';
import { NO_SETTINGS, type RadioSettings, type Settings } from './settings';

/** An unpublished command whose meaning a profile gives. It needs no confirming, and can be verified and undone. */
export interface ProfileCommand extends UnlistedCommand {
  /** The one setting that it sets, perhaps together with its neighbours. */
  effect: RadioSettings | 'apply';
}

export function isProfileCommand(sent: Sendable): sent is ProfileCommand {
  return 'effect' in sent;
}

export function asSettings(radios: RadioSettings): Settings {
  return { ...NO_SETTINGS, radios };
}

export function applyCommands(profile: Profile | undefined): ProfileCommand[] {
  return profile?.commands.apply ? commandsFor('apply', profile).map((sent) => ({ ...sent, effect: 'apply' })) : [];
}

/** Throws unless the profile can set it. */
export function commandsToSet(field: Setting, settings: Settings, profile: Profile | undefined): ProfileCommand[] {
  const effect = field.set(NO_SETTINGS, field.get(settings)).radios ?? {};
  return expand(effect, profile).map((sent) => ({ ...sent, effect }));
}

function expand({ mode, volume, ports = {} }: RadioSettings, profile: Profile | undefined): UnlistedCommand[] {
  if (mode) return commandsFor(`${mode}Mode`, profile);
  if (volume !== undefined) return commandsFor('setVolume', profile, { volume });
  return Object.entries(ports).flatMap(([port, setting]) => {
    if (!setting) return [];
    const [linkId = 0, linkId2] = setting.linkIds;
    const { channel } = setting;
    const abilityToSet = linkId2 === undefined ? 'setPort' : 'setSharedPort';
    const ability = channel === undefined ? 'clearPort' : abilityToSet;
    return commandsFor(ability, profile, { port: Number(port), channel, linkId, linkId2 });
  });
}

/** Sets these fields and applies them. The apply comes last, since the tracker may not listen for a minute after it. */
export function radioCommands(
  settings: Settings,
  fields: readonly Setting[],
  profile: Profile | undefined,
): ProfileCommand[] {
  const commands = fields.flatMap((field) => commandsToSet(field, settings, profile));
  return fields.some(needsApply) ? [...commands, ...applyCommands(profile)] : commands;
}

/** The radio settings that have a value here, and that the profile has commands for. */
export function settableFields(settings: Settings, profile: Profile | undefined): Setting[] {
  return radioFieldsOf(settings).filter((field) => {
    try {
      return commandsToSet(field, settings, profile).length > 0;
    } catch (error) {
      if (hasCode(error, 'unsupported', 'bad-input')) return false;
      throw error;
    }
  });
}

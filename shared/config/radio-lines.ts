import { formatCommand } from '../protocol/commands';
import { PORT_COUNT } from '../wireless/plan';
import type { Ability, Profile } from '../wireless/profile';
import { VOLUME_NAMES } from '../wireless/radio-state';
import { matchTemplate, type Values } from '../wireless/template';
import {
  applyCommands,
  asSettings,
  commandsToSet,
  isProfileCommand,
  settableFields,
  type ProfileCommand,
} from './profile-commands';
import type { Statement } from './script';
import type { PortSetting, RadioSettings } from './settings';

type Meaning = (values: Values) => RadioSettings;

function onPort({ port = 0 }: Values, setting: PortSetting): RadioSettings {
  return port >= 1 && port <= PORT_COUNT ? { ports: { [port]: setting } } : {};
}

const tuned: Meaning = (values) => {
  const linkIds = [values.linkId ?? 0, values.linkId2 ?? 0].filter((id) => id > 0);
  return onPort(values, { channel: values.channel, linkIds });
};

/** A clear may be spelled like a setting with zeros in it, so it is tried first. */
const MEANINGS: [Ability, Meaning][] = [
  ['normalMode', () => ({ mode: 'normal' })],
  ['anonymousMode', () => ({ mode: 'anonymous' })],
  ['setVolume', ({ volume = -1 }) => (volume in VOLUME_NAMES ? { volume } : {})],
  ['clearPort', (values) => onPort(values, { linkIds: [] })],
  ['setSharedPort', tuned],
  ['setPort', tuned],
];

/** Gives their meaning to the lines of a script that are, to the letter, what this profile would send. */
export function recogniseRadioLines(statements: readonly Statement[], profile: Profile): Statement[] {
  const result = [...statements];
  for (const [index, { command }] of result.entries()) {
    if (command.name !== 'unlisted' || isProfileCommand(command)) continue;
    const textAt = (offset: number): string => {
      const next = result[index + offset]?.command;
      return next && !isProfileCommand(next) ? formatCommand(next) : '';
    };
    const run = candidatesAt(textAt, profile).find(
      (commands) => commands.length > 0 && commands.every(({ text }, offset) => text === textAt(offset)),
    );
    for (const [offset, sent] of (run ?? []).entries())
      result[index + offset] = { line: statements[index + offset]?.line ?? 0, command: sent };
  }
  return result;
}

function candidatesAt(textAt: (offset: number) => string, profile: Profile): ProfileCommand[][] {
  const settings = MEANINGS.flatMap(([ability, meaningOf]) => {
    const matches = profile.commands[ability]?.map((template, offset) => matchTemplate(template, textAt(offset)));
    if (!matches?.every((match) => match !== undefined)) return [];
    const values = matches.reduce<Values>((all, match) => ({ ...all, ...match.values }), { port: profile.onlyPort });
    const wanted = asSettings(meaningOf(values));
    return settableFields(wanted, profile).map((field) => commandsToSet(field, wanted, profile));
  });
  return [...settings, applyCommands(profile)];
}

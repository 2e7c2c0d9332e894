import { numberDiscs, type Disc, type NumberedDisc } from '../protocol/disc';
import { command, formatCommand, type Command, type Sendable } from '../protocol/commands';
import { validateField } from './field-help';
import { commandFor, fieldsOf, type Field } from './fields';
import type { Settings } from './settings';

/** Commands only, with CRLF, so that ISDEMO and lab loaders can send it line by line. */
export function writeScript(commands: readonly Sendable[]): string {
  return commands.map((each) => `${formatCommand(each)}\r\n`).join('');
}

/** Replaces the whole constellation. Discs that have slots keep them, since a later script may name one. */
export function constellationCommands(discs: readonly (Disc | NumberedDisc)[]): Command[] {
  const numbered = discs.every((disc) => 'number' in disc) ? discs : numberDiscs(discs);
  return [
    command('MCC'),
    ...numbered.map(({ number, position, normal, id }) => command('MCF', number, ...position, ...normal, id)),
    command('MCe'),
  ];
}

/** Leaves out a value that no valid command can set, since one bad line would make the whole script unusable. */
export function fieldCommands(settings: Settings, fields: readonly Field[]): Command[] {
  return fields.flatMap((field) => {
    const value = field.get(settings);
    // No command is known to take an address away again.
    const isUnset = value === undefined || (field.id === 'system.ipAddress' && value === field.spec.factory);
    return isUnset || validateField(field, value) ? [] : [commandFor(field, value)];
  });
}

/** What a backup of these settings lacks, although a tracker normally reports it. */
export function gapsInBackup(settings: Settings): string[] {
  const isMissing = (field: Field): boolean =>
    field.get(settings) === undefined || validateField(field, field.get(settings)) !== undefined;
  const fields = fieldsOf(settings).filter(
    (field) => field.spec.read && (!field.station || settings.stations[field.station]?.enabled) && isMissing(field),
  );
  return [...(settings.discs ? [] : ['The constellation']), ...fields.map(({ label }) => label)];
}

export function settingsToScript(settings: Settings): string {
  return writeScript([
    ...(settings.discs ? constellationCommands(settings.discs) : []),
    ...fieldCommands(settings, fieldsOf(settings)),
  ]);
}

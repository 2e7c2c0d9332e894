import { numberDiscs, type Disc } from '../protocol/disc';
import { command, formatCommand, type Command, type Sendable } from '../protocol/commands';
import { commandFor, fieldsOf, type Field } from './fields';
import type { Settings } from './settings';

/** Commands only, with CRLF, so that ISDEMO and lab loaders can send it line by line. */
export function writeScript(commands: readonly Sendable[]): string {
  return commands.map((each) => `${formatCommand(each)}\r\n`).join('');
}

/** Replaces the whole constellation. */
export function constellationCommands(discs: readonly Disc[]): Command[] {
  const entries = numberDiscs(discs).map(({ number, position, normal, id }) =>
    command('MCF', number, ...position, ...normal, id),
  );
  return [command('MCC'), ...entries, command('MCe')];
}

export function fieldCommands(settings: Settings, fields: readonly Field[]): Command[] {
  return fields.flatMap((field) => {
    const value = field.get(settings);
    // No command is known to take an address away again.
    const isUnset = value === undefined || (field.id === 'system.ipAddress' && value === field.spec.factory);
    return isUnset ? [] : [commandFor(field, value)];
  });
}

export function settingsToScript(settings: Settings): string {
  return writeScript([
    ...(settings.discs ? constellationCommands(settings.discs) : []),
    ...fieldCommands(settings, fieldsOf(settings)),
  ]);
}

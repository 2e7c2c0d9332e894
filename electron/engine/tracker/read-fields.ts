import { sameValue, type Field, type Setting } from '#shared/config/fields';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { command, formatCommand, stationCommand, type Command } from '#shared/protocol/commands';
import type { Operation } from '../runtime/operation-control';
import { ask, type Care } from './ask';
import type { Channel } from './channel';

export const LIST_STATIONS = stationCommand('l', '*');

/** A field that the tracker does not report, or that is newer than its firmware, stays undefined. */
export async function readFields(
  channel: Channel,
  fields: readonly Field[],
  care: Care,
  operation: Operation,
): Promise<Settings> {
  const known = fields.flatMap(queryFor).filter((query) => channel.knows(query));
  const queries = new Map(known.map((query) => [formatCommand(query), query]));
  const answers = await ask(channel, [...queries.values()], care, operation);
  const replies = [...answers.values()].flat();
  return fields.reduce((settings, field) => {
    const value = field.spec.read?.fromReplies(replies, field.station ?? 1);
    return value === undefined ? settings : field.set(settings, value);
  }, NO_SETTINGS);
}

/** One answer that equals the expected value confirms itself. Any other might be noise, and must come twice. */
export async function readAgainst(
  channel: Channel,
  fields: readonly Field[],
  expected: Settings,
  operation: Operation,
): Promise<Settings> {
  const foreseen = fields.filter((field) => field.get(expected) !== undefined);
  const first = await readFields(channel, foreseen, 'once', operation);
  const isConfirmed = (field: Field): boolean =>
    field.get(first) !== undefined && sameValue(field, field.get(first), field.get(expected));
  const open = fields.filter((field) => !isConfirmed(field));
  const second = await readFields(channel, open, 'confirmed', operation);
  return withFields(withFields(NO_SETTINGS, first, fields.filter(isConfirmed)), second, open);
}

/** `settings` with the values that `source` has for these fields. */
export function withFields(settings: Settings, source: Settings, fields: readonly Setting[]): Settings {
  return fields
    .filter((field) => field.get(source) !== undefined)
    .reduce((merged, field) => field.set(merged, field.get(source)), settings);
}

function queryFor({ spec: { read }, station }: Field): Command[] {
  if (!read) return [];
  if (read.query === 'l') return [LIST_STATIONS];
  return [station === undefined ? command(read.query) : stationCommand(read.query, station)];
}

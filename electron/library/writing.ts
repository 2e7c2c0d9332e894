import * as z from 'zod';
import type { Api } from '#shared/api/contract';
import type { Review, WriteReport } from '#shared/api/scripts';
import { badInput, SextantError } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import { validateField } from '#shared/config/field-help';
import { commandFor, stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { writeScript } from '#shared/config/script-writer';
import { isQuery, type Command } from '#shared/protocol/commands';
import { MAX_STATION } from '#shared/protocol/station';
import { parseArgument } from './parse-argument';
import type { SettingsChange } from './settings-types';
import type { WriteOptions } from './tracker-types';

const VALUES = z.looseObject({}).optional();
const CHANGE = z.looseObject({ system: VALUES, stations: z.record(z.string(), VALUES).optional() });

export function checkStation(station: number): void {
  if (!Number.isInteger(station) || station < 1 || station > MAX_STATION)
    throw badInput(`A station is a whole number from 1 to ${MAX_STATION}.`);
}

/** Unlike a backup, it refuses what it cannot express instead of leaving it out. */
export function scriptFor(change: SettingsChange): string {
  const { system = {}, stations = {}, ...others } = parseArgument(CHANGE, change, 'change');
  const [stray] = Object.keys(others);
  if (stray) throw badInput(`"${printable(stray, 40)}" cannot be configured.`, 'Give only system and stations.');
  const commands = Object.entries(stations).flatMap(([station, values = {}]) => {
    checkStation(Number(station));
    return commandsFor(values, `station.${Number(station)}`, stationFields(Number(station)));
  });
  commands.push(...commandsFor(system, 'system', SYSTEM_FIELDS));
  if (commands.length === 0) throw badInput('The change names no setting.');
  return writeScript(commands);
}

function commandsFor(values: object, prefix: string, fields: readonly Field[]): Command[] {
  const wanted = new Map<string, unknown>(Object.entries(values).map(([key, value]) => [`${prefix}.${key}`, value]));
  const stray = [...wanted.keys()].find((id) => !fields.some((field) => field.id === id));
  if (stray) throw badInput(`There is no setting ${printable(stray, 60)}.`);
  return fields.flatMap((field) => {
    const value = wanted.get(field.id);
    if (value === undefined) return [];
    const fault = validateField(field, value) ?? (isQuery(commandFor(field, value)) ? 'It needs a value.' : undefined);
    if (fault) throw badInput(`${field.id} cannot be set to that. ${fault}`);
    return [commandFor(field, value)];
  });
}

/** A write that is cancelled rejects, with what the tracker holds now. Any other failure is in the report. */
export async function sendReviewed(api: Api, review: Review, options: WriteOptions): Promise<WriteReport> {
  const { save = false, restart, unlock, allow = [] } = options;
  const report = await api.call('scripts.send', {
    reviewId: review.id,
    chosenLines: review.guarded.filter(({ hazard }) => allow.includes(hazard)).map(({ line }) => line),
    confirmed: review.confirmations.map(({ kind }) => kind).filter((kind) => allow.includes(kind)),
    save,
    restart,
    unlock,
  });
  if (report.problem?.code === 'cancelled') throw failureOf(report);
  return report;
}

/** Rejects unless all of it is sent, and nothing fails. */
export async function sendWhole(api: Api, review: Review, options: WriteOptions): Promise<WriteReport> {
  if ('dryRun' in options && options.dryRun) throw badInput('Only send and sendFile have a dry run.');
  const withheld = review.guarded.find(({ hazard }) => !options.allow?.includes(hazard));
  if (withheld)
    throw badInput(
      `Nothing was sent, because ${withheld.text} needs permission. ${withheld.consequence}`,
      `To go ahead, add '${withheld.hazard}' to allow.`,
    );
  const report = await sendReviewed(api, review, options);
  if (report.problem || report.outcome !== 'verified') throw failureOf(report);
  return report;
}

function failureOf({ problem, summary }: WriteReport): SextantError {
  const message = problem ? `${problem.message} ${summary}` : summary;
  return new SextantError(problem?.code ?? 'not-written', message, problem?.remedy);
}

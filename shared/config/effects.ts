import { ORIGIN, vec3At } from '../common/vector';
import type { NumberedDisc } from '../protocol/disc';
import { isQuery, type Command } from '../protocol/commands';
import { stationField, stationFields, SYSTEM_FIELDS, type Field } from './fields';
import type { Settings } from './settings';

export interface Assignment {
  field: Field;
  value: unknown;
}

/** The setting that a command changes, if any. Constellation edits wait for MCe: see `editDiscs`. */
export function assignmentOf(sent: Command, settings: Settings): Assignment | undefined {
  if (isQuery(sent) || sent.station === '*') return undefined;
  if (sent.station !== undefined && boresightAction(sent, settings) === 'unboresight') {
    return { field: stationField(sent.station, 'boresightReferenceDeg'), value: ORIGIN };
  }
  for (const field of sent.station === undefined ? SYSTEM_FIELDS : stationFields(sent.station)) {
    const value = field.spec.fromCommand(sent, field.get(settings));
    if (value !== undefined) return { field, value };
  }
  return undefined;
}

/** Each compatibility mode has one working pair of boresight commands. The other pair does nothing (guide p65). */
export const BORESIGHT_COMMANDS = {
  fastrak: { boresight: 'B', unboresight: 'b' },
  'firmware-2': { boresight: 'MB', unboresight: 'Mb' },
} as const;

export function boresightAction({ name }: Command, settings: Settings): 'boresight' | 'unboresight' | undefined {
  const pair = BORESIGHT_COMMANDS[settings.system.boresightMode ?? 'firmware-2'];
  if (name === pair.boresight) return 'boresight';
  return name === pair.unboresight ? 'unboresight' : undefined;
}

/** True for commands that the tracker holds back until MCe. */
export function isSessionEdit(sent: Command): boolean {
  return ['MCF', 'MCf', 'MCC', 'MCI', 'MCi'].includes(sent.name) && !isQuery(sent);
}

/** The constellation that a configuration session holds after one more command. */
export function editDiscs(discs: readonly NumberedDisc[], { name, args }: Command): readonly NumberedDisc[] {
  const values = args.map(Number);
  const [number = 0] = values;
  if (name === 'MCC') return [];
  if (name === 'MCf') return discs.filter((disc) => disc.number !== number || disc.id !== values[1]);
  if (name !== 'MCF') return discs;
  const disc = { number, id: values[7] ?? 0, position: vec3At(values, 1), normal: vec3At(values, 4) };
  return [...discs.filter((other) => other.number < number), disc, ...discs.filter((other) => other.number > number)];
}

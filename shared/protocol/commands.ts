import { badInput } from '../common/errors';
import { fixed, parseDecimal, round } from '../common/numbers';
import { printable } from '../common/text';
import { commandSyntax, describeParameter } from './command-help';
import type { Argument, CommandSpec, Hazard, Parameter } from './command-spec';
import { COMMAND_NAMES, COMMANDS, type CommandName } from './command-table';
import { decodeStation, encodeStation } from './station';

export interface Command {
  name: CommandName;
  station?: number | '*';
  /** In the units of the wire. */
  args: readonly Argument[];
}

/** An `M...` line that is not in the table. It is sent only once the user has confirmed it. */
export interface UnlistedCommand {
  name: 'unlisted';
  text: string;
}

/** All that can reach the wire. */
export type Sendable = Command | UnlistedCommand;

/** The Fastrak error codes of guide p127, without their sign. */
export const CommandFault = { missingField: 1, notNumeric: 2, outOfRange: 3, invalid: 99 } as const;
type FaultCode = (typeof CommandFault)[keyof typeof CommandFault];

export type ParsedCommand = { ok: true; command: Command } | { ok: false; fault: FaultCode; message: string };

const LONGEST_NAME_FIRST = [...COMMAND_NAMES].sort((a, b) => b.length - a.length);
const UNLISTED_SYNTAX = /^M[A-Za-z][A-Za-z0-9 ,.:;=_/|+*-]{0,118}$/;

export function command(name: CommandName, ...args: readonly Argument[]): Command {
  return { name, args };
}

export function stationCommand(name: CommandName, station: number | '*', ...args: readonly Argument[]): Command {
  return { name, station, args };
}

/** The table entry that `text` starts with, if any. */
export function matchCommandName(text: string): CommandName | undefined {
  return LONGEST_NAME_FIRST.find((name) => text.startsWith(name));
}

/** True when it only asks. Observe-only connections send nothing else. */
export function isQuery(sendable: Sendable): boolean {
  if (sendable.name === 'unlisted') return false;
  const { reply, queryArguments = 0 } = COMMANDS[sendable.name];
  return reply !== undefined && sendable.args.length <= queryArguments;
}

export function hazardOf(sendable: Sendable): Hazard | 'unlisted' | undefined {
  if (sendable.name === 'unlisted') return 'unlisted';
  return isQuery(sendable) ? undefined : COMMANDS[sendable.name].hazard;
}

/** Accepts `text` only if the firmware must take it as one whole `M` command that the table does not forbid or list. */
export function unlistedCommand(text: string): UnlistedCommand | undefined {
  if (!UNLISTED_SYNTAX.test(text) || parseCommand(text).ok) return undefined;
  const name = matchCommandName(text);
  return name && COMMANDS[name].hazard ? undefined : { name: 'unlisted', text };
}

/** Reads one command without its terminator. Padding and trailing empty fields are allowed, as on the wire. */
export function parseCommand(text: string): ParsedCommand {
  const name = matchCommandName(text);
  if (!name) return { ok: false, fault: CommandFault.invalid, message: `"${printable(text, 40)}" is not a command` };
  const spec = COMMANDS[name];
  const refuse = (fault: FaultCode, problem: string): ParsedCommand => ({
    ok: false,
    fault,
    message: `${name}: ${problem}`,
  });

  const fields = text
    .slice(name.length)
    .split(',')
    .map((field) => field.trim());
  while (fields.at(-1) === '') fields.pop();

  let station: Command['station'];
  if (spec.station === 'required' || (spec.station === 'any' && fields.length > 0)) {
    const field = fields.shift() ?? '';
    station = spec.station === 'any' && field === '*' && fields.length === 0 ? '*' : decodeStation(field);
    if (station === undefined) {
      const found = field ? `"${printable(field, 20)}" is not a station` : 'the station is missing';
      return refuse(CommandFault.missingField, `${found} (use 1-9, then A for 10)`);
    }
  }

  const parameters = spec.parameters ?? [];
  if (!acceptedCounts(spec).includes(fields.length)) {
    const fault = fields.length < parameters.length ? CommandFault.missingField : CommandFault.invalid;
    const found = fields.length === 1 ? '1 value' : `${fields.length} values`;
    return refuse(fault, `found ${found}, but the form is ${commandSyntax(name)}`);
  }

  const args: Argument[] = [];
  for (const [index, parameter] of parameters.slice(0, fields.length).entries()) {
    const field = fields[index] ?? '';
    const value = parseArgument(field, parameter);
    if (value === undefined) {
      const wanted = `${parameter.name} must be ${describeParameter(parameter)}`;
      if (field === '') return refuse(CommandFault.missingField, `${wanted}, but it is empty`);
      const fault = parseDecimal(field) === undefined ? CommandFault.notNumeric : CommandFault.outOfRange;
      return refuse(fault, `${wanted}, not "${printable(field, 20)}"`);
    }
    args.push(value);
  }

  const broken = args.length > 0 ? spec.check?.(args) : undefined;
  if (broken) return refuse(CommandFault.outOfRange, broken);
  return { ok: true, command: station === undefined ? { name, args } : { name, station, args } };
}

function acceptedCounts({ counts, parameters = [], reply }: CommandSpec): readonly number[] {
  return counts ?? (reply ? [0, parameters.length] : [parameters.length]);
}

function parseArgument(field: string, parameter: Parameter): Argument | undefined {
  const number = parseDecimal(field);
  switch (parameter.kind) {
    case 'choice':
      return parameter.choices.find((option) => option === (number ?? field));
    case 'address': {
      const octets = /^\d{1,3}(\.\d{1,3}){3}$/.test(field) ? field.split('.').map(Number) : [];
      return octets.length > 0 && octets.every((octet) => octet <= 255) ? octets.join('.') : undefined;
    }
    case 'integer':
      if (parameter.words?.includes(field)) return field;
      return Number.isInteger(number) ? within(number, parameter) : undefined;
    case 'decimal':
      return number === undefined ? undefined : within(round(number, parameter.decimals), parameter);
  }
}

function within(value: number | undefined, { min, max }: { min: number; max: number }): number | undefined {
  return value !== undefined && value >= min && value <= max ? value : undefined;
}

/** The command as a script shows it. */
export function formatCommand(sendable: Sendable): string {
  if (sendable.name === 'unlisted') return sendable.text;
  const { name, station, args } = sendable;
  const fields = args.map((value, index) => {
    const parameter = COMMANDS[name].parameters?.[index];
    return parameter?.kind === 'decimal' ? fixed(Number(value), parameter.decimals) : String(value);
  });
  if (station !== undefined) fields.unshift(station === '*' ? station : encodeStation(station));
  return name + fields.join(',');
}

/** The bytes of a command, one a character. It is validated again here, because this is the last step before the wire. */
export function encodeCommand(sendable: Sendable, lineEnd = '\r\n'): string {
  const text = formatCommand(sendable);
  if (sendable.name === 'unlisted') {
    if (!unlistedCommand(text)) throw badInput(`"${printable(text, 40)}" cannot be sent as one unlisted command.`);
    return text + lineEnd;
  }
  const parsed = parseCommand(text);
  if (!parsed.ok) throw badInput(`${parsed.message}.`);
  // MB with station F spells MBF, which is another command.
  if (parsed.command.name !== sendable.name) throw badInput(`The tracker would read ${text} as another command.`);
  if (text.startsWith('^')) return String.fromCharCode(text.charCodeAt(1) - 64);
  return COMMANDS[sendable.name].immediate ? text : text + lineEnd;
}

/** The command that this byte is by itself at the start of a line, if any. */
export function immediateCommand(character: string): Command | undefined {
  const code = character.charCodeAt(0);
  const name = matchCommandName(code < 32 ? `^${String.fromCharCode(code + 64)}` : character);
  return name && COMMANDS[name].immediate ? command(name) : undefined;
}

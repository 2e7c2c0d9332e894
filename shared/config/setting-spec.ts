import type { CommandName } from '../protocol/command-table';
import { command, type Command } from '../protocol/commands';
import { repliesOfKind, type Reply, type ReplyKind, type ReplyValue } from '../protocol/replies';

/** All that Sextant knows about one setting. Commands here carry no station; the caller adds it. */
export interface SettingSpec<Value> {
  label: string;
  help: string;
  factory: Value;
  /** Absent where no source describes a query, so that a write cannot be verified. */
  read?: Reader<Value>;
  toCommand(value: Value): Command;
  /** The value after `sent`, or undefined if that command does not concern this setting. */
  fromCommand(sent: Command, previous: Value | undefined): Value | undefined;
  /** Equal within the precision of the reply. The default is strict equality. */
  equal?(a: Value, b: Value): boolean;
  describe(value: Value): string;
  /** For a setting with a few named values. */
  options?: readonly Option<Value>[];
  /** Whether the guide lets the tracker settle on `held` when sent `wanted`. That is reported, and is no failure. */
  mayDiffer?(held: Value, wanted: Value, previous: Value | undefined): boolean;
  /** Whether two readings may differ like this by themselves, because the tracker reports what it measures. */
  mayDrift?(a: Value, b: Value): boolean;
  /** What the review says about a value that the tracker accepts but may not keep. */
  caution?(value: Value): string | undefined;
}

export interface Reader<Value> {
  query: CommandName;
  fromReplies(replies: readonly Reply[], station: number): Value | undefined;
}

export interface Option<Value> {
  value: Value;
  label: string;
  command: Command;
}

type Behaviour<Value> = Pick<SettingSpec<Value>, 'toCommand' | 'fromCommand' | 'describe' | 'options'>;

export function reading<Kind extends ReplyKind, Value>(
  query: CommandName,
  kind: Kind,
  convert: (value: ReplyValue<Kind>) => Value | undefined,
): Reader<Value> {
  return {
    query,
    fromReplies(replies, station) {
      const reply = repliesOfKind(replies, kind).find((candidate) => candidate.station === station);
      return reply && convert(reply.value);
    },
  };
}

export function oneOf<const Value>(...entries: [value: Value, label: string, command: Command][]): Behaviour<Value> {
  const options = entries.map(([value, label, sets]) => ({ value, label, command: sets }));
  const optionFor = (value: Value): Option<Value> | undefined => options.find((option) => option.value === value);
  return {
    options,
    toCommand(value) {
      const option = optionFor(value);
      if (!option) throw new RangeError(`No command sets the value ${String(value)}.`);
      return option.command;
    },
    fromCommand: (sent) =>
      options.find(({ command: { name, args } }) => name === sent.name && args[0] === sent.args[0])?.value,
    describe: (value) => optionFor(value)?.label ?? String(value),
  };
}

export function onOff(on: Command, off: Command): Behaviour<boolean> {
  return oneOf([true, 'On', on], [false, 'Off', off]);
}

export function wholeNumber(name: CommandName, unit = ''): Behaviour<number> {
  return {
    toCommand: (value) => command(name, value),
    fromCommand: ({ name: sent, args: [value] }) => (sent === name && typeof value === 'number' ? value : undefined),
    describe: (value) => `${value} ${unit}`.trim(),
  };
}

export function dottedAddress(name: CommandName): Behaviour<string> {
  return {
    toCommand: (value) => command(name, value),
    fromCommand: (sent) => (sent.name === name ? String(sent.args[0]) : undefined),
    describe: (value) => (value === '0.0.0.0' ? 'None' : value),
  };
}

/** Half of the last digit that a reply prints, and a little for the tracker's single-precision floats. */
export function readBackTolerance(decimals: number): number {
  return 0.56 * 10 ** -decimals;
}

import type { Parameter } from './command-spec';
import { COMMANDS, type CommandName } from './command-table';

/** "a whole number from 0 to 99 ms". */
export function describeParameter(parameter: Parameter): string {
  if (parameter.kind === 'address') return 'a dotted address such as 192.168.1.20';
  if (parameter.kind === 'choice') return `one of ${parameter.choices.join(', ')}`;
  const { kind, min, max, unit } = parameter;
  return `a ${kind === 'integer' ? 'whole ' : ''}number from ${min} to ${max}${unit ? ` ${unit}` : ''}`;
}

/** "Mp<station>,<interval>". */
export function commandSyntax(name: CommandName): string {
  const { station, parameters = [] } = COMMANDS[name];
  const names = [...new Set(parameters.map((parameter) => `<${parameter.name}>`))];
  const repeats = names.length < parameters.length ? ['...'] : [];
  return name + [...(station ? ['<station>'] : []), ...names, ...repeats].join(',');
}

/** "x, y, z: a number from -1 to 1 m", once for each group of parameters that share a range. */
export function describeParameters(name: CommandName): string[] {
  const groups = new Map<string, Set<string>>();
  for (const parameter of COMMANDS[name].parameters ?? []) {
    const description = describeParameter(parameter);
    groups.set(description, (groups.get(description) ?? new Set<string>()).add(parameter.name));
  }
  return [...groups].map(([description, names]) => `${[...names].join(', ')}: ${description}`);
}

export function describeSource(name: CommandName): string {
  const { evidence, page } = COMMANDS[name];
  return { guide: `Guide p${String(page)}`, driver: 'Known from drivers', assumed: 'Assumed' }[evidence];
}

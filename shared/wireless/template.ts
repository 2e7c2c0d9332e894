import { badInput } from '../common/errors';
import { printable } from '../common/text';
import { matchCommandName, unlistedCommand, type UnlistedCommand } from '../protocol/commands';

/** `{port}`, `{port-1}` for a count from zero, `{linkId:5}` for five digits with leading zeros. */
const PLACEHOLDER = /\{([A-Za-z]\w*)([-+]\d{1,2})?(?::([1-9]))?\}/g;

export type Values = Partial<Record<string, number>>;

export function placeholdersOf(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

export function fillTemplate(template: string, values: Values, text = ''): string {
  return template.replace(PLACEHOLDER, (_, name: string, offset = '0', width = '0') =>
    name === 'text' ? text : String((values[name] ?? NaN) + Number(offset)).padStart(Number(width), '0'),
  );
}

/** Reads the values back out of a line. `{text}` takes the rest of it. Undefined if the line has another form. */
export function matchTemplate(template: string, line: string): { values: Values; text: string } | undefined {
  const match = { values: {} as Values, text: '' };
  let [inTemplate, inLine] = [0, 0];
  const takeLiteral = (end: number): boolean => {
    const literal = template.slice(inTemplate, end);
    inLine += literal.length;
    return line.startsWith(literal, inLine - literal.length);
  };
  for (const { 0: placeholder, 1: name = '', 2: offset = '0', 3: width = '9', index } of template.matchAll(
    PLACEHOLDER,
  )) {
    const taken =
      takeLiteral(index) &&
      (name === 'text' ? line.slice(inLine) : new RegExp(`^ *-?\\d{1,${width}}`).exec(line.slice(inLine))?.[0]);
    if (typeof taken !== 'string') return undefined;
    if (name === 'text') match.text = taken;
    else match.values[name] = Number(taken) - Number(offset);
    [inTemplate, inLine] = [index + placeholder.length, inLine + taken.length];
  }
  return takeLiteral(template.length) && inLine === line.length ? match : undefined;
}

/** Why a template may not be sent, if it may not. Only whole numbers are ever put in, so this holds for every expansion. */
export function dangerOf(template: string): string | undefined {
  const example = template.replace(PLACEHOLDER, '1');
  const known = matchCommandName(example);
  if (!unlistedCommand(example)) return 'it is not one whole M command from outside the command table';
  if (known && known.length > 2) return `it starts like ${known}, which the tracker may take it for`;
  // On a line that had lost its start, a lone W would be a factory reset.
  return /[^A-Za-z]W(?![A-Za-z])/.test(example) ? 'it holds a W by itself' : undefined;
}

export function expandTemplate(template: string, values: Values): UnlistedCommand {
  const isFilled = placeholdersOf(template).every((name) => Number.isInteger(values[name]));
  const expanded = isFilled && !dangerOf(template) ? unlistedCommand(fillTemplate(template, values)) : undefined;
  if (!expanded)
    throw badInput(`The template "${printable(template, 60)}" does not make a command that is safe to send.`);
  return expanded;
}

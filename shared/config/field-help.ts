import { toProblem } from '../common/errors';
import { describeParameters } from '../protocol/command-help';
import { encodeCommand } from '../protocol/commands';
import { commandFor, type Field } from './fields';

/** What is wrong with a value, by the same rules that guard the wire. */
export function validateField<Value>(field: Field<Value>, value: Value): string | undefined {
  // An empty number box gives NaN, which is null once it has been through JSON.
  if (JSON.stringify(value).includes('null')) return 'Every box needs a number.';
  try {
    const sent = commandFor(field, value);
    encodeCommand(sent);
    return sent.name === 'O' && sent.args.length === 0 ? 'The list needs at least one item.' : undefined;
  } catch (error) {
    return toProblem(error).message.replace(/^\w+: (.)/, (_, first: string) => first.toUpperCase());
  }
}

/** Empty for a setting that is picked from a list. */
export function describeRange({ spec }: Field): string {
  if (spec.options) return '';
  const { name } = spec.toCommand(spec.factory);
  const ranges = ['o', 'O', 'MG'].includes(name) ? [] : describeParameters(name === 'R' ? 'A' : name);
  return ranges
    .slice(-1)
    .join('')
    .replace(/^.*?: (a (whole )?number )?(.)/, (...match: string[]) => match[3]?.toUpperCase() ?? '');
}

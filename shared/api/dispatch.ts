import { badInput, toProblem } from '../common/errors';
import { printable } from '../common/text';
import { describeIssue } from '../common/versioned';
import type { Call, Handlers } from './call';
import type { Outcome } from './contract';

/** Checks a call from another process against its schema, runs it, and turns any failure into plain data. */
export async function dispatch<Calls extends Record<string, Call>>(
  calls: Calls,
  handlers: Handlers<Calls>,
  name: string,
  input: unknown,
): Promise<Outcome> {
  try {
    const call = Object.hasOwn(calls, name) ? calls[name] : undefined;
    if (!call) throw badInput(`There is no operation "${printable(name, 60)}".`);
    const { data, error } = call.input.safeParse(input);
    if (error) throw badInput(`${name}: ${describeIssue(error)}.`);
    return { ok: true, value: await (handlers[name] as (checked: unknown) => unknown)(data) };
  } catch (error) {
    return { ok: false, problem: toProblem(error) };
  }
}

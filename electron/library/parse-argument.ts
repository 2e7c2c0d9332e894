import * as z from 'zod';
import { badInput } from '#shared/common/errors';

/** Plain JavaScript can pass anything, and even TypeScript lets NaN through. The error names the place. */
export function parseArgument<Value>(schema: z.ZodType<Value>, argument: unknown, name: string): Value {
  const parsed = schema.safeParse(argument);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw badInput(`${z.core.toDotPath([name, ...(issue?.path ?? [])])}: ${issue?.message ?? 'Invalid input'}.`);
}

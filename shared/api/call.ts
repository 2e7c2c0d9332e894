import * as z from 'zod';

/** One operation: the schema that its input must pass, and the type of its result. */
export interface Call<Input extends z.ZodType = z.ZodType, Result = unknown> {
  input: Input;
  /** Never set. It only carries the type. */
  result?: Result;
}

export function takes<Input extends z.ZodType>(
  input: Input,
): { returns: <Result = undefined>() => Call<Input, Result> } {
  return { returns: () => ({ input }) };
}

export const takesNothing = takes(z.undefined());

export type InputOf<C> = C extends Call<infer Input> ? z.input<Input> : never;
/** The input once it has passed its schema. */
export type CheckedInputOf<C> = C extends Call<infer Input> ? z.output<Input> : never;
export type ResultOf<C> = C extends Call<z.ZodType, infer Result> ? Result : never;

/** An implementation of a group of calls. Inputs have already passed their schemas. */
export type Handlers<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (input: z.output<Calls[Name]['input']>) => HandlerResult<ResultOf<Calls[Name]>>;
};

type HandlerResult<Result> = [Result] extends [undefined] ? Promise<void> | void : Promise<Result> | Result;

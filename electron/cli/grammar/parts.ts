import { InvalidArgumentError, type Command } from 'commander';
import { parseDecimal } from '#shared/common/numbers';
import type { ExitCode, GlobalOptions } from '../output';

/** Makes a command's action out of a function that returns its exit code. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- commander cannot type its options, so each command names its own
export type Run = <Options>(
  action: (options: Options & GlobalOptions, file: string) => Promise<ExitCode>,
) => (this: Command) => Promise<void>;

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function decimal(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text) ?? NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

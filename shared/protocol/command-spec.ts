import type { ReplyKind } from './replies';

export type Argument = number | string;

export type Parameter =
  | { kind: 'integer'; name: string; min: number; max: number; unit?: string; words?: readonly string[] }
  | { kind: 'decimal'; name: string; min: number; max: number; unit?: string; decimals: number }
  | { kind: 'choice'; name: string; choices: readonly Argument[] }
  | { kind: 'address'; name: string };

/** How we know: the maker's guide, a driver written for real units, or our own inference. */
export type Evidence = 'guide' | 'driver' | 'assumed';

/**
 * - `reset` discards settings; `save` overwrites the stored ones.
 * - `link` can cut the connection; `lock` can make the unit refuse later writes.
 * - `never` is recognised only so that it can be refused.
 */
export type Hazard = 'reset' | 'save' | 'link' | 'lock' | 'never';

export interface CommandSpec {
  title: string;
  help: string;
  /** Acts on its single byte, with no terminator. */
  immediate?: true;
  /** `any` also takes no station, or `*`. */
  station?: 'required' | 'any';
  parameters?: readonly Parameter[];
  /** The argument counts that are accepted. By default: all parameters, or none where there is a `reply`. */
  counts?: readonly number[];
  /** What it answers when given at most `queryArguments` (default 0) arguments, in which case it changes nothing. */
  reply?: ReplyKind | 'data';
  queryArguments?: number;
  /** A rule across arguments. Returns what is wrong. */
  check?: (args: readonly Argument[]) => string | undefined;
  hazard?: Hazard;
  /** The oldest firmware that is known to have it. Older firmware may match its first two letters to another command. */
  since?: string;
  evidence: Evidence;
  /** Page of the IS-900 User Guide, revision 4.2. */
  page?: number;
}

export function integer(name: string, min: number, max: number, unit?: string): Parameter & { kind: 'integer' } {
  return { kind: 'integer', name, min, max, unit };
}

export function choice(name: string, ...choices: readonly Argument[]): Parameter {
  return { kind: 'choice', name, choices };
}

/** Decimal parameters that share a symmetric range. */
export function decimals(names: string, limit: number, places: number, unit?: string): Parameter[] {
  return names.split(' ').map((name) => ({ kind: 'decimal', name, min: -limit, max: limit, decimals: places, unit }));
}

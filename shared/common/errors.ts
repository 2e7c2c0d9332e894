/** Failures of the link to the tracker. The command line exits 3 on these. */
export const LINK_ERROR_CODES = [
  'port-missing',
  'port-busy',
  'no-permission',
  'wrong-baud',
  'silent',
  'refused',
  'unreachable',
  'timeout',
  'garbled',
  'flooded',
  'link-lost',
  'not-connected',
] as const;

/** Stable codes to branch on. Messages are for people and may be reworded. */
export type ErrorCode =
  | (typeof LINK_ERROR_CODES)[number]
  | 'bad-input'
  | 'cancelled'
  | 'observe-only'
  | 'locked'
  | 'not-written'
  | 'tracker-changed'
  | 'unsupported'
  | 'storage'
  | 'internal';

/** An error as plain data, which is how it crosses process boundaries. */
export interface Problem {
  code: ErrorCode;
  message: string;
  /** What the user can try. */
  remedy?: string;
}

/** Every failure that Sextant expects. Programs go by `code`; `message` and `remedy` are for people, and may change. */
export class SextantError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly remedy?: string,
  ) {
    super(message);
    this.name = 'SextantError';
  }
}

export function badInput(message: string, remedy?: string): SextantError {
  return new SextantError('bad-input', message, remedy);
}

export function toProblem(error: unknown): Problem {
  if (error instanceof SextantError) return { code: error.code, message: error.message, remedy: error.remedy };
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is SextantError {
  return error instanceof SextantError && codes.includes(error.code);
}

import type { Sendable } from '../protocol/commands';

export const MAX_SCRIPT_BYTES = 1_000_000;

export interface Diagnostic {
  /** Counted from 1. */
  line: number;
  /** An error stops a send before anything is written. */
  severity: 'error' | 'warning';
  message: string;
}

export interface Statement {
  line: number;
  command: Sendable;
}

export interface Script {
  statements: Statement[];
  diagnostics: Diagnostic[];
}

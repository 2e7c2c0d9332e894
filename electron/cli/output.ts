import { LINK_ERROR_CODES, type Problem } from '#shared/common/errors';
import { printable } from '#shared/common/text';

export const Exit = { done: 0, notAsWanted: 1, badUsage: 2, linkFailed: 3 } as const;
export type ExitCode = (typeof Exit)[keyof typeof Exit];

/** The options that every command takes. */
export interface GlobalOptions {
  tracker?: string;
  baud?: number;
  framing?: string;
  observeOnly?: boolean;
  pauseStream?: boolean;
  revive?: boolean;
  json?: boolean;
  yes?: boolean;
}

export function exitCodeFor({ code }: Problem): ExitCode {
  if (LINK_ERROR_CODES.some((linkCode) => linkCode === code)) return Exit.linkFailed;
  return code === 'bad-input' || code === 'storage' ? Exit.badUsage : Exit.notAsWanted;
}

let isOutputReserved = false;

/** A file is being written to standard output, so the result goes to standard error instead of into the file. */
export function reserveStandardOutput(): void {
  isOutputReserved = true;
}

/** Text from a file or a tracker can hold escape codes, so all of it passes through `printable`. */
export function print(text: string): void {
  if (isOutputReserved) note(text);
  else process.stdout.write(`${printable(text)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(text)}\n`);
}

export function printResult({ json }: GlobalOptions, result: object, lines: () => readonly string[]): void {
  if (json) process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  else print(lines().join('\n'));
}

export function noteProblem({ message, remedy }: Problem): void {
  note(`sextant: ${message}${remedy ? `\n${remedy}` : ''}`);
}

/** Left-aligned columns. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, String(cell).length)));
  return rows.map((row) =>
    row
      .map((cell, column) => String(cell).padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

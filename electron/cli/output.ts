import type { Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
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

/** Every control code, such as Escape or Bell, but tabs, line ends and the ^K that a script may hold. */
const TERMINAL_CODES = /\r(?!\n)|[^\P{Cc}\t\n\v\r]/gu;

/**
 * Tables, scripts and JSON go to standard output as they are, with text from files and the tracker in them. A terminal
 * would obey the control codes in that text, so it is shown a mark for each. A file or a pipe gets every byte.
 */
export function guardTerminal(stream: Writable & { isTTY?: boolean }): void {
  if (!stream.isTTY) return;
  const write = stream._write.bind(stream);
  const decoder = new StringDecoder();
  // Writes that have queued up would go round `_write` otherwise.
  stream._writev = undefined;
  stream._write = (chunk: string | Buffer, _encoding, done): void => {
    const text = typeof chunk === 'string' ? chunk : decoder.write(chunk);
    write(text.replace(TERMINAL_CODES, '\uFFFD'), 'utf8', done);
  };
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

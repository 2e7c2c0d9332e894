import { createInterface } from 'node:readline/promises';
import type { Progress } from '#shared/api/connection';
import { badInput } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import { note, type GlobalOptions } from './output';
import { askOnConsole, hasWindowsConsole } from './windows-console';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function hasTerminal(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

export function isInteractive(): boolean {
  return hasTerminal() || hasWindowsConsole();
}

/** Undefined if the user presses Ctrl+C or Ctrl+D instead. */
export async function ask(question: string): Promise<string | undefined> {
  if (!hasTerminal() && hasWindowsConsole()) return askOnConsole(printable(question));
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => {
    terminal.once('close', () => {
      resolve(undefined);
    });
  });
  try {
    return await Promise.race([terminal.question(printable(question)).catch(() => undefined), closed]);
  } finally {
    terminal.close();
  }
}

export async function askYesNo(question: string): Promise<boolean> {
  return /^y(es)?$/i.test((await ask(`${question} [y/N] `))?.trim() ?? '');
}

export function requireWayToConfirm({ yes }: GlobalOptions, remedy = 'Add --yes to go ahead.'): void {
  if (!yes && !isInteractive())
    throw badInput('This writes to the tracker, and there is no terminal to ask on.', remedy);
}

/**
 * Aborts on Ctrl+C, on termination, or when the reader of the output goes away. The command then tidies up and returns.
 * A second Ctrl+C ends it at once.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const received = new Set<NodeJS.Signals>();
  const stop = (): void => {
    controller.abort();
  };
  // Not `once`: while a file is being written, write-file-atomic ends the process on a signal that nobody else awaits.
  const onSignal = (signal: NodeJS.Signals): void => {
    if (received.has(signal)) process.off(signal, onSignal).kill(process.pid, signal);
    received.add(signal);
    stop();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  process.stdout.once('error', stop);
  return controller.signal;
}

export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    signal.addEventListener('abort', () => {
      resolve();
    });
  });
}

/** One line that rewrites itself on a terminal, and a line for each new step elsewhere. */
export function progressPrinter(): (progress: Progress | null) => void {
  let lastStep: string | undefined;
  return (progress) => {
    const percent = progress?.fraction === undefined ? '' : ` ${Math.round(progress.fraction * 100)} %`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${progress ? printable(progress.step) + percent : ''}`);
    else if (progress && progress.step !== lastStep) note(progress.step);
    lastStep = progress?.step ?? lastStep;
  };
}

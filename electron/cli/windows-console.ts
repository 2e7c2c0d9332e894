// On Windows the installed command line runs inside the app's own program, which is not a console program. It joins
// the console that started it, but gets no standard input from there, so it opens the console's keyboard by name.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { isatty, ReadStream } from 'node:tty';
import { note } from './output';

const KEYBOARD = String.raw`\\.\CONIN$`;
const STANDARD_INPUT = 0;
const STANDARD_ERROR = 2;
/** A console may be hidden, and then nobody will ever answer. */
const ANSWER_LIMIT_MS = 300_000;

/** Whether a person can be asked on the console. A pipe or a file in its place means that a program is in charge. */
export function hasWindowsConsole(): boolean {
  if (process.platform !== 'win32' || !process.env.ELECTRON_RUN_AS_NODE) return false;
  return isStartedFromDesktop() && !isRedirected(STANDARD_INPUT) && !isRedirected(STANDARD_ERROR) && hasKeyboard();
}

/** Undefined after Ctrl+C, at the end of input, or if no answer comes. */
export function askOnConsole(question: string): Promise<string | undefined> {
  const keyboard = new ReadStream(openSync(KEYBOARD, 'r+'));
  // The console itself echoes and edits the line.
  const lines = createInterface({ input: keyboard, terminal: false });
  const close = (): void => {
    lines.close();
  };
  const timer = setTimeout(() => {
    note('No answer came.');
    close();
  }, ANSWER_LIMIT_MS);
  process.on('SIGINT', close);
  process.stderr.write(question);

  return new Promise((resolve) => {
    lines.on('error', close);
    lines.once('line', (line) => {
      resolve(line);
      close();
    });
    lines.once('close', () => {
      clearTimeout(timer);
      process.off('SIGINT', close);
      keyboard.destroy();
      resolve(undefined);
    });
  });
}

/** Scheduled tasks and services have a console too, but only what the desktop starts is given a session's name. */
function isStartedFromDesktop(): boolean {
  const session = process.env.SESSIONNAME;
  return !!session && session !== 'Services';
}

function isRedirected(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isFile() || stats.isFIFO();
  } catch {
    // Nothing at all is connected.
    return false;
  }
}

function hasKeyboard(): boolean {
  try {
    const descriptor = openSync(KEYBOARD, 'r+');
    const isConsole = isatty(descriptor);
    closeSync(descriptor);
    return isConsole;
  } catch {
    return false;
  }
}

import { COMMAND_NAMES, COMMANDS } from './command-table';
import { immediateCommand } from './commands';

const MAX_LINE_LENGTH = 256;
const LINE_STARTS = new Set(COMMAND_NAMES.filter((name) => !COMMANDS[name].immediate).map((name) => name.charAt(0)));

/**
 * Cuts input into commands the way the firmware does. Between commands, a letter such as W acts at once and any other
 * stray character is dropped, so prose is as dangerous here as it is on a real unit.
 */
export class CommandReader {
  #line = '';

  constructor(private readonly quirks: { needsLineFeed?: boolean } = {}) {}

  /** The command that this character completes, if any. */
  push(character: string): string | undefined {
    if (character === '\r' && this.quirks.needsLineFeed) return undefined;
    if (character === '\r' || character === '\n') {
      const line = this.#line;
      this.#line = '';
      return line || undefined;
    }
    const immediate = this.#line === '' || character < ' ' ? immediateCommand(character) : undefined;
    if (immediate) return immediate.name;
    const belongsToLine = this.#line === '' ? LINE_STARTS.has(character) : this.#line.length < MAX_LINE_LENGTH;
    if (belongsToLine) this.#line += character;
    return undefined;
  }
}

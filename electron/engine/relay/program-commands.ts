import { printable } from '#shared/common/text';
import { STATION_SETTINGS } from '#shared/config/station-settings';
import { SYSTEM_SETTINGS } from '#shared/config/system-settings';
import type { CommandName } from '#shared/protocol/command-table';
import { hazardOf, isQuery, parseCommand, type Command } from '#shared/protocol/commands';
import { titleOf, type ProgramCommand } from '#shared/relay/program-command';
import { CommandReader } from '#shared/protocol/command-reader';

const MAX_UNVERIFIED = 50;
const MAX_UNFINISHED_LENGTH = 256;
const BORESIGHTS: readonly CommandName[] = ['B', 'b', 'MB', 'Mb'];
const UNREADABLE_SETTINGS = [...Object.values(SYSTEM_SETTINGS), ...Object.values(STATION_SETTINGS)].filter(
  ({ read }) => !read,
);

/** Cuts what another program sends into commands, as the firmware would, and keeps what matters afterwards. */
export class ProgramCommands {
  /** Whether any was not a known query. */
  hasWritten = false;
  /** The start of a command that has begun and not ended. */
  unfinished = '';
  readonly #reader = new CommandReader();
  /** Each as it is listed, with its text. */
  readonly #unverified = new Map<string, string>();
  #hasMoreUnverified = false;

  constructor(unfinished = '') {
    this.read(unfinished);
  }

  get isMidCommand(): boolean {
    return this.unfinished !== '';
  }

  /** The commands whose effect no reading of the settings shows, each once. */
  unverified(isShownOtherwise?: (text: string) => boolean): string[] {
    const lines = [...this.#unverified].filter(([, text]) => !isShownOtherwise?.(text)).map(([line]) => line);
    return [...lines, ...(this.#hasMoreUnverified ? ['More are in the recording.'] : [])];
  }

  read(characters: string): ProgramCommand[] {
    const commands: ProgramCommand[] = [];
    for (const character of characters) {
      const text = this.#reader.push(character);
      if (text !== undefined || character === '\r' || character === '\n') this.unfinished = '';
      else if (this.unfinished.length < MAX_UNFINISHED_LENGTH) this.unfinished += character;
      if (text !== undefined) commands.push(this.#take(text));
    }
    return commands;
  }

  #take(text: string): ProgramCommand {
    const parsed = parseCommand(text);
    const sent = { text, command: parsed.ok ? parsed.command : undefined };
    if (sent.command && isQuery(sent.command)) return sent;
    this.hasWritten = true;
    if (sent.command && !leavesNoTrace(sent.command)) return sent;
    const line = `${printable(text, 80)}: ${titleOf(sent)}`;
    if (this.#unverified.size < MAX_UNVERIFIED) this.#unverified.set(line, text);
    else this.#hasMoreUnverified ||= !this.#unverified.has(line);
    return sent;
  }
}

function leavesNoTrace(command: Command): boolean {
  if (hazardOf(command) || BORESIGHTS.includes(command.name)) return true;
  return UNREADABLE_SETTINGS.some((spec) => spec.fromCommand(command, undefined) !== undefined);
}

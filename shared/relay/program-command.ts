import { COMMANDS } from '../protocol/command-table';
import type { Command } from '../protocol/commands';

/** A command that another program sent. */
export interface ProgramCommand {
  text: string;
  /** Absent if the command table does not have it. */
  command?: Command;
}

export function titleOf({ command }: ProgramCommand): string {
  return command ? COMMANDS[command.name].title : 'Not in the command table';
}

import { printable, splitLines } from '../common/text';
import type { NumberedDisc } from '../protocol/disc';
import { COMMANDS } from '../protocol/command-table';
import { hazardOf, isQuery, type Sendable } from '../protocol/commands';
import { editDiscs, isSessionEdit } from './effects';
import { readScriptLine } from './script-line';

export const MAX_SCRIPT_BYTES = 1_000_000;
export const MAX_SCRIPT_LINES = 20_000;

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

const error = (line: number, message: string): Diagnostic => ({ line, severity: 'error', message });
const warning = (line: number, message: string): Diagnostic => ({ line, severity: 'warning', message });

/** Checks a script line by line. Only what ends up in `statements` can ever be sent. */
export function readScript(text: string): Script {
  const lines = splitLines(text);
  if (lines.length > MAX_SCRIPT_LINES) {
    return {
      statements: [],
      diagnostics: [error(MAX_SCRIPT_LINES + 1, `A script can have at most ${MAX_SCRIPT_LINES} lines.`)],
    };
  }
  const statements: Statement[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const [index, raw] of lines.entries()) {
    const line = index + 1;
    const read = readScriptLine(raw);
    if (read.kind === 'commands' && /^\s*[A-Z]{2,}\W*$/.test(raw) && read.commands.length > 1) {
      diagnostics.push(
        warning(
          line,
          `This is read as the commands ${read.commands.map(({ name }) => name).join(', ')}. If it is a title, put # before it.`,
        ),
      );
    }
    if (read.kind === 'commands' && read.caution) diagnostics.push(warning(line, read.caution));
    if (read.kind === 'commands') statements.push(...read.commands.map((command) => ({ line, command })));
    else if (read.kind === 'malformed') diagnostics.push(error(line, read.message));
    else diagnostics.push(warning(line, `"${printable(read.text, 40)}" is not a command and is skipped.`));
  }
  diagnostics.push(...statements.flatMap(checkStatement), ...checkSessions(statements), ...checkResets(statements));
  return { statements, diagnostics: diagnostics.sort((a, b) => a.line - b.line) };
}

export function errorsOf(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** The constellation that the script leaves in an empty tracker. Undefined if it has no constellation commands. */
export function discsOf({ statements }: Script): readonly NumberedDisc[] | undefined {
  let applied: readonly NumberedDisc[] | undefined;
  let pending: readonly NumberedDisc[] | undefined;
  for (const { command } of statements) {
    if (command.name === 'unlisted') continue;
    if (isSessionEdit(command)) pending = editDiscs(pending ?? applied ?? [], command);
    else if (command.name === 'MCe') {
      applied = pending ?? applied;
      pending = undefined;
    } else if (command.name === 'MCx') pending = undefined;
  }
  return pending ?? applied;
}

function checkStatement({ line, command }: Statement): Diagnostic[] {
  if (command.name === 'unlisted') {
    return [warning(line, `${printable(command.text, 40)} is not a known command. It is sent only if you confirm it.`)];
  }
  if (hazardOf(command) === 'never')
    return [error(line, `Sextant never sends ${command.name}. ${COMMANDS[command.name].help}`)];
  if (command.name === 'MCF' && command.args.length === 1)
    return [error(line, `Disc ${String(command.args[0])} has no position, normal or ID.`)];
  if (command.name === '^S')
    return [warning(line, '^S would silence the tracker before it is read back, so it is skipped.')];
  return [];
}

function checkSessions(statements: readonly Statement[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const lineOfNumber = new Map<unknown, number>();
  const lineOfId = new Map<unknown, number>();
  let lastEditLine: number | undefined;
  for (const { line, command } of statements) {
    if (command.name === 'unlisted') continue;
    if (isSessionEdit(command)) lastEditLine = line;
    if (command.name === 'MCe' || command.name === 'MCx') lastEditLine = undefined;
    if (['MCC', 'MCf', 'MCe', 'MCx'].includes(command.name)) for (const seen of [lineOfNumber, lineOfId]) seen.clear();
    if (command.name !== 'MCF' || isQuery(command)) continue;

    const [number, id] = [command.args[0], command.args[7]];
    const [sameNumber, sameId] = [lineOfNumber.get(number), lineOfId.get(id)];
    if (sameNumber)
      diagnostics.push(
        warning(line, `Disc number ${String(number)} is also on line ${sameNumber}, which this line replaces.`),
      );
    else if (sameId)
      diagnostics.push(warning(line, `Hardware ID ${String(id)} is also on line ${sameId}. Every disc needs its own.`));
    lineOfNumber.set(number, line);
    lineOfId.set(id, line);
  }
  if (lastEditLine)
    diagnostics.push(
      error(lastEditLine, 'No MCe follows, so the tracker would never apply these discs. Is the file cut short?'),
    );
  return diagnostics;
}

/** A reset in the middle would throw away the lines above it before they could be verified. */
function checkResets(statements: readonly Statement[]): Diagnostic[] {
  // Wherever they stand, lock lines are sent first and last.
  const writes = statements.filter(({ command }) => !isQuery(command) && hazardOf(command) !== 'lock');
  return writes.flatMap(({ line, command }, index) => {
    if (command.name === '^K' && writes.slice(index + 1).some((later) => !hazardOf(later.command))) {
      return [warning(line, 'Sextant saves last, after verifying, so this also stores the lines below it.')];
    }
    if (hazardOf(command) !== 'reset' || index === 0) return [];
    if (command.name === 'W')
      return [error(line, 'W is a factory reset, which would erase what the lines above set. It can only come first.')];
    const followsSave = index === writes.length - 1 && writes[index - 1]?.command.name === '^K';
    return followsSave
      ? []
      : [error(line, '^Y restarts the tracker and loses unsaved changes. It can only come first, or last after ^K.')];
  });
}

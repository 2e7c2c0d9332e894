import { CommanderError } from 'commander';
import { badInput, toProblem } from '#shared/common/errors';
import { Exit, exitCodeFor, noteProblem, type ExitCode } from './output';
import { createProgram } from './program';
import { watchStandardOutput } from './standard-output';

/** Runs one command line. Whatever goes wrong ends as a message and an exit code, never a stack trace. */
export async function runCli(args: readonly string[]): Promise<ExitCode> {
  const finishOutput = watchStandardOutput();
  // There is nowhere left to report this.
  process.stderr.on('error', () => undefined);
  process.on('uncaughtException', (error) => {
    noteProblem(toProblem(error));
    process.exit(Exit.notAsWanted);
  });
  const exitCode = await runCommand(args);
  const failure = await finishOutput();
  if (!failure) return exitCode;
  noteProblem(failure);
  return exitCodeFor(failure);
}

async function runCommand(args: readonly string[]): Promise<ExitCode> {
  let exitCode: ExitCode = Exit.done;
  const program = createProgram((code) => (exitCode = code));
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    const isUsage = error instanceof CommanderError;
    if (isUsage && error.exitCode === 0) return Exit.done;
    const problem = toProblem(isUsage ? badInput(error.message.replace(/^error: /, '')) : error);
    // Commander has printed its own message, and may have stopped before it came to `--json`.
    if (!isUsage) noteProblem(problem);
    if (args.includes('--json')) process.stdout.write(`${JSON.stringify({ error: problem })}\n`);
    return exitCodeFor(problem);
  }
}

import { CommanderError } from 'commander';
import { toProblem } from '#shared/common/errors';
import { Exit, exitCodeFor, noteProblem, type ExitCode, type GlobalOptions } from './output';
import { createProgram } from './program';

/** Runs one command line. Whatever goes wrong ends as a message and an exit code, never a stack trace. */
export async function runCli(args: readonly string[]): Promise<ExitCode> {
  let exitCode: ExitCode = Exit.done;
  const program = createProgram((code) => (exitCode = code));
  // A closed pipe, as after `| head`, is no error.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  process.on('uncaughtException', (error) => {
    noteProblem(toProblem(error));
    process.exit(Exit.notAsWanted);
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.badUsage;
    const problem = toProblem(error);
    noteProblem(problem);
    if (program.opts<GlobalOptions>().json) process.stdout.write(`${JSON.stringify({ error: problem })}\n`);
    return exitCodeFor(problem);
  }
}

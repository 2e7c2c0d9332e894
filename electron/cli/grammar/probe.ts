import type { Command } from 'commander';
import type { Run } from './parts';

export function declareProbeCommand(program: Command, run: Run): void {
  program
    .command('probe')
    .description("find out, with queries alone, which of Sextant's assumptions this tracker meets")
    .action(run<object>(async (options) => (await import('../commands/probe')).probe(options)));
}

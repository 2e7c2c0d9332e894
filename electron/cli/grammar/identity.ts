import { Option, type Command } from 'commander';
import type { NameOptions } from '../commands/identity';
import type { Run } from './parts';

export function declareIdentityCommands(program: Command, run: Run): void {
  program
    .command('trackers')
    .description('list the trackers that Sextant has met')
    .action(run(async (options) => (await import('../commands/identity')).trackers(options)));
  program
    .command('name [name]')
    .description('name the tracker, or say which of the known ones it is')
    .option('--same-as <tracker>', 'it is this known tracker, given by name or key')
    .addOption(new Option('--new', 'it is none of the known trackers').conflicts('sameAs'))
    .action(run<NameOptions>(async (options, name) => (await import('../commands/identity')).name(name, options)));
}

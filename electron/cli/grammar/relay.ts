import type { Command } from 'commander';
import type { RelayOptions } from '../commands/relay';
import type { Run } from './parts';

export function declareRelayCommand(program: Command, run: Run): void {
  program
    .command('relay')
    .description('pass another program through to the tracker, and record both directions')
    .requiredOption('--listen <port>', 'a TCP port, 0 for any free one, or a second serial port')
    .option('--host <address>', 'of this computer, to listen on instead of loopback')
    .option('-o, --output <file>', 'for the recording, instead of the data folder')
    .action(run<RelayOptions>(async (options) => (await import('../commands/relay')).relay(options)));
}

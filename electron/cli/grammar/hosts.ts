import type { Command } from 'commander';
import type { SimulateOptions } from '../commands/simulate';
import { wholeNumber, type Run } from './parts';

export function declareHosts(program: Command, run: Run): void {
  program
    .command('app', { isDefault: true, hidden: true })
    .allowExcessArguments()
    .action(
      run(async (_, unknown) => {
        if (unknown) program.error(`error: unknown command '${unknown}'. See sextant --help.`);
        return (await import('../commands/app')).openApp();
      }),
    );
  program
    .command('serve')
    .description('run the interface in a browser on this computer')
    .option('--port <number>', '0 picks a free one', wholeNumber(0, 65535), 0)
    .action(run<{ port: number }>(async (options) => (await import('../commands/app')).serve(options)));
  program
    .command('simulate')
    .description('be a tracker for any client')
    .option('--tcp <port>', '0 picks a free one', wholeNumber(0, 65535), 5005)
    .option('--site <name>', 'empty, ceiling, wall, cave or hall', 'ceiling')
    .option('--unit <names>', 'behave as these odd units, such as locked,short-list, or as the mix of a seed')
    .option('--one-client', 'close a second TCP client at once, as a real tracker does')
    .option('--state <file>', 'keep the saved settings in this file')
    .option('--udp <port>', 'start with the UDP broadcast on, to this port', wholeNumber(1, 65535))
    .option('--udp-to <address>', 'send the broadcast here instead of to loopback')
    .action(run<SimulateOptions>(async (options) => (await import('../commands/simulate')).simulate(options)));
}

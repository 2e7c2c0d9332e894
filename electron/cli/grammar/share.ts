import { Option, type Command } from 'commander';
import type { ShareOptions } from '../commands/share';
import { wholeNumber, type Run } from './parts';

export function declareShareCommand(program: Command, run: Run): void {
  const port = wholeNumber(0, 65535);
  program
    .command('share')
    .description("serve the poses to other programs, by VRPN or as the maker's UDP packets")
    .option('--vrpn <port>', 'be a VRPN server here; 0 for any free port, and 3883 if no port is given at all', port)
    .option('--udp <port>', "send the maker's packets to this port", port)
    .option('--host <address>', 'of this computer, to serve its network instead of loopback')
    .addOption(new Option('--frame <frame>', "of VRPN's poses (default: tracker)").choices(['tracker', 'y-up']))
    .option('--name <name>', 'of the VRPN device (default: Tracker0)')
    .action(run<ShareOptions>(async (options) => (await import('../commands/share')).share(options)));
}

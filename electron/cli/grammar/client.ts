import { Argument, Option, type Command } from 'commander';
import { PHYSICAL_STATIONS } from '#shared/protocol/station';
import type { ApplicationId } from '#shared/api/applications';
import type { ClientOptions } from '../commands/client';
import { wholeNumber, type Run } from './parts';

/** Not taken from the contract, so that `--help` does not load its schemas. */
const PROGRAMS: readonly ApplicationId[] = ['vrpn', 'vrui', 'isense'];

const stationList = (text: string): number[] =>
  text === 'none' ? [] : text.split(',').map(wholeNumber(1, PHYSICAL_STATIONS));

export function declareClientCommand(program: Command, run: Run): void {
  program
    .command('client')
    .addArgument(new Argument('<program>', "isense is the maker's library").choices(PROGRAMS))
    .description("print a program's configuration for this tracker, what it needs and what it overwrites")
    .addOption(new Option('-o, --output <file>', 'write the configuration here').conflicts('fix'))
    .option('--port <address>', "the tracker as the application's computer reaches it, if not as -t does")
    .option('--wands <stations>', 'those with buttons and a joystick, such as 2,4 or none', stationList)
    .option('--site <file>', "take the stations' names and kinds from this site file")
    .option('--fix [codes]', 'review and send the fixes of all findings, or of these', (text) => text.split(','))
    .option('--save', 'with --fix, store the settings so that the fixes outlast a restart')
    .option('--unlock', 'with --fix, unlock a locked tracker first and lock it again afterwards')
    .addOption(new Option('--allow <kinds...>', 'with --fix, accept guarded lines').choices(['link', 'lock']))
    .action(run<ClientOptions>(async (options, name) => (await import('../commands/client')).client(name, options)));
}

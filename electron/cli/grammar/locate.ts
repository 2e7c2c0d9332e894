import { Option, type Command } from 'commander';
import { NOISE_MM } from '#shared/locate/limits';
import type { LocateOptions } from '../commands/locate';
import { decimal, type Run } from './parts';

export function declareLocateCommand(program: Command, run: Run): void {
  program
    .command('locate <file>')
    .description('locate discs from a table of from,to,distance')
    .option('--marks <file>', "a table of name,x,y,z in the tracker's frame")
    .addOption(
      new Option('--units <unit>', 'where a table does not say').choices(['m', 'cm', 'mm', 'in', 'ft']).default('m'),
    )
    .option('--site <file>', 'a site or constellation, for its strips and surveyed discs; it is only read')
    .option('--moved <ids>', "such as 5004-5006; the site's other discs are then control")
    .option('--noise <mm>', 'standard deviation of one reading', decimal(NOISE_MM.min, NOISE_MM.max), NOISE_MM.usual)
    .option('--mirror', 'in a frame that Sextant chooses, the third mark is on the left')
    .option('-o, --output <file>', 'a site (.sextant), a table (.csv) or else a script')
    .action(
      run<LocateOptions>(async (options, file) => (await import('../commands/locate')).locateDiscs(file, options)),
    );
}

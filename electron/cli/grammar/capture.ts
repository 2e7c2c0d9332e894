import { Option, type Command } from 'commander';
import { EXPORT_FORMAT_NAMES } from '#shared/capture/export-formats';
import type { ExportOptions, RecordOptions } from '../commands/capture';
import { decimal, wholeNumber, type Run } from './parts';

export function declareCaptureCommands(program: Command, run: Run): void {
  program
    .command('record')
    .description('record everything that arrives to a capture')
    .requiredOption('-o, --output <file>', 'an .mcap file')
    .option('--seconds <duration>', 'stop after this long', decimal(0.1, 1e7))
    .option('--megabytes <size>', 'stop at this size', decimal(0.001, 1e7))
    .option('--around-losses <seconds>', 'keep only this long before and after each loss of tracking', decimal(0, 300))
    .action(run<RecordOptions>(async (options) => (await import('../commands/capture')).record(options)));
  program
    .command('export <file>')
    .description('write a capture in another form')
    .addOption(new Option('--format <name>').choices(EXPORT_FORMAT_NAMES).default('csv'))
    .option('--from <seconds>', 'from the start of the capture', decimal(0, 1e9))
    .option('--to <seconds>', 'from the start of the capture', decimal(0, 1e9))
    .option('--stations <numbers>', 'separated by commas', (text) => text.split(',').map(wholeNumber(1, 32)))
    .option('-o, --output <file>', 'instead of standard output')
    .action(
      run<ExportOptions>(async (options, file) => (await import('../commands/capture')).exportFile(file, options)),
    );
}

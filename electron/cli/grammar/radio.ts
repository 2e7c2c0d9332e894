import { Option, type Command } from 'commander';
import { LESSON_NAMES } from '#shared/wireless/lessons';
import type { RfOptions } from '../commands/rf';
import type { SetOptions } from '../commands/wireless';
import type { LearnOptions } from '../commands/wireless-learn';
import { wholeNumber, type Run } from './parts';

export function declareRadioCommands(program: Command, run: Run): void {
  const wireless = program.command('wireless').description('set up the radios, by way of a command profile');
  wireless
    .command('show')
    .description('list the receivers')
    .action(run(async (options) => (await import('../commands/wireless')).show(options)));
  wireless
    .command('set')
    .description("set one port's channel and link ID")
    .requiredOption('--port <number>', 'of the processor', wholeNumber(1, 8))
    .requiredOption('--channel <number>', '0 to 15 at 2.4 GHz, 1 to 10 at 900 MHz', wholeNumber(0, 15))
    .requiredOption('--link-id <number>', "on the device's label", wholeNumber(1, 99_999))
    .option('--second-link-id <number>', 'to share a 900 MHz receiver', wholeNumber(1, 99_999))
    .addOption(new Option('--band <MHz>', 'where the profile cannot read it').choices(['2400', '900']))
    .option('--save', 'store the settings in the tracker afterwards')
    .option('--restart', 'save, then restart the tracker and compare')
    .option('--unlock', 'if the tracker is locked: unlock, write, save and lock again')
    .addOption(new Option('--allow <kinds...>', 'write to a unit that is no IS-900').choices(['model']))
    .action(run<SetOptions>(async (options) => (await import('../commands/wireless')).set(options)));
  wireless
    .command('learn')
    .description("learn unpublished commands from changes made with ISDEMO, in a recording or the tracker's log")
    .addOption(new Option('--from <file>', 'a recording made by "sextant relay"').conflicts(['lesson', 'start']))
    .option('--change <values...>', 'those that you made, in order, such as port=1,channel=4,linkId=12345 or volume=2')
    .addOption(new Option('--lesson <name>', 'what to learn from the log').choices(LESSON_NAMES).default('setPort'))
    .option('--start', 'only turn the log on and mark it')
    .action(run<LearnOptions>(async (options) => (await import('../commands/wireless-learn')).learn(options)));
  program
    .command('rf <file>')
    .description("score the radio channels from a spectrum analyser's CSV file, and recommend some")
    .addOption(new Option('--band <MHz>', '2400 if the file covers it, else 900').choices(['2400', '900']))
    .option('--receivers <count>', 'how many channels to recommend', wholeNumber(1, 16), 1)
    .option('--avoid <channels>', 'those of neighbouring systems, such as 3,4')
    .action(run<RfOptions>(async (options, file) => (await import('../commands/rf')).rf(file, options)));
}

import { InvalidArgumentError, type Command } from 'commander';
import type { MonitorOptions } from '../commands/monitor';
import type { NoteOptions } from '../commands/note';
import type { ReportOptions } from '../commands/report';
import type { SelfTestOptions } from '../commands/selftest';
import type { SendOptions } from '../commands/send';
import { SITE_HELP } from './commissioning';
import { takingConstellation } from './constellation';
import { wholeNumber, type Run } from './parts';

const HAZARDS = ['link', 'lock', 'reset', 'unlisted', 'overwrite', 'model'];

function hazardList(text: string, earlier: string[] = []): string[] {
  const names = text.split(',');
  if (names.every((name) => HAZARDS.includes(name))) return [...earlier, ...names];
  throw new InvalidArgumentError(`Choose from ${HAZARDS.join(', ')}.`);
}

function lineList(text: string): number[] {
  return text.split(',').map(wholeNumber(1, Number.MAX_SAFE_INTEGER));
}

export function declareTrackerCommands(program: Command, run: Run): void {
  program
    .command('ports')
    .description('list the serial ports')
    .action(run(async (options) => (await import('../commands/inspect')).ports(options)));
  program
    .command('info')
    .description("show the tracker's identity and settings")
    .action(run(async (options) => (await import('../commands/inspect')).info(options)));
  program
    .command('backup')
    .description('write all readable settings as a script')
    .option('-o, --output <file>', 'instead of standard output')
    .action(run<{ output?: string }>(async (options) => (await import('../commands/inspect')).backup(options)));
  takingConstellation(program.command('diff <file>'))
    .description('compare a script or constellation with the tracker')
    .action(run<SendOptions>(async (options, file) => (await import('../commands/send')).diff(file, options)));
  takingConstellation(program.command('send <file>'))
    .description('back up the tracker, write a script or constellation and read it back')
    .option('--dry-run', 'only show what would change')
    .option('--save', 'store the settings in the tracker once they are verified')
    .option('--restart', 'save, then restart the tracker and compare, which proves the save')
    .option('--unlock', 'if the tracker is locked, unlock it first and lock it again afterwards')
    .option('--skip-lines <numbers>', 'leave out these lines, such as 3,7', lineList)
    .option('--allow <kinds>', `accept guarded lines and risks of these kinds: ${HAZARDS.join(',')}`, hazardList)
    .option('--site <file>', `with --save or --restart, ${SITE_HELP}`)
    .action(run<SendOptions>(async (options, file) => (await import('../commands/send')).send(file, options)));
  program
    .command('monitor')
    .description('print a line for each record, in metres and degrees')
    .option('--count <records>', 'stop after this many', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--patience <seconds>', 'give up after this long without a record', wholeNumber(1, 86_400), 30)
    .action(run<MonitorOptions>(async (options) => (await import('../commands/monitor')).monitor(options)));
  program
    .command('selftest')
    .description("print the tracker's own report and Sextant's findings")
    .option('--level <1-3>', 'hardware, link quality or wireless search', wholeNumber(1, 3), 1)
    .option('--bundle <file>', 'also write a support bundle')
    .option('--site <file>', SITE_HELP)
    .action(run<SelfTestOptions>(async (options) => (await import('../commands/selftest')).selftest(options)));
  program
    .command('note')
    .description("show or note what the tracker's front panel says; an empty value takes a note away")
    .requiredOption('--site <file>', 'the site file that keeps the notes')
    .option('--ethernet-mode <mode>', 'disabled, manual or dhcp')
    .option('--subnet <mask>', 'such as 255.255.255.0')
    .option('--tcp-port <port>', '1 to 65535')
    .option('--baud-rate <rate>', '9600, 19200, 38400 or 115200')
    .option('--volume <level>', 'min, low, med or max')
    .action(run<NoteOptions>(async (options) => (await import('../commands/note')).notePanel(options)));
  program
    .command('report')
    .description('write the acceptance report')
    .requiredOption('-o, --output <file>', 'an .html file')
    .option('--site <file>', 'a site file, for its name, progress and measurements')
    .action(run<ReportOptions>(async (options) => (await import('../commands/report')).report(options)));
}

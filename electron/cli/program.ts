import { Command, InvalidArgumentError, Option } from 'commander';
import { EXPORT_FORMAT_NAMES } from '#shared/capture/export-formats';
import { parseDecimal } from '#shared/common/numbers';
import { LESSON_NAMES } from '#shared/wireless/lessons';
import { version } from '../../package.json';
import type { ExportOptions, RecordOptions } from './commands/capture';
import type { CoverageOptions } from './commands/constellation';
import type { MonitorOptions } from './commands/monitor';
import type { ReportOptions } from './commands/report';
import type { RfOptions } from './commands/rf';
import type { SelfTestOptions } from './commands/selftest';
import type { SendOptions } from './commands/send';
import type { SimulateOptions } from './commands/simulate';
import type { ConvertOptions, SurveyOptions } from './commands/survey';
import type { LearnOptions, SetOptions } from './commands/wireless';
import type { ExitCode, GlobalOptions } from './output';

const HAZARDS = ['link', 'lock', 'reset', 'unlisted'];

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

function decimal(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text) ?? NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

function hazardList(text: string, earlier: string[] = []): string[] {
  const names = text.split(',');
  if (names.every((name) => HAZARDS.includes(name))) return [...earlier, ...names];
  throw new InvalidArgumentError(`Choose from ${HAZARDS.join(', ')}.`);
}

/** Commands are loaded when they run, so that `--help` starts nothing else. */
export function createProgram(finish: (code: ExitCode) => void): Command {
  const program = new Command('sextant')
    .description('Commission and maintain InterSense IS-900 trackers. With no command, opens the app.')
    .version(version)
    .addOption(
      new Option('-t, --tracker <address>', 'sim[:site], tcp://host[:5005], udp://[address]:5001 or a serial port').env(
        'SEXTANT_TRACKER',
      ),
    )
    .option('--baud <rate>', 'of a serial port; detected if not given', wholeNumber(300, 115200))
    .option('--framing <8N1>', 'of a serial port, with ",rtscts" for hardware handshake')
    .option('--observe-only', 'send queries alone, for use beside a running simulation')
    .option('--json', 'print the result as JSON')
    .option('-y, --yes', 'write without asking')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText(
      'after',
      '\nExit codes: 0 done, 1 the tracker or file is not as wanted, 2 bad usage or input, 3 the link failed.',
    )
    .exitOverride();

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- commander cannot type its options, so each command names its own
  function run<Options>(
    action: (options: Options & GlobalOptions, file: string) => Promise<ExitCode>,
  ): (this: Command) => Promise<void> {
    return async function () {
      finish(await action(this.optsWithGlobals(), this.args[0] ?? ''));
    };
  }

  program
    .command('app', { isDefault: true, hidden: true })
    .allowExcessArguments()
    .action(
      run(async (_, unknown) => {
        if (unknown) program.error(`error: unknown command '${unknown}'. See sextant --help.`);
        return (await import('./commands/app')).openApp();
      }),
    );
  program
    .command('serve')
    .description('run the interface in a browser on this computer')
    .option('--port <number>', '0 picks a free one', wholeNumber(0, 65535), 0)
    .action(run<{ port: number }>(async (options) => (await import('./commands/app')).serve(options)));
  program
    .command('simulate')
    .description('be a tracker for any client')
    .option('--tcp <port>', '0 picks a free one', wholeNumber(0, 65535), 5005)
    .option('--site <name>', 'empty, ceiling, wall, cave or hall', 'ceiling')
    .option('--state <file>', 'keep the saved settings in this file')
    .option('--udp <port>', 'start with the UDP broadcast on, to this port', wholeNumber(1, 65535))
    .option('--udp-to <address>', 'send the broadcast here instead of to loopback')
    .action(run<SimulateOptions>(async (options) => (await import('./commands/simulate')).simulate(options)));
  program
    .command('ports')
    .description('list the serial ports')
    .action(run(async (options) => (await import('./commands/inspect')).ports(options)));
  program
    .command('info')
    .description("show the tracker's identity and settings")
    .action(run(async (options) => (await import('./commands/inspect')).info(options)));
  program
    .command('backup')
    .description('write all readable settings as a script')
    .option('-o, --output <file>', 'instead of standard output')
    .action(run<{ output?: string }>(async (options) => (await import('./commands/inspect')).backup(options)));
  program
    .command('diff <file>')
    .description('compare a script with the tracker')
    .action(run(async (options, file) => (await import('./commands/send')).diff(file, options)));
  program
    .command('send <file>')
    .description('back up the tracker, write a script and read it back')
    .option('--dry-run', 'only show what would change')
    .option('--save', 'store the settings in the tracker once they are verified')
    .option('--allow <kinds>', `also send guarded lines of these kinds: ${HAZARDS.join(',')}`, hazardList)
    .action(run<SendOptions>(async (options, file) => (await import('./commands/send')).send(file, options)));
  program
    .command('monitor')
    .description('print a line for each record, in metres and degrees')
    .option('--count <records>', 'stop after this many', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--patience <seconds>', 'give up after this long without a record', wholeNumber(1, 86_400), 30)
    .action(run<MonitorOptions>(async (options) => (await import('./commands/monitor')).monitor(options)));
  program
    .command('selftest')
    .description("print the tracker's own report and Sextant's findings")
    .option('--level <1-3>', 'hardware, link quality or wireless search', wholeNumber(1, 3), 1)
    .option('--bundle <file>', 'also write a support bundle')
    .action(run<SelfTestOptions>(async (options) => (await import('./commands/selftest')).selftest(options)));
  const withSurveyOptions = (command: Command): Command =>
    command
      .option('--columns <order>', 'where the file does not say, such as pnezd, penzd or xyz')
      .addOption(new Option('--units <unit>', 'where the file does not say').choices(['m', 'cm', 'mm', 'in', 'ft']));
  withSurveyOptions(program.command('survey <file>'))
    .description("list a total station's points")
    .action(run<SurveyOptions>(async (options, file) => (await import('./commands/survey')).survey(file, options)));
  withSurveyOptions(program.command('convert <file>'))
    .description('turn any readable constellation or survey into a script')
    .option('--origin <point>', 'the name of a point, or north,east,height in metres')
    .option('--forward <direction>', 'the name of a point ahead of the origin, or an azimuth such as 90deg')
    .option('--points <names>', 'only these, in chain order, separated by commas')
    .option('--first-id <id>', 'count all IDs from this one, whatever the names', wholeNumber(0, 99_999))
    .option('-o, --output <file>', 'instead of standard output')
    .action(run<ConvertOptions>(async (options, file) => (await import('./commands/survey')).convert(file, options)));
  program
    .command('check <file>')
    .description('check a constellation or site file, and report how its strips fit')
    .action(run(async (options, file) => (await import('./commands/constellation')).check(file, options)));
  program
    .command('coverage <file>')
    .description('estimate the covered share of the volume under the discs')
    .option('--step <metres>', 'of the grid', decimal(0.001, 10), 0.1)
    .option('--floor <z>', 'in metres, with Z down; normally 0', decimal(-999, 999))
    .option('--boosters', 'a range of 4 m instead of 3 m')
    .action(
      run<CoverageOptions>(async (options, file) => (await import('./commands/constellation')).coverage(file, options)),
    );
  const wireless = program.command('wireless').description('set up the radios, by way of a command profile');
  wireless
    .command('show')
    .description('list the receivers')
    .action(run(async (options) => (await import('./commands/wireless')).show(options)));
  wireless
    .command('set')
    .description("set one port's channel and link ID")
    .requiredOption('--port <number>', 'of the processor', wholeNumber(1, 8))
    .requiredOption('--channel <number>', '0 to 15 at 2.4 GHz, 1 to 10 at 900 MHz', wholeNumber(0, 15))
    .requiredOption('--link-id <number>', "on the device's label", wholeNumber(1, 99_999))
    .option('--second-link-id <number>', 'to share a 900 MHz receiver', wholeNumber(1, 99_999))
    .addOption(new Option('--band <MHz>', 'where the profile cannot read it').choices(['2400', '900']))
    .option('--save', 'store the settings in the tracker afterwards')
    .action(run<SetOptions>(async (options) => (await import('./commands/wireless')).set(options)));
  wireless
    .command('learn')
    .description("learn unpublished commands from the tracker's log of changes made with ISDEMO")
    .addOption(new Option('--lesson <name>', 'what to learn').choices(LESSON_NAMES).default('setPort'))
    .option('--start', 'only turn the log on and mark it')
    .option(
      '--change <values>',
      'one that you made, such as port=1,channel=4,linkId=12345; repeat it',
      (text, earlier: string[] | undefined) => [...(earlier ?? []), text],
    )
    .action(run<LearnOptions>(async (options) => (await import('./commands/wireless')).learn(options)));
  program
    .command('rf <file>')
    .description("score the radio channels from a spectrum analyser's CSV file, and recommend some")
    .addOption(new Option('--band <MHz>', '2400 if the file covers it, else 900').choices(['2400', '900']))
    .option('--receivers <count>', 'how many channels to recommend', wholeNumber(1, 16), 1)
    .option('--avoid <channels>', 'those of neighbouring systems, such as 3,4')
    .action(run<RfOptions>(async (options, file) => (await import('./commands/rf')).rf(file, options)));
  program
    .command('report')
    .description('write the acceptance report')
    .requiredOption('-o, --output <file>', 'an .html file')
    .option('--site <file>', 'a site file, for its name, progress and measurements')
    .action(run<ReportOptions>(async (options) => (await import('./commands/report')).report(options)));
  program
    .command('record')
    .description('record everything that arrives to a capture')
    .requiredOption('-o, --output <file>', 'an .mcap file')
    .option('--seconds <duration>', 'stop after this long', decimal(0.1, 1e7))
    .option('--megabytes <size>', 'stop at this size', decimal(0.001, 1e7))
    .option('--around-losses <seconds>', 'keep only this long before and after each loss of tracking', decimal(0, 300))
    .action(run<RecordOptions>(async (options) => (await import('./commands/capture')).record(options)));
  program
    .command('export <file>')
    .description('write a capture in another form')
    .addOption(new Option('--format <name>').choices(EXPORT_FORMAT_NAMES).default('csv'))
    .option('--from <seconds>', 'from the start of the capture', decimal(0, 1e9))
    .option('--to <seconds>', 'from the start of the capture', decimal(0, 1e9))
    .option('--stations <numbers>', 'separated by commas', (text) => text.split(',').map(wholeNumber(1, 32)))
    .option('-o, --output <file>', 'instead of standard output')
    .action(
      run<ExportOptions>(async (options, file) => (await import('./commands/capture')).exportFile(file, options)),
    );
  return program;
}

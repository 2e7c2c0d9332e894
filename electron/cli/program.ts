import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { declareCaptureCommands } from './grammar/capture';
import { declareClientCommand } from './grammar/client';
import { declareCommissioningCommands } from './grammar/commissioning';
import { declareConstellationCommands } from './grammar/constellation';
import { declareHosts } from './grammar/hosts';
import { declareIdentityCommands } from './grammar/identity';
import { declareLocateCommand } from './grammar/locate';
import { declareProbeCommand } from './grammar/probe';
import { declareRadioCommands } from './grammar/radio';
import { declareRelayCommand } from './grammar/relay';
import { declareShareCommand } from './grammar/share';
import { declareTrackerCommands } from './grammar/tracker';
import { wholeNumber, type Run } from './grammar/parts';
import { guardTerminal, type ExitCode } from './output';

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
    .option('--pause-stream', 'stop a stream that fills the line, and start it again afterwards')
    .option('--revive', 'first send MSystemTest1, which can wake a tracker that has stopped answering')
    .option('--json', 'print the result as JSON')
    .option('-y, --yes', 'write without asking')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText(
      'after',
      '\nExit codes: 0 done, 1 the tracker or file is not as wanted, 2 bad usage or input, 3 the link failed.',
    )
    .hook('preAction', () => {
      guardTerminal(process.stdout);
    })
    .exitOverride();

  const run: Run = (action) =>
    async function (): Promise<void> {
      finish(await action(this.optsWithGlobals(), this.args[0] ?? ''));
    };
  declareHosts(program, run);
  declareTrackerCommands(program, run);
  declareCommissioningCommands(program, run);
  declareProbeCommand(program, run);
  declareIdentityCommands(program, run);
  declareClientCommand(program, run);
  declareConstellationCommands(program, run);
  declareLocateCommand(program, run);
  declareRadioCommands(program, run);
  declareCaptureCommands(program, run);
  declareRelayCommand(program, run);
  declareShareCommand(program, run);
  return program;
}

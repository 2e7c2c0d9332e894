import { InvalidArgumentError, type Command } from 'commander';
import { MAX_HOLD_STILL_S, MAX_WALK_S } from '#shared/commissioning/limits';
import { STEP_IDS } from '#shared/commissioning/step-ids';
import type { HoldStillOptions, WalkOptions } from '../commands/measure';
import type { SiteOptions } from '../commands/site';
import { decimal, wholeNumber, type Run } from './parts';

export const SITE_HELP = 'add the result to this site file, which is made if need be';

const station = wholeNumber(1, 32);

function stationList(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...text.split(',').map((each) => station(each))];
}

function pairList(text: string, earlier: [string, string][] = []): [string, string][] {
  const [name = '', ...value] = text.split('=');
  if (name.trim() === '' || value.length === 0) throw new InvalidArgumentError('Write it as a name, = and a value.');
  return [...earlier, [name.trim(), value.join('=').trim()]];
}

function skipList(text: string, earlier: [string, string][] = []): [string, string][] {
  const pairs = pairList(text, earlier);
  if (pairs.every(([name]) => STEP_IDS.some((id) => id === name))) return pairs;
  throw new InvalidArgumentError(`The steps are ${STEP_IDS.join(', ')}.`);
}

/** An empty value is always allowed. */
function stationPairs(choices?: readonly string[]): typeof pairList {
  return (text, earlier) => {
    const pairs = pairList(text, earlier);
    const [number = '', value = ''] = pairs.at(-1) ?? [];
    station(number);
    if (!choices || value === '' || choices.includes(value)) return pairs;
    throw new InvalidArgumentError(`The choices are ${choices.join(', ')}.`);
  };
}

export function declareCommissioningCommands(program: Command, run: Run): void {
  program
    .command('hold-still')
    .description('measure the jitter and drift of resting stations')
    .option('--station <numbers>', 'only these, such as 1,3', stationList)
    .option('--wireless <numbers>', 'these stations are wireless, where the radios cannot be read', stationList)
    .option('--seconds <seconds>', 'for each station, once it rests', decimal(0.1, MAX_HOLD_STILL_S))
    .option('--site <file>', SITE_HELP)
    .action(run<HoldStillOptions>(async (options) => (await import('../commands/measure')).holdStill(options)));
  program
    .command('walk')
    .description('follow a station round the room, until the time is up or Ctrl+C')
    .requiredOption('--station <number>', 'the one that is carried', station)
    .option('--seconds <seconds>', 'end the walk after this long', decimal(0.1, MAX_WALK_S))
    .option('--site <file>', `${SITE_HELP}; its room and floor are used`)
    .action(run<WalkOptions>(async (options) => (await import('../commands/measure')).walk(options)));
  program
    .command('site <file>')
    .description('show or set what a site file says for the report')
    .option('--name <text>', "the site's name")
    .option('--customer <text>', 'whom the report is for')
    .option('--place <text>', 'where the tracker is')
    .option('--technician <text>', 'who does the work')
    .option('--device <name=serial>', 'a device and its serial number; an empty number removes it', pairList)
    .option('--station-name <number=name>', "a station's name; an empty one takes it back", stationPairs())
    .option('--station-kind <number=kind>', 'head, wand or other', stationPairs(['head', 'wand', 'other']))
    .option('--station-link <number=link>', 'wired or wireless', stationPairs(['wired', 'wireless']))
    .option('--wired', 'state that no station is wireless')
    .option('--no-wired', 'take that back')
    .option('--skip <step=reason>', 'skip a step; an empty reason takes that back', skipList)
    .action(run<SiteOptions>(async (options, file) => (await import('../commands/site')).site(file, options)));
}

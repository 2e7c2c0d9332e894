import { Option, type Command } from 'commander';
import { ALL_FORMATS, type FormatLabel } from '#shared/survey/format-labels';
import type { Answers } from '#shared/survey/survey';
import type { CoverageOptions } from '../commands/constellation';
import type { ConvertOptions, SurveyOptions } from '../commands/survey';
import { decimal, wholeNumber, type Run } from './parts';

function describeFormats(formats: readonly FormatLabel[]): string {
  const lines = formats.map(({ name, extensions }) => `  ${name} (.${extensions.join(', .')})`);
  return ['', 'Reads, whatever the file is called:', ...lines].join('\n');
}

function withAnswers(command: Command, formats: readonly FormatLabel[]): Command {
  return command
    .option('--columns <order>', 'where the file does not say, such as pnezd, penzd or xyz')
    .addOption(new Option('--units <unit>', 'where the file does not say').choices(['m', 'cm', 'mm', 'in', 'ft']))
    .option('--sheet <name>', 'of a workbook that has several')
    .option('--constellation <name>', "of Vrui's configuration, where it has several")
    .addHelpText('after', describeFormats(formats));
}

/** For a command whose file is a constellation in any form. */
export function takingConstellation(command: Command): Command {
  return withAnswers(
    command,
    ALL_FORMATS.filter(({ holdsDiscs }) => holdsDiscs),
  );
}

function takingSurvey(command: Command): Command {
  return withAnswers(command, ALL_FORMATS).option('--set-up <name>', 'only this set-up and those tied to it');
}

export function declareConstellationCommands(program: Command, run: Run): void {
  takingSurvey(program.command('survey <file>'))
    .description("list a total station's points")
    .action(run<SurveyOptions>(async (options, file) => (await import('../commands/survey')).survey(file, options)));
  takingSurvey(program.command('convert <file>'))
    .description('turn any readable constellation or survey into a script')
    .option('--origin <point>', 'the name of a point, or north,east,height in metres')
    .option('--forward <direction>', 'the name of a point ahead of the origin, or an azimuth such as 90deg')
    .option('--points <names>', 'only these, in chain order, separated by commas')
    .option('--first-id <id>', 'count all IDs from this one, whatever the names', wholeNumber(0, 99_999))
    .addOption(
      new Option('--normals <way>', "auto keeps the file's, or proposes them strip by strip").choices(['auto', 'down']),
    )
    .option('-o, --output <file>', 'instead of standard output')
    .action(run<ConvertOptions>(async (options, file) => (await import('../commands/survey')).convert(file, options)));
  takingConstellation(program.command('check <file>'))
    .description('check a constellation or site file, and report how its strips fit')
    .action(run<Answers>(async (options, file) => (await import('../commands/constellation')).check(file, options)));
  takingConstellation(program.command('coverage <file>'))
    .description('estimate the covered share of the volume under the discs')
    .option('--step <metres>', 'of the grid', decimal(0.001, 10), 0.1)
    .option('--floor <z>', "in metres, with Z down; otherwise the site's", decimal(-999, 999))
    .option('--boosters', 'a range of 4 m instead of 3 m')
    .action(
      run<CoverageOptions>(async (options, file) =>
        (await import('../commands/constellation')).coverage(file, options),
      ),
    );
}

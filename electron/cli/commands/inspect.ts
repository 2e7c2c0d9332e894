import { infoResult, readBackup } from '#electron/command-results';
import { countOf } from '#shared/common/text';
import { stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { enabledStations, NO_SETTINGS, type Settings } from '#shared/config/settings';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { checkOutput, writeOutput } from '../user-files';
import { withEngine, withTracker } from '../with-tracker';

export function ports(options: GlobalOptions): Promise<ExitCode> {
  return withEngine(async ({ api }) => {
    const found = await api.call('link.listPorts');
    printResult(options, { ports: found }, () =>
      found.length > 0
        ? table(found.map(({ path, description = '' }) => [path, description]))
        : ['No serial ports found.'],
    );
    return Exit.done;
  });
}

export function info(options: GlobalOptions): Promise<ExitCode> {
  return withTracker(options, ({ status, settings = NO_SETTINGS }) => {
    const result = infoResult(status, settings);
    const { model, firmware, address, baud } = result;
    printResult(options, result, () => [
      `${model}, firmware ${firmware}, on ${address}${baud ? ` at ${baud} baud` : ''}`,
      settings.discs ? `Constellation: ${countOf(settings.discs.length, 'disc')}` : 'Constellation: not readable',
      ...section('System', SYSTEM_FIELDS, settings),
      ...enabledStations(settings).flatMap((station) =>
        section(`Station ${station}`, stationFields(station), settings),
      ),
    ]);
    return Exit.done;
  });
}

function section(title: string, fields: readonly Field[], settings: Settings): string[] {
  const known = fields.filter((field) => field.get(settings) !== undefined);
  return ['', title, ...table(known.map((field) => ['', field.spec.label, field.spec.describe(field.get(settings))]))];
}

export async function backup(options: GlobalOptions & { output?: string }): Promise<ExitCode> {
  const { output } = options;
  await checkOutput(output, [], options);
  return withTracker(options, async ({ api }) => {
    const { result, hasConstellation, limits } = await readBackup(api);
    for (const warning of result.warnings) note(`Warning: ${warning}`);
    note(limits);

    if (output) await writeOutput(output, result.script);
    if (output || options.json)
      printResult(options, { file: output, ...result }, () => [
        `Wrote ${output ?? ''}${hasConstellation ? '' : ', without the constellation'}.`,
      ]);
    else process.stdout.write(result.script);
    return hasConstellation ? Exit.done : Exit.notAsWanted;
  });
}

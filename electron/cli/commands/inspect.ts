import { writeFileSafely } from '#electron/engine/storage/files';
import { countOf } from '#shared/common/text';
import { stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { gapsInBackup } from '#shared/config/script-writer';
import { enabledStations, NO_SETTINGS, type Settings } from '#shared/config/settings';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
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
  return withTracker(options, ({ status: { tracker, request }, settings = NO_SETTINGS }) => {
    const { model = '', firmware = '' } = tracker ?? {};
    const { address = '', baud } = request ?? {};
    printResult(options, { model, firmware, address, baud, ...settings }, () => [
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

export function backup(options: GlobalOptions & { output?: string }): Promise<ExitCode> {
  return withTracker(options, async ({ api, settings = NO_SETTINGS }) => {
    const missing = gapsInBackup(settings);
    if (missing.length > 0) note(`Warning: not in the backup, for want of a usable answer: ${missing.join(', ')}.`);
    const script = await api.call('scripts.retrieve');
    const { output } = options;
    if (output) await writeFileSafely(output, script);
    await api.call('backups.create').catch((error: unknown) => {
      note(`Warning: no dated copy was kept. ${(error as Error).message}`);
    });
    if (output || options.json)
      printResult(options, { file: output, script, missing }, () => [`Wrote ${output ?? ''}.`]);
    else process.stdout.write(script);
    return settings.discs ? Exit.done : Exit.notAsWanted;
  });
}

import { hasCode } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import {
  backupWarnings,
  beyondBackup,
  beyondBackupNote,
  stationsWithBoresightReference,
} from '#shared/config/beyond-backup';
import { stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { NO_RADIO_BACKUP, radioBackupOf } from '#shared/config/radio-backup';
import { gapsInBackup, settingsToScript } from '#shared/config/script-writer';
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

export async function backup(options: GlobalOptions & { output?: string }): Promise<ExitCode> {
  const { output } = options;
  await checkOutput(output, [], options);
  return withTracker(options, async ({ api }) => {
    const radios = await api.call('wireless.read').then(
      ({ state, profile }) => radioBackupOf(state, profile),
      (error: unknown) => {
        if (!hasCode(error, 'unsupported', 'storage', 'bad-input')) throw error;
        return { ...NO_RADIO_BACKUP, warnings: [`The radios were not read. ${error.message}`] };
      },
    );
    // Only this call may read the other settings. The script and the verdict both come from the reading it leaves.
    await api.call('backups.create').catch((error: unknown) => {
      if (!hasCode(error, 'storage')) throw error;
      note(`Warning: no dated copy was kept. ${error.message}`);
    });
    const { settings = NO_SETTINGS } = await api.call('link.snapshot');
    const script = settingsToScript(settings) + radios.script;
    for (const warning of [...backupWarnings(settings), ...radios.warnings]) note(`Warning: ${warning}`);
    note(beyondBackupNote(radios));

    if (output) await writeOutput(output, script);
    const result = {
      file: output,
      script,
      missing: gapsInBackup(settings),
      beyondBackup: beyondBackup(radios),
      boresightReferenceStations: stationsWithBoresightReference(settings),
    };
    if (output || options.json)
      printResult(options, result, () => [
        `Wrote ${output ?? ''}${settings.discs ? '' : ', without the constellation'}.`,
      ]);
    else process.stdout.write(script);
    return settings.discs ? Exit.done : Exit.notAsWanted;
  });
}

import type { Status } from '#shared/api/connection';
import type { Api } from '#shared/api/contract';
import type { Review, WriteReport } from '#shared/api/scripts';
import { hasCode } from '#shared/common/errors';
import {
  backupWarnings,
  beyondBackup,
  beyondBackupNote,
  stationsWithBoresightReference,
} from '#shared/config/beyond-backup';
import { NO_RADIO_BACKUP, radioBackupOf } from '#shared/config/radio-backup';
import { gapsInBackup, settingsToScript } from '#shared/config/script-writer';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';

// What `info`, `backup` and `send` give. The command line prints these as JSON, and the library returns them.

export type InfoResult = Settings & { model: string; firmware: string; address: string; baud?: number };

export function infoResult({ tracker, request }: Status, settings: Settings): InfoResult {
  const { model = '', firmware = '' } = tracker ?? {};
  const { address = '', baud } = request ?? {};
  return { model, firmware, address, baud, ...settings };
}

export interface BackupReading {
  result: {
    script: string;
    missing: string[];
    beyondBackup: string[];
    boresightReferenceStations: number[];
    warnings: string[];
  };
  hasConstellation: boolean;
  /** `beyondBackup` as a sentence. */
  limits: string;
}

export async function readBackup(api: Api): Promise<BackupReading> {
  const warnings: string[] = [];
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
    warnings.push(`no dated copy was kept. ${error.message}`);
  });
  const { settings = NO_SETTINGS } = await api.call('link.snapshot');
  return {
    result: {
      script: settingsToScript(settings) + radios.script,
      missing: gapsInBackup(settings),
      beyondBackup: beyondBackup(radios),
      boresightReferenceStations: stationsWithBoresightReference(settings),
      warnings: [...warnings, ...backupWarnings(settings), ...radios.warnings],
    },
    hasConstellation: settings.discs !== undefined,
    limits: beyondBackupNote(radios),
  };
}

export function sendResult(
  report: WriteReport,
  backupPath: (id: string) => string,
): WriteReport & { verified: boolean; backup?: string } {
  return { ...report, verified: report.outcome === 'verified', backup: report.backupId && backupPath(report.backupId) };
}

export function dryRunResult(review: Review): Review & { dryRun: true } {
  return { dryRun: true, ...review };
}

import { Stack } from '@mantine/core';
import { backupWarnings, BEYOND_BACKUP_NOTE } from '#shared/config/beyond-backup';
import { api } from '../client/api';
import { showToast } from '../kit/toasts';

/** Says what the backup that was just made lacks. A warning about this tracker stays until it is dismissed. */
export async function showBackupLimits(title: string): Promise<void> {
  const { settings } = await api.call('link.snapshot');
  const warnings = settings ? backupWarnings(settings) : [];
  const hasWarnings = warnings.length > 0;
  showToast({
    title: settings?.discs ? title : `${title}, without the constellation`,
    message: (
      <Stack gap={4} c="var(--mantine-color-text)">
        {[...warnings, BEYOND_BACKUP_NOTE].map((sentence) => (
          <div key={sentence}>{sentence}</div>
        ))}
      </Stack>
    ),
    color: hasWarnings ? 'yellow' : undefined,
    role: hasWarnings ? 'alert' : 'status',
    autoClose: hasWarnings ? false : 8000,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

export async function backUpNow(): Promise<void> {
  await api.call('backups.create');
  await showBackupLimits('Backed up');
}

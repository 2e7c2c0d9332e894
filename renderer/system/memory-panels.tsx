import { Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { BEYOND_BACKUP_NOTE } from '#shared/config/beyond-backup';
import { command } from '#shared/protocol/commands';
import { Panel } from '../kit/layout';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { requestCommands, saveInTracker } from '../write/write-store';
import { SettingRow } from './SettingRow';

const saveAndRestart = attempt(() => requestCommands('Save and restart', command('^K'), command('^Y')));
const restorePowerUp = attempt(() => requestCommands('Restore power-up settings', command('^Y')));
const factoryReset = attempt(() => requestCommands('Factory reset', command('W')));

export function StoredSettingsPanel(): ReactElement {
  return (
    <Panel title="Stored settings">
      <SettingRow setting="lockMode" />
      <Group gap={6}>
        <TrackerButton variant="default" onClick={attempt(saveInTracker)}>
          Save…
        </TrackerButton>
        <TrackerButton variant="default" onClick={saveAndRestart}>
          Save and restart…
        </TrackerButton>
      </Group>
    </Panel>
  );
}

/** The actions that lose settings, away from those that keep them. */
export function ErasePanel(): ReactElement {
  return (
    <div className="danger-zone">
      <Panel title="Erase settings">
        <Text c="dimmed" fz={12}>
          Each asks first, and makes a backup. {BEYOND_BACKUP_NOTE}
        </Text>
        <Group gap={6}>
          <TrackerButton variant="default" c="var(--error)" px={8} onClick={restorePowerUp}>
            Restore power-up settings…
          </TrackerButton>
          <TrackerButton color="red.9" px={8} leftSection={<IconAlertTriangle size={14} />} onClick={factoryReset}>
            Factory reset…
          </TrackerButton>
        </Group>
      </Panel>
    </div>
  );
}

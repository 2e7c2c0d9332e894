import { SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { TrackerIdentity } from '#shared/api/connection';
import type { PanelSettingId } from '#shared/commissioning/front-panel';
import { SYSTEM_FIELDS } from '#shared/config/fields';
import type { SystemSettings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import { FIRMWARE_MINIMUMS, isAtLeast } from '#shared/protocol/firmware';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { useHealth } from '../client/tracker-store';
import { useFieldStates, type FieldState } from '../settings/edits';
import { requestCommands } from '../write/write-store';
import { ErasePanel, StoredSettingsPanel } from './memory-panels';
import type { PanelNotes } from './panel-notes';
import { PanelLine } from './PanelLine';
import { SettingRow } from './SettingRow';
import { useSystemView } from './view-store';
import { VolumeRow } from './VolumeRow';

const ADDRESSING: (keyof SystemSettings)[] = ['ethernetMode', 'ipAddress', 'subnet', 'tcpPort'];

const rows = (...settings: (keyof SystemSettings)[]): ReactElement[] =>
  settings.map((setting) => <SettingRow key={setting} setting={setting} />);

export function isAddressing({ field }: FieldState): boolean {
  return ADDRESSING.some((key) => field.id === `system.${key}`);
}

interface Props {
  tracker: TrackerIdentity;
  isOverEthernet: boolean;
  panelNotes: PanelNotes;
}

export function SettingsView({ tracker, isOverEthernet, panelNotes }: Props): ReactElement {
  const showsHelp = useSystemView((state) => state.showsHelp);
  const editsAddressing = SYSTEM_FIELDS.map(useFieldStates()).some((state) => state.isEdited && isAddressing(state));
  const onPanel = (setting: PanelSettingId): ReactElement => <PanelLine setting={setting} {...panelNotes} />;
  return (
    <SimpleGrid className="system-settings" cols={3} spacing={10}>
      <Stack gap={10}>
        <FirmwarePanel tracker={tracker} />
        <Panel
          title="Output"
          tools={
            <TrackerButton
              variant="default"
              size="compact-xs"
              onClick={attempt(() => requestCommands('Zero the clock', command('MZ')))}
            >
              Zero the clock…
            </TrackerButton>
          }
        >
          {rows('outputMode', 'format', 'units', 'timeUnits', 'boresightMode')}
        </Panel>
        <Panel title="Genlock" tools={<GenlockIndicator />}>
          {rows('genlock', 'genlockSource', 'genlockPhasePercent')}
        </Panel>
      </Stack>
      <Stack gap={10}>
        <Panel title="Ethernet">
          {editsAddressing && (
            <Mark tone="warning">
              {isOverEthernet
                ? 'These take effect after a save and a restart. Then connect to the new address.'
                : 'Replacing an address takes a save and a restart. The rest acts at once, and lasts only if saved.'}
            </Mark>
          )}
          {rows('ethernetMode')}
          {onPanel('ethernetMode')}
          {rows('ipAddress', 'subnet')}
          {onPanel('subnet')}
          {rows('tcpPort')}
          {onPanel('tcpPort')}
          {rows('udpBroadcast', 'udpPort')}
        </Panel>
        <Panel title="Serial">
          {rows('serial')}
          {onPanel('baudRate')}
          {showsHelp && (
            <Text c="dimmed" fz={12}>
              On a serial link, Sextant follows the tracker to the new rate and falls back if it is not there.
            </Text>
          )}
        </Panel>
      </Stack>
      <Stack gap={10}>
        <Panel title="Discs">
          {rows('leds', 'scheduler')}
          <VolumeRow />
          {onPanel('volume')}
        </Panel>
        <StoredSettingsPanel />
        <ErasePanel />
      </Stack>
    </SimpleGrid>
  );
}

function FirmwarePanel({ tracker: { model, firmware } }: { tracker: TrackerIdentity }): ReactElement {
  return (
    <Panel title={`${model}, firmware ${firmware}`}>
      <Stack gap={2}>
        {FIRMWARE_MINIMUMS.map(({ version, feature }) => (
          <Mark key={version} tone={isAtLeast(firmware, version) ? 'good' : 'warning'}>
            {feature}{' '}
            <Text span c="dimmed">
              needs {version}
            </Text>
          </Mark>
        ))}
      </Stack>
    </Panel>
  );
}

function GenlockIndicator(): ReactElement {
  const genlock = useHealth((health) => health?.genlock);
  return (
    <Text component="div" pr={6}>
      {genlock === 'locked' ? (
        <Mark tone="good">Synchronised</Mark>
      ) : genlock === 'unlocked' ? (
        <Mark tone="error">No valid signal</Mark>
      ) : (
        <Mark tone="idle">Free running</Mark>
      )}
    </Text>
  );
}

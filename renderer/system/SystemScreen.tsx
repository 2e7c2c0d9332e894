import { Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { BEYOND_BACKUP_NOTE } from '#shared/config/beyond-backup';
import { SYSTEM_FIELDS } from '#shared/config/fields';
import type { SystemSettings } from '#shared/config/settings';
import { command, type Command } from '#shared/protocol/commands';
import { FIRMWARE_MINIMUMS, isAtLeast } from '#shared/protocol/firmware';
import { useAction } from '../kit/actions';
import { Panel, Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { api } from '../client/api';
import { useHealth, useTracker } from '../client/tracker-store';
import { useFieldStates, type FieldState } from '../settings/edits';
import { ApplyButtons, MarkLegend } from '../settings/field-parts';
import { requestCommands, saveInTracker } from '../write/write-store';
import { SettingRow } from './SettingRow';
import { VolumeRow } from './VolumeRow';

const ADDRESSING: (keyof SystemSettings)[] = ['ethernetMode', 'ipAddress', 'subnet', 'tcpPort'];

const rows = (...settings: (keyof SystemSettings)[]): ReactElement[] =>
  settings.map((setting) => <SettingRow key={setting} setting={setting} />);
const isAddressing = ({ field }: FieldState): boolean => ADDRESSING.some((key) => field.id === `system.${key}`);

export default function SystemScreen(): ReactElement {
  const tracker = useTracker((state) => state.tracker);
  const isOverEthernet = useTracker((state) => state.request?.address.startsWith('tcp:'));
  const editsAddressing = SYSTEM_FIELDS.map(useFieldStates()).some((state) => state.isEdited && isAddressing(state));
  useAction(
    'retrieve',
    attempt(() => api.call('tracker.refresh')),
  );
  // Over Ethernet, applying would cut the link before the settings could be verified and saved.
  const closing = (edited: readonly FieldState[]): Command[] =>
    edited.some(isAddressing) && !isOverEthernet ? [command('MEthApply')] : [];

  if (!tracker)
    return (
      <Screen title="System">
        <NeedsTracker>Output, genlock, network and lock settings show here.</NeedsTracker>
      </Screen>
    );
  return (
    <Screen
      title="System"
      detail={<MarkLegend fields={SYSTEM_FIELDS} />}
      tools={<ApplyButtons title="System settings" fields={SYSTEM_FIELDS} closing={closing} />}
    >
      <SimpleGrid cols={3} spacing={10}>
        <Stack gap={10}>
          <Panel title={`${tracker.model}, firmware ${tracker.firmware}`}>
            <Stack gap={2}>
              {FIRMWARE_MINIMUMS.map(({ version, feature }) => (
                <Mark key={version} tone={isAtLeast(tracker.firmware, version) ? 'good' : 'warning'}>
                  {feature}{' '}
                  <Text span c="dimmed">
                    needs {version}
                  </Text>
                </Mark>
              ))}
            </Stack>
          </Panel>
          <MemoryPanel />
          <Panel title="Discs">
            {rows('leds', 'scheduler')}
            <VolumeRow />
          </Panel>
        </Stack>
        <Stack gap={10}>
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
          <Panel title="Serial">
            {rows('serial')}
            <Text c="dimmed" fz={12}>
              On a serial link, Sextant follows the tracker to the new rate and falls back if it is not there.
            </Text>
          </Panel>
          <Panel title="Ethernet">
            {editsAddressing && (
              <Mark tone="warning">
                {isOverEthernet
                  ? 'These take effect after a save and a restart. Then connect to the new address.'
                  : 'Replacing an address takes a save and a restart. The rest takes effect at once, and lasts only if saved.'}
              </Mark>
            )}
            {rows(...ADDRESSING, 'udpBroadcast', 'udpPort')}
          </Panel>
        </Stack>
      </SimpleGrid>
    </Screen>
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

function MemoryPanel(): ReactElement {
  const button = (title: string, ...commands: Command[]): ReactElement => (
    <TrackerButton variant="default" onClick={attempt(() => requestCommands(title, ...commands))}>
      {title}…
    </TrackerButton>
  );
  return (
    <Panel title="Stored settings">
      {rows('lockMode')}
      <Group gap={6}>
        <TrackerButton variant="default" onClick={attempt(saveInTracker)}>
          Save…
        </TrackerButton>
        {button('Save and restart', command('^K'), command('^Y'))}
        {button('Restore power-up settings', command('^Y'))}
        {button('Factory reset', command('W'))}
      </Group>
      <Text c="dimmed" fz={12}>
        Each asks first, and makes a backup before it acts. {BEYOND_BACKUP_NOTE}
      </Text>
    </Panel>
  );
}

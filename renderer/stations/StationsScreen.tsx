import { Button, Group, Menu, Switch, Table, Text, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconDotsVertical } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { withStationNames } from '#shared/commissioning/station-notes';
import { stationField, stationFields, type Field } from '#shared/config/fields';
import { STATION_PRESETS } from '#shared/config/presets';
import { stationNumbers, type StationSettings } from '#shared/config/settings';
import { STATION_SETTINGS } from '#shared/config/station-settings';
import { useAction } from '../kit/actions';
import { Panel, Screen } from '../kit/layout';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { attempt } from '../kit/notify';
import { api } from '../client/api';
import { editField, useFieldStates, useHeldSettings, type FieldState } from '../settings/edits';
import { ApplyButtons, FieldHelp, FieldMark, isSimple, MarkLegend, SimpleEditor } from '../settings/field-parts';
import { useSiteSaving } from '../site/use-site-saving';
import { useStationFacts, useStationStatements } from '../site/use-station-facts';
import { StationInspector } from './StationInspector';
import { NOTE_ROWS, StationNoteRows, type NoteKey } from './StationNoteRows';

type SettingKey = keyof StationSettings;

/** A record, so that a new setting does not compile until it has its place. */
const ROW_ORDER: Record<SettingKey, number> = {
  enabled: 1,
  enhancement: 2,
  sensitivity: 3,
  predictionMs: 4,
  compass: 5,
  outputList: 6,
  tipOffsetM: 7,
  boresightReferenceDeg: 8,
  alignment: 9,
  envelopeM: 10,
  hemisphere: 11,
};
const ROWS = (Object.keys(ROW_ORDER) as SettingKey[]).sort((a, b) => ROW_ORDER[a] - ROW_ORDER[b]);

export default function StationsScreen(): ReactElement {
  const stations = stationNumbers(useHeldSettings());
  const fields = stations.flatMap(stationFields);
  const stateOf = useFieldStates();
  const [focus, setFocus] = useState<{ station: number; key: SettingKey }>({ station: 1, key: 'outputList' });
  const [noteKey, setNoteKey] = useState<NoteKey>();
  const stated = useStationStatements();
  const focused = stateOf(stationField(focus.station, focus.key));
  useSiteSaving();
  useAction(
    'retrieve',
    attempt(() => api.call('tracker.refresh')),
  );

  if (stations.length === 0)
    return (
      <Screen title="Stations">
        <NeedsTracker>Every station's settings show here side by side.</NeedsTracker>
      </Screen>
    );
  return (
    <Screen
      title="Stations"
      detail={<MarkLegend fields={fields} />}
      tools={<ApplyButtons title="Station settings" fields={fields} />}
    >
      <Panel grow flush>
        <Table
          stickyHeader
          layout="fixed"
          miw={140 + 116 * stations.length}
          verticalSpacing={2}
          horizontalSpacing={4}
          aria-label="Station settings"
        >
          <Table.Thead>
            <Table.Tr h={36}>
              <Table.Th w={146} pl="sm">
                Setting
              </Table.Th>
              {stations.map((station) => (
                <Table.Th key={station}>
                  <StationMenu station={station} stations={stations} />
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <StationNoteRows stations={stations} onFocus={setNoteKey} />
          <Table.Tbody onFocus={() => setNoteKey(undefined)}>
            {ROWS.map((key) => (
              <Table.Tr key={key} h={34}>
                <Table.Th pl="sm" c="var(--text)" fz="sm">
                  {STATION_SETTINGS[key].label}
                </Table.Th>
                {stations.map((station) => (
                  <Table.Td
                    key={station}
                    data-selected={(!noteKey && focus.station === station && focus.key === key) || undefined}
                    onFocus={() => setFocus({ station, key })}
                  >
                    <Cell state={stateOf(stationField(station, key))} />
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Panel>
      <Panel title={noteKey ? NOTE_ROWS[noteKey].label : withStationNames(focused.field.label, stated)}>
        <div className="column" style={{ minHeight: 124, gap: 6 }}>
          {noteKey ? (
            <Text c="dimmed">
              {NOTE_ROWS[noteKey].help} It counts at once and is saved with the site. Nothing is sent to the tracker.
            </Text>
          ) : (
            <>
              <StationInspector key={focused.field.id} station={focus.station} setting={focus.key} />
              <FieldHelp state={focused} />
            </>
          )}
        </div>
      </Panel>
    </Screen>
  );
}

function Cell({ state }: { state: FieldState }): ReactElement {
  const { field, value, error, isDefault } = state;
  if (typeof value === 'boolean') {
    return (
      <Group gap={3} wrap="nowrap">
        <Switch
          flex={1}
          pl={6}
          aria-label={field.label}
          label={value ? 'On' : 'Off'}
          checked={value}
          onChange={({ target }) => editField(field, target.checked)}
        />
        <FieldMark state={{ ...state, isDefault: true }} />
      </Group>
    );
  }
  const summary = value === undefined ? 'Unknown' : error ? 'Not valid' : field.spec.describe(value);
  return (
    <Group gap={3} wrap="nowrap">
      {isSimple(field) ? (
        <SimpleEditor state={state} width="100%" />
      ) : (
        <UnstyledButton
          className="editable-cell"
          aria-label={`${field.label}: ${summary}`}
          title={summary}
          onClick={({ currentTarget }) => currentTarget.focus()}
        >
          <Text truncate c={isDefault ? 'dimmed' : undefined} fz={12}>
            {summary}
          </Text>
          <IconDotsVertical size={12} />
        </UnstyledButton>
      )}
      <FieldMark state={state} />
    </Group>
  );
}

function StationMenu({ station, stations }: { station: number; stations: readonly number[] }): ReactElement {
  const stateOf = useFieldStates();
  const factsOf = useStationFacts();
  const others = stations.filter((other) => other !== station);
  const assign = (target: number, valueOf: (key: SettingKey) => unknown): void => {
    for (const key of ROWS.filter((row) => row !== 'enabled' && valueOf(row) !== undefined))
      editField(stationField(target, key) as Field, valueOf(key));
  };
  const copyTo = (targets: readonly number[]): void =>
    targets.forEach((target) => assign(target, (key) => stateOf(stationField(station, key)).value));
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button variant="subtle" color="var(--text)" size="compact-sm" rightSection={<IconChevronDown size={13} />}>
          Station {station}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Preset</Menu.Label>
        {Object.entries(STATION_PRESETS).map(([name, preset]) => (
          <Menu.Item key={name} onClick={() => assign(station, (key) => preset[key])}>
            {name}
          </Menu.Item>
        ))}
        <Menu.Item onClick={() => assign(station, (key) => STATION_SETTINGS[key].factory)}>Defaults</Menu.Item>
        <Menu.Label>Copy all but the state to</Menu.Label>
        <Menu.Item onClick={() => copyTo(others.filter((other) => stateOf(stationField(other, 'enabled')).value))}>
          All stations that are on
        </Menu.Item>
        {others.map((other) => (
          <Menu.Item key={other} py={3} onClick={() => copyTo([other])}>
            {factsOf(other).label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

import { Checkbox, Group, NativeSelect, Stack, Text, TextInput, Tooltip } from '@mantine/core';
import type { ReactElement } from 'react';
import { systemField } from '#shared/config/fields';
import type { Genlock, SerialSettings, SystemSettings } from '#shared/config/settings';
import { BAUD_RATES } from '#shared/protocol/command-table';
import { NumberBox } from '../kit/inputs';
import { editField, useFieldStates, type FieldState } from '../settings/edits';
import { FieldHelp, FieldMark, SimpleEditor } from '../settings/field-parts';
import { useSystemView } from './view-store';

const EDITOR_WIDTH = 170;
const GENLOCK = systemField('genlock');
const SERIAL = systemField('serial');

export function SettingRow({ setting }: { setting: keyof SystemSettings }): ReactElement {
  const state = useFieldStates()(systemField(setting));
  const { field, value, error, isEdited } = state;
  const showsHelp = useSystemView((view) => view.showsHelp);
  const isAddress = setting === 'ipAddress' || setting === 'subnet';
  return (
    <Stack gap={3}>
      <Group gap={4} wrap="nowrap">
        <Text flex={1}>
          <Tooltip label={field.spec.help} disabled={showsHelp}>
            <span className="setting-label">{field.label}</span>
          </Tooltip>
        </Text>
        <FieldMark state={state} />
        {isAddress && (
          <TextInput
            aria-label={field.label}
            w={EDITOR_WIDTH}
            placeholder="Unknown"
            error={!!error}
            value={typeof value === 'string' ? value : ''}
            onChange={({ target }) => editField(field, target.value.trim())}
          />
        )}
        {setting === 'genlock' && <GenlockEditor />}
        {setting === 'serial' && <BaudEditor />}
        {!isAddress && setting !== 'genlock' && setting !== 'serial' && (
          <SimpleEditor state={state} width={EDITOR_WIDTH} />
        )}
      </Group>
      {setting === 'serial' && <FramingEditor />}
      {showsHelp || error ? <FieldHelp state={state} /> : isEdited && <HeldValue state={state} />}
    </Stack>
  );
}

function HeldValue({ state: { field, held } }: { state: FieldState }): ReactElement {
  return (
    <Text c="dimmed" fz={12} ta="right">
      {held === undefined ? 'The tracker cannot report it' : `In the tracker: ${field.spec.describe(held)}`}
    </Text>
  );
}

function GenlockEditor(): ReactElement {
  const { value = GENLOCK.spec.factory, error } = useFieldStates()(GENLOCK);
  const states = [
    { value: 'off', label: 'Off' },
    { value: 'external', label: 'External' },
    { value: 'internal', label: 'Internal' },
  ];
  return (
    <Group gap={4} wrap="nowrap" w={EDITOR_WIDTH}>
      <NativeSelect
        aria-label="Genlock state"
        flex={1}
        data={states}
        value={value.state}
        onChange={({ target }) => editField(GENLOCK, { ...value, state: target.value as Genlock['state'] })}
      />
      <NumberBox
        aria-label="Genlock rate"
        w={72}
        unit="Hz"
        error={!!error}
        disabled={value.state === 'off'}
        value={value.rateHz}
        onChange={(rateHz) => editField(GENLOCK, { ...value, rateHz })}
      />
    </Group>
  );
}

function useSerial(): [SerialSettings | undefined, (change: Partial<SerialSettings>) => void] {
  const { value } = useFieldStates()(SERIAL);
  return [value, (change): void => editField(SERIAL, { ...SERIAL.spec.factory, ...value, ...change })];
}

function BaudEditor(): ReactElement {
  const [serial, change] = useSerial();
  const rates = [
    ...(serial ? [] : ['Unknown']),
    ...[...BAUD_RATES].reverse().map((baud) => ({ value: String(baud), label: `${baud} baud` })),
  ];
  return (
    <NativeSelect
      aria-label="Baud rate"
      w={EDITOR_WIDTH}
      data={rates}
      value={String(serial?.baud ?? 'Unknown')}
      onChange={({ target }) => change({ baud: Number(target.value) })}
    />
  );
}

function FramingEditor(): ReactElement | null {
  const [serial, change] = useSerial();
  if (!serial) return null;
  const parities = ['none', 'odd', 'even'].map((value) => ({
    value,
    label: `${value === 'none' ? 'no' : value} parity`,
  }));
  return (
    <Group gap={4} wrap="nowrap">
      <Checkbox
        flex={1}
        label="Handshake"
        checked={serial.handshake}
        onChange={({ target }) => change({ handshake: target.checked })}
      />
      <NativeSelect
        aria-label="Data bits"
        data={['8 bits', '7 bits']}
        value={`${serial.dataBits} bits`}
        onChange={({ target }) => change({ dataBits: target.value === '7 bits' ? 7 : 8 })}
      />
      <NativeSelect
        aria-label="Parity"
        data={parities}
        value={serial.parity}
        onChange={({ target }) => change({ parity: target.value as SerialSettings['parity'] })}
      />
    </Group>
  );
}

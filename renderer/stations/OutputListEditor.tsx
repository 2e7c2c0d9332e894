import { ActionIcon, Button, Group, Menu, Paper, Stack, Text } from '@mantine/core';
import { IconChevronLeft, IconPlus, IconX } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { stationField, type Field } from '#shared/config/fields';
import { lineBudget, NOMINAL_RATE_HZ } from '#shared/config/line-budget';
import { stationNumbers } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import {
  isOutputItem,
  MAX_OUTPUT_ITEMS,
  OUTPUT_ITEM_NUMBERS,
  OUTPUT_ITEMS,
  recordBytes,
} from '#shared/protocol/output-items';
import { Mark } from '../kit/Mark';
import { useHealth, useTracker } from '../client/tracker-store';
import { useFieldStates, useHeldSettings } from '../settings/edits';

const LINE_END = 1;

export function OutputListEditor({
  value: items,
  onChange,
}: {
  value: readonly number[];
  onChange: (items: number[]) => void;
}): ReactElement {
  const held = useHeldSettings();
  const stateOf = useFieldStates();
  const isSerial = useTracker((state) => state.request?.baud !== undefined);
  const rateHz = useHealth((health) => Math.round(health?.updateRateHz ?? 0)) || NOMINAL_RATE_HZ;
  const { format = 'ascii', serial = FACTORY_SERIAL } = held.system;
  const sizing = stationNumbers(held).flatMap((station): Field[] => [
    stationField(station, 'enabled'),
    stationField(station, 'outputList'),
  ]);
  const { cycleBytes, load, maxRateHz } = lineBudget(
    sizing.reduce((settings, field) => field.set(settings, stateOf(field).value), held),
    rateHz,
    serial.baud,
  );

  const add = (item: number): void =>
    onChange(items.at(-1) === LINE_END ? [...items.slice(0, -1), item, LINE_END] : [...items, item]);
  const moveEarlier = (index: number): void =>
    onChange([...items.slice(0, index - 1), ...items.slice(index - 1, index + 1).reverse(), ...items.slice(index + 1)]);

  return (
    <Stack gap={8}>
      <Group gap={6}>
        {items.map((item, index) => {
          const name = isOutputItem(item) ? OUTPUT_ITEMS[item].name : 'Unknown item';
          return (
            <Paper key={index} withBorder px={3} py={2}>
              <Group gap={2}>
                <ActionIcon
                  size="sm"
                  variant="subtle"
                  color="gray"
                  aria-label={`Move ${name} earlier`}
                  style={{ display: index === 0 ? 'none' : undefined }}
                  onClick={() => moveEarlier(index)}
                >
                  <IconChevronLeft size={13} />
                </ActionIcon>
                <Text px={4}>
                  <b>{item}</b> {name}
                </Text>
                <ActionIcon
                  size="sm"
                  variant="subtle"
                  color="gray"
                  aria-label={`Remove ${name}`}
                  onClick={() => onChange(items.filter((_, at) => at !== index))}
                >
                  <IconX size={13} />
                </ActionIcon>
              </Group>
            </Paper>
          );
        })}
        <Menu>
          <Menu.Target>
            <Button variant="default" disabled={items.length >= MAX_OUTPUT_ITEMS} leftSection={<IconPlus size={14} />}>
              Add item
            </Button>
          </Menu.Target>
          <Menu.Dropdown mah={380} style={{ overflowY: 'auto' }}>
            {OUTPUT_ITEM_NUMBERS.map((item) => (
              <Menu.Item
                key={item}
                py={3}
                onClick={() => add(item)}
                rightSection={<span className="unit">{OUTPUT_ITEMS[item].bytes[format]} B</span>}
              >
                {item} {OUTPUT_ITEMS[item].name}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </Group>
      <Mark tone={load <= 1 ? 'good' : isSerial ? 'warning' : 'info'}>
        {recordBytes(items, format)} bytes a record in {format === 'ascii' ? 'ASCII' : 'binary'}, and {cycleBytes} for
        all stations that are on. At {rateHz} Hz that is {Math.round(load * 100)} % of {serial.baud} baud
        {load > 1 ? `, so a serial line carries only ${Math.floor(maxRateHz)} updates a second.` : ', which fits.'}
        {load > 1 && !isSerial && ' Ethernet has no such limit.'}
      </Mark>
    </Stack>
  );
}

import { Badge, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import { useLengthUnit } from '../kit/length-unit';

const BUTTONS = ['1', '2', '3', '4', 'Stick', 'Trigger'];

export function PoseReadout({ record }: { record: DataRecord }): ReactElement {
  const { position, buttons, joystick } = record;
  const length = useLengthUnit();
  const coordinates = position?.map((metres) => length.figure(metres));
  const angles = orientationOf(record)?.map((degrees) => fixed(degrees, 2));
  const cell = (name: string, figure: string | undefined, unit: string): ReactElement => (
    <Group key={name} gap={4} wrap="nowrap" align="baseline">
      <Text c="dimmed">{name}</Text>
      <Text fz={19} fw={550} flex={1} ta="right">
        {figure ?? '–'}
      </Text>
      <Text c="dimmed" miw={12}>
        {unit}
      </Text>
    </Group>
  );
  return (
    <Stack className="figures" gap={8} flex={1} justify="center">
      <SimpleGrid cols={2} spacing="md" verticalSpacing={0}>
        {[0, 1, 2].flatMap((axis) => [
          cell('XYZ'.charAt(axis), coordinates?.[axis], length.name),
          cell(['Yaw', 'Pitch', 'Roll'][axis] ?? '', angles?.[axis], '°'),
        ])}
      </SimpleGrid>
      <Group gap={4} wrap="nowrap">
        {buttons !== undefined &&
          BUTTONS.map((name, bit) => {
            const isDown = (buttons & (1 << bit)) !== 0;
            return (
              <Badge
                key={name}
                radius="sm"
                px={6}
                tt="none"
                flex="none"
                variant={isDown ? 'filled' : 'default'}
                title={isDown ? 'Pressed' : 'Released'}
              >
                {name}
              </Badge>
            );
          })}
        {joystick && (
          <svg
            width={38}
            height={38}
            viewBox="-40 -40 335 335"
            role="img"
            aria-label={`Joystick ${joystick.join(', ')}`}
            style={{ marginLeft: 'auto', flex: 'none' }}
          >
            <title>Joystick {joystick.join(', ')}</title>
            <path d="M-30-30h315v315H-30zM127-30v315M-30 127h315" fill="none" stroke="var(--muted)" strokeWidth={5} />
            <circle cx={joystick[0]} cy={255 - joystick[1]} r={32} fill="var(--accent)" />
          </svg>
        )}
      </Group>
    </Stack>
  );
}

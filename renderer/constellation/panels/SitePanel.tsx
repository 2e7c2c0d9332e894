import { Button, CloseButton, Group, Stack, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { badInput } from '#shared/common/errors';
import type { Vec3 } from '#shared/common/vector';
import { roomOf } from '#shared/site/site';
import { askForm } from '../../kit/ask-form';
import { useLengthUnit } from '../../kit/length-unit';
import { attempt } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { edit, useTemplates } from '../editor-store';
import { FloorSetting } from './FloorSetting';

async function editRoom(): Promise<void> {
  const { min, max } = roomOf(useSite.getState().site);
  const room = await askForm<{ min: Vec3; max: Vec3 }>({
    title: 'The tracked space',
    help: 'Coverage is worked out in this box. Z points down, so the greatest Z is the floor.',
    action: 'Set',
    questions: { min: { label: 'Least', value: min, unit: 'm' }, max: { label: 'Greatest', value: max, unit: 'm' } },
  });
  if (room?.min.some((least, axis) => least >= (room.max[axis] ?? least)))
    throw badInput('Each greatest value must be above the least, so the room was not changed.');
  if (room) edit(() => ({ room }));
}

export function SitePanel(): ReactElement {
  const { name, notes, room, targets } = useSite((state) => state.site);
  const templates = useTemplates((state) => state.saved);
  const length = useLengthUnit();
  const describe = (point: Vec3): string => length.text(point, 0.01);
  const removable = (label: string, remove: () => void): ReactElement => (
    <Group key={label} justify="space-between">
      <Text>{label}</Text>
      <CloseButton size="sm" aria-label={`Remove ${label}`} onClick={remove} />
    </Group>
  );
  return (
    <Stack gap="sm" p="sm">
      <TextInput
        key={`name ${name}`}
        label="Site name"
        defaultValue={name}
        onBlur={({ target }) => target.value !== name && edit(() => ({ name: target.value }))}
      />
      <Textarea
        key={`notes ${notes}`}
        label="Notes"
        rows={7}
        defaultValue={notes}
        onBlur={({ target }) => target.value !== notes && edit(() => ({ notes: target.value }))}
      />
      <Group gap={6} wrap="nowrap">
        <Text flex={1}>
          <b>Room</b> {room?.outline && 'is turned, within '}
          {room ? `${describe(room.min)} to ${describe(room.max)}` : 'is the space under the discs'}
        </Text>
        <Button variant="default" onClick={attempt(editRoom)}>
          Set…
        </Button>
        {room && (
          <Button variant="default" onClick={() => edit(() => ({ room: undefined, floorZ: room.max[2] }))}>
            Reset
          </Button>
        )}
      </Group>
      <FloorSetting />
      {targets.map((target, index) =>
        removable(`Target ${index + 1} at ${describe(target)}`, () =>
          edit(() => ({ targets: targets.filter((other) => other !== target) })),
        ),
      )}
      {templates.map((template) =>
        removable(`Template ${template.name}`, () =>
          useTemplates.setState({ saved: templates.filter((other) => other !== template) }),
        ),
      )}
    </Stack>
  );
}

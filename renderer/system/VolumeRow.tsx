import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { VOLUME_NAMES } from '#shared/wireless/radio-state';
import { attempt } from '../kit/notify';
import { readRadios, useRadios } from '../client/radios';
import { requestWrite } from '../write/write-store';
import { useSystemView } from './view-store';

const HELP =
  'At 0 the discs are silent and nothing tracks. 3 is louder than 2 only with a power booster. ' +
  'The guide gives no default.';

const setVolume = attempt(async (volume: number) => {
  await requestWrite({ title: 'Ultrasonic volume', change: { volume } });
  await readRadios();
});

export function VolumeRow(): ReactElement {
  const { state, obstacleTo } = useRadios();
  const obstacle = obstacleTo('setVolume');
  const showsHelp = useSystemView((view) => view.showsHelp);
  const options = [
    ...(state.volume === undefined ? ['Unknown'] : []),
    ...VOLUME_NAMES.map((label, value) => ({ label, value: String(value) })),
  ];
  return (
    <Stack gap={3}>
      <Group justify="space-between" wrap="nowrap">
        <Text fw={500}>Ultrasonic volume</Text>
        <NativeSelect
          aria-label="Ultrasonic volume"
          w={170}
          disabled={!!obstacle}
          data={options}
          value={state.volume ?? 'Unknown'}
          onChange={({ target }) => setVolume(Number(target.value))}
        />
      </Group>
      {(showsHelp || obstacle) && (
        <Text c="dimmed" fz={12}>
          {obstacle ?? HELP}
        </Text>
      )}
    </Stack>
  );
}

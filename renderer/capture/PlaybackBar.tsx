import { Button, Group, NativeSelect, Slider, Text } from '@mantine/core';
import { IconPlayerPauseFilled, IconPlayerPlayFilled, IconPlayerSkipForward, IconRepeat } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { PLAYBACK_SPEEDS, type PlaybackChange } from '#shared/api/capture';
import { fixed } from '#shared/common/numbers';
import { IconButton } from '../kit/buttons';
import { attempt } from '../kit/notify';
import { api } from '../client/api';
import { usePlayback } from '../client/capture-state';
import { endReplay } from '../connect/leave-tracker';

const control = attempt((change: PlaybackChange) => api.call('capture.control', change));

/** Under every screen while a capture is the link, since that is where it is watched. */
export function PlaybackBar(): ReactElement | null {
  const playback = usePlayback();
  if (!playback) return null;
  const { positionS, durationS, isPlaying, speed, isLooping } = playback;
  return (
    <Group gap={6} wrap="nowrap" px={14} pb={8} role="group" aria-label="Playback">
      <IconButton
        icon={isPlaying ? IconPlayerPauseFilled : IconPlayerPlayFilled}
        label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => control({ isPlaying: !isPlaying })}
      />
      <IconButton icon={IconPlayerSkipForward} label="Step" onClick={() => control({ step: true })} />
      <IconButton icon={IconRepeat} label="Loop" isOn={isLooping} onClick={() => control({ isLooping: !isLooping })} />
      <NativeSelect
        aria-label="Speed"
        data={PLAYBACK_SPEEDS.map((each) => `${each}x`)}
        value={`${speed}x`}
        onChange={({ target }) => control({ speed: parseFloat(target.value) })}
      />
      <Slider
        flex={1}
        mx="xs"
        size="sm"
        label={null}
        thumbLabel="Position"
        max={durationS}
        step={durationS / 500}
        value={positionS}
        onChange={(value) => control({ positionS: value })}
      />
      <Text className="figures" miw={130} ta="right">
        {fixed(positionS, 3)} of {fixed(durationS, 1)} s
      </Text>
      <Button variant="default" onClick={attempt(endReplay)}>
        End replay
      </Button>
    </Group>
  );
}

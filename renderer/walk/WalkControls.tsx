import './walk.css';
import { Button, Group } from '@mantine/core';
import { IconVolume, IconVolumeOff } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { api } from '../client/api';
import { useLiveData, useStation } from '../client/samples';
import { useTracker } from '../client/tracker-store';
import { IconButton } from '../kit/buttons';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { StationPicker } from '../widgets/StationPicker';
import { StreamAsFound } from '../widgets/StreamAsFound';
import { StreamButton } from '../widgets/StreamButton';
import { useSound } from './sounds';
import { discardWalk, startWalk, useWalk } from './walk-store';

export function WalkControls({ hasResult }: { hasResult: boolean }): ReactElement {
  const { running, ended } = useWalk();
  const { station, stations } = useStation();
  const hasNoDiscs = useTracker(({ settings }) => settings?.discs?.length === 0);
  const { isMuted } = useSound();
  const [isBusy, whileBusy] = useBusy();
  const obstacle = hasNoDiscs ? 'Send the constellation first.' : stations.length === 0 && 'No station is on.';
  useLiveData();
  return (
    <>
      <StreamAsFound>A walk needs positions and tracking quality (item 40) in it.</StreamAsFound>
      <Group gap="xs">
        {running ? (
          <>
            <Button
              variant={running.progress.isComplete ? 'filled' : 'default'}
              loading={isBusy}
              onClick={whileBusy(() => api.call('walk.finish'))}
            >
              Finish the walk
            </Button>
            <Button variant="default" disabled={isBusy} onClick={attempt(discardWalk)}>
              Discard it
            </Button>
          </>
        ) : (
          <>
            <StreamButton
              variant={hasResult ? 'default' : 'filled'}
              loading={isBusy}
              obstacle={obstacle}
              onClick={whileBusy(() => startWalk(station))}
            >
              {hasResult ? 'Walk again' : 'Start a walk'}
            </StreamButton>
            <StationPicker />
          </>
        )}
        <Group ml="auto">
          <IconButton
            icon={isMuted ? IconVolumeOff : IconVolume}
            label="Mute"
            hint="a buzz is a loss, and a chime means that the walk is complete"
            isOn={isMuted}
            onClick={() => useSound.setState({ isMuted: !isMuted })}
          />
        </Group>
      </Group>
      {ended?.abandoned && <Mark tone="warning">The last walk was not kept. {ended.abandoned}</Mark>}
    </>
  );
}

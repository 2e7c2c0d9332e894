import { ActionIcon, Button, Group, Loader, Text } from '@mantine/core';
import {
  IconArrowLeft,
  IconArrowsExchange,
  IconEye,
  IconLock,
  IconLockOpen,
  IconPencil,
  IconPlayerRecordFilled,
} from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { NO_SETTINGS } from '#shared/config/settings';
import { SYSTEM_SETTINGS } from '#shared/config/system-settings';
import type { StationReading } from '#shared/diagnostics/findings';
import { useIsOnErrand } from '../commission/errand';
import { goTo, runAction } from '../kit/actions';
import { formatDuration } from '../kit/format';
import { Mark } from '../kit/Mark';
import { StateLetter } from '../widgets/StateLetter';
import { useRecording } from '../client/capture-state';
import { useRelay } from '../client/relay';
import { useHealth, useTracker } from '../client/tracker-store';
import { useStationFacts } from '../site/use-station-facts';
import { SharingButton } from './SharingButton';
import { openTrackerDialog } from './TrackerDialog';

export function StatusBar(): ReactElement {
  const { link, request, tracker, source, unsaved, settings = NO_SETTINGS, progress } = useTracker();
  const health = useHealth();
  const isOnErrand = useIsOnErrand();
  const recording = useRecording();
  const isRelaying = useRelay(({ state }) => state === 'running');
  const { lockMode } = settings.system;
  const address = `${request?.address ?? ''}${request?.baud ? `, ${request.baud} baud` : ''}`;
  return (
    <footer className="status-bar" aria-label="Tracker status">
      {link === 'disconnected' && <Mark tone="idle">Not connected</Mark>}
      {link === 'connecting' && <Mark tone="idle">Connecting to {address}</Mark>}
      {link === 'reconnecting' && <Mark tone="error">Link lost, reconnecting to {address}</Mark>}
      {link === 'connected' && (
        <Mark tone="good">
          {source === 'tracker'
            ? `${tracker?.name ?? tracker?.model ?? ''} on`
            : source === 'replay'
              ? 'Replaying'
              : 'Listening to'}{' '}
          {address}
        </Mark>
      )}
      {link === 'connected' && source === 'tracker' && (
        <ActionIcon
          size="sm"
          variant="subtle"
          color="gray"
          ml={-12}
          aria-label="Name this tracker"
          title="Name this tracker"
          onClick={openTrackerDialog}
        >
          <IconPencil size={14} />
        </ActionIcon>
      )}
      {link === 'connected' && request?.observeOnly && (
        <Group gap={4} wrap="nowrap">
          <IconEye size={15} /> Observe only
        </Group>
      )}
      <Stations stations={health?.stations ?? []} isPolled={source === 'tracker'} />
      <Group gap={6} flex={1} wrap="nowrap" c="dimmed">
        {progress && (
          <>
            <Loader size={12} /> {progress.step}
          </>
        )}
      </Group>
      {isOnErrand && (
        <Button
          size="compact-xs"
          variant="light"
          flex="none"
          leftSection={<IconArrowLeft size={13} />}
          aria-label="Back to the checklist"
          onClick={() => goTo('commission')}
        >
          Checklist
        </Button>
      )}
      {isRelaying && (
        <Button
          size="compact-xs"
          variant="light"
          flex="none"
          leftSection={<IconArrowsExchange size={13} />}
          title="Another program has the tracker. The Console shows its traffic, and stops the relay."
          onClick={() => goTo('console')}
        >
          Relaying
        </Button>
      )}
      <SharingButton />
      {recording?.isRunning && (
        <Group gap={4} wrap="nowrap" c="var(--error)">
          <IconPlayerRecordFilled size={14} /> Recording {formatDuration(recording.elapsedS)}
        </Group>
      )}
      {health?.genlock === 'off' && (
        <Text inherit c="dimmed">
          Genlock off
        </Text>
      )}
      {health?.genlock === 'locked' && <Mark tone="good">Genlock</Mark>}
      {health?.genlock === 'unlocked' && <Mark tone="error">Genlock: no signal</Mark>}
      {lockMode !== undefined && (
        <Group gap={4} wrap="nowrap" c={lockMode === 0 ? 'dimmed' : undefined}>
          {lockMode === 0 ? <IconLockOpen size={15} /> : <IconLock size={15} />}
          {SYSTEM_SETTINGS.lockMode.describe(lockMode)}
        </Group>
      )}
      {unsaved && (
        <Group gap={8} wrap="nowrap">
          <Mark tone="warning">Not saved in tracker</Mark>
          <Button size="compact-xs" disabled={link !== 'connected'} onClick={() => runAction('saveInTracker')}>
            Save…
          </Button>
        </Group>
      )}
    </footer>
  );
}

/** A tracker is always polled for its ranges, while its TQ comes only as long as some screen asks for records. */
const MEASURES = {
  ranges: { name: 'Ranges', meaning: 'ranges a cycle', of: ({ ranges }: StationReading) => ranges, unit: '' },
  quality: {
    name: 'TQ',
    meaning: 'tracking quality',
    of: ({ trackingPercent }: StationReading) => trackingPercent,
    unit: ' %',
  },
};

/** If room runs out, this part gives way before the warnings do. */
function Stations({
  stations,
  isPolled,
}: {
  stations: readonly StationReading[];
  isPolled: boolean;
}): ReactElement | null {
  const factsOf = useStationFacts();
  const { name, meaning, of, unit } = isPolled ? MEASURES.ranges : MEASURES.quality;
  if (stations.length === 0) return null;
  return (
    <Group
      gap={10}
      wrap="nowrap"
      miw={0}
      style={{ overflow: 'hidden' }}
      role="group"
      aria-label={`${name} of each station`}
    >
      <Text span inherit c="dimmed">
        {name}
      </Text>
      {stations.map((reading) => {
        const { station, state } = reading;
        const figure = of(reading);
        return (
          <Group key={station} gap={4} wrap="nowrap" flex="none" title={`${factsOf(station).label}: ${meaning}`}>
            {station} {state && <StateLetter state={state} />}
            <Text span inherit c="dimmed" miw={unit ? 34 : 16}>
              {figure === undefined ? '–' : `${figure}${unit}`}
            </Text>
          </Group>
        );
      })}
    </Group>
  );
}

import { Anchor, Button, Checkbox, Group, Input, NativeSelect, Progress, Text } from '@mantine/core';
import { Fragment, useState, type ReactElement } from 'react';
import { DEFAULT_HOLD_S, type StationProgress } from '#shared/commissioning/hold-still/hold-still';
import { api } from '../client/api';
import { useRadios } from '../client/radios';
import { useStation } from '../client/samples';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { goTo } from '../kit/actions';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { noteStation, stationStatements, useStationFacts } from '../site/use-station-facts';
import { StreamButton } from '../widgets/StreamButton';
import { discardHoldStill, useHoldStill } from './hold-still-store';

const DURATIONS_S = [DEFAULT_HOLD_S, 30, 60, 300];
const STATE_TEXTS: Record<StationProgress['state'], string> = {
  waiting: 'Waiting for it to rest',
  measuring: 'Measuring. Do not touch it.',
  done: 'Ended',
};

interface Props {
  /** The stations that have not passed, where some have. */
  retryStations?: number[];
  hasResult: boolean;
  /** Leaves time to walk over and put the stations down. */
  isUnhurried?: boolean;
}

/** Some stations have ended, and the rest have not been put down. */
function isOnlyWaiting(progress: readonly StationProgress[]): boolean {
  const states = new Set(progress.map(({ state }) => state));
  return states.has('done') && states.has('waiting') && !states.has('measuring');
}

/** Starts the measurement of all stations, and shows how far each has come. */
export function HoldStillControls({ retryStations = [], hasResult, isUnhurried }: Props): ReactElement {
  const { running, ended } = useHoldStill();
  const { stations } = useStation();
  const [seconds, setSeconds] = useState(DEFAULT_HOLD_S);
  const isSimulator = useTracker(({ tracker }) => tracker?.isSimulator);
  const isTracker = useIsConnected();
  const { isRead, state: radios } = useRadios();
  const factsOf = useStationFacts();
  // The maker's figures differ by the kind of station, which only the radios or the user can tell.
  const mustAskKind = !radios.ports && (isRead || !isTracker);
  const hasStationsScreen = useTracker(({ settings }) => settings !== undefined);
  const wireless = stations.map(factsOf).filter(({ wiring }) => wiring === 'wireless');
  const [isBusy, whileBusy] = useBusy();
  const measure = (chosen?: number[]): (() => void) =>
    whileBusy(() =>
      api.call('holdStill.start', { stations: chosen, seconds, isUnhurried, stated: stationStatements() }),
    );

  if (running)
    return (
      <>
        <Group>
          <Button variant="default" onClick={attempt(discardHoldStill)}>
            Stop
          </Button>
          {isOnlyWaiting(running.progress) && (
            <Button variant="default" onClick={attempt(() => api.call('holdStill.finish'))}>
              Finish without the others
            </Button>
          )}
        </Group>
        <div className="station-progress">
          {running.progress.map(({ station, state, fraction }) => (
            <Fragment key={station}>
              <Text fw={600}>{factsOf(station).label}</Text>
              <Progress value={100 * fraction} aria-label={factsOf(station).label} />
              <Text c="dimmed">{STATE_TEXTS[state]}</Text>
            </Fragment>
          ))}
        </div>
        {isSimulator && <Text c="dimmed">Simulated stations are all put down for a while, once a minute.</Text>}
      </>
    );
  return (
    <>
      <Group gap={6}>
        <StreamButton
          variant={hasResult ? 'default' : 'filled'}
          loading={isBusy}
          obstacle={stations.length === 0 && 'No station is on.'}
          onClick={measure()}
        >
          Measure all stations
        </StreamButton>
        {retryStations.length > 0 && (
          <StreamButton onClick={measure(retryStations)}>
            Measure {retryStations.map((station) => factsOf(station).shortLabel).join(', ')} again
          </StreamButton>
        )}
        <NativeSelect
          aria-label="Duration"
          data={DURATIONS_S.map((each) => ({ value: String(each), label: `${each} s` }))}
          value={seconds}
          onChange={({ target }) => setSeconds(Number(target.value))}
        />
      </Group>
      {isSimulator && retryStations.length > 0 && (
        <Text c="dimmed">A simulated station rests for 12 s at a time. Measure again while it is still moving.</Text>
      )}
      {mustAskKind && stations.length > 0 && hasStationsScreen && (
        <Text fz={12}>
          Judged as wireless: {wireless.map(({ shortLabel }) => shortLabel).join(', ') || 'none'}.{' '}
          <Anchor component="button" inherit onClick={() => goTo('stations')}>
            Set the links under Stations
          </Anchor>
        </Text>
      )}
      {mustAskKind && stations.length > 0 && !hasStationsScreen && (
        <Input.Wrapper
          label="Wireless stations"
          labelElement="div"
          size="xs"
          role="group"
          aria-label="Wireless stations"
        >
          <Group gap="sm" mt={4}>
            {stations.map((station) => (
              <Checkbox
                key={station}
                label={factsOf(station).cellLabel}
                checked={factsOf(station).wiring === 'wireless'}
                onChange={({ target }) => noteStation({ station, wiring: target.checked ? 'wireless' : 'wired' })}
              />
            ))}
          </Group>
        </Input.Wrapper>
      )}
      {ended?.abandoned && <Mark tone="warning">The last measurement was not kept. {ended.abandoned}</Mark>}
    </>
  );
}

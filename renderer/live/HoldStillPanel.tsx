import { Button, Group, NativeSelect, Progress, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { HoldStill } from '#shared/diagnostics/hold-still';
import type { Wiring } from '#shared/diagnostics/pose-statistics';
import { stationsOfPort } from '#shared/wireless/plan';
import { ComparisonTable } from '../widgets/ComparisonTable';
import { Panel } from '../kit/layout';
import { noteStillness, useMeasurements } from '../client/measurements';
import { useRadios } from '../client/radios';
import { usePolled, useRecords } from '../client/samples';
import { useTracker } from '../client/tracker-store';

export function HoldStillPanel({ station }: { station: number }): ReactElement {
  const measured = useMeasurements((state) => state.stillness[station]);
  const [durationS, setDurationS] = useState(5);
  const [chosenWiring, setWiring] = useState(measured?.wiring);
  const { ports = [] } = useRadios().state;
  const hasReceiver = ports.some(({ port }) => stationsOfPort(port, ports).includes(station));
  const wiring = chosenWiring ?? (hasReceiver ? 'wireless' : 'wired');
  const isSimulator = useTracker((state) => state.tracker?.isSimulator);
  const [running, setRunning] = useState<HoldStill>();
  const fraction = usePolled(() => running?.fraction ?? 0);

  useRecords(station, (timeS, record) => {
    running?.add(timeS, record);
    if (!running?.result) return;
    noteStillness({ station, wiring, summary: running.result, time: new Date().toISOString() });
    setRunning(undefined);
  });

  return (
    <Panel title="Hold still" width={330}>
      <Group gap={6} wrap="nowrap">
        <NativeSelect
          aria-label="Kind of station"
          disabled={!!running}
          data={[
            { value: 'wired', label: 'Wired' },
            { value: 'wireless', label: 'Wireless' },
          ]}
          value={wiring}
          onChange={({ target }) => setWiring(target.value as Wiring)}
        />
        <NativeSelect
          aria-label="Duration"
          disabled={!!running}
          data={['5 s', '10 s', '30 s', '60 s']}
          value={`${durationS} s`}
          onChange={({ target }) => setDurationS(parseInt(target.value))}
        />
        <Button
          flex={1}
          variant={running ? 'default' : 'filled'}
          onClick={() => setRunning(running ? undefined : new HoldStill(durationS))}
        >
          {running ? 'Stop' : 'Measure'}
        </Button>
      </Group>
      {running && (
        <>
          <Text role="status">
            {fraction > 0
              ? 'Measuring. Do not touch it.'
              : `Waiting for station ${station} to be tracking and at rest. Leaving this screen or station stops the measurement.`}
            {fraction === 0 && isSimulator && ' A simulated station is put down within a minute.'}
          </Text>
          <Progress value={fraction * 100} aria-label="Measurement" />
        </>
      )}
      {!running && measured && <ComparisonTable summary={measured.summary} wiring={measured.wiring} />}
      <Text c="dimmed" fz={12}>
        {measured && !running
          ? `${measured.summary.count} samples. `
          : 'Put the station on something rigid under the discs. '}
        Jitter is held against the maker's resolution and drift against its static accuracy. This shows steadiness, not
        absolute accuracy.
      </Text>
    </Panel>
  );
}

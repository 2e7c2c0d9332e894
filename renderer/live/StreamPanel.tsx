import { Button, NativeSelect, Text } from '@mantine/core';
import { IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { TRACE_S, type TraceView } from '#shared/capture/trace';
import { describeRecord } from '#shared/protocol/data-record';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { PanelTabs } from '../kit/PanelTabs';
import { usePlayback } from '../client/capture-state';
import { historyOf, usePolled } from '../client/samples';
import { LivePlots } from './LivePlots';
import { useTraces, type Traces } from './use-traces';

const VIEWS = ['Plots', 'Records'] as const;
const SPANS_S = [2, 5, 10, 30, TRACE_S];
const RECORDS_SHOWN = 16;

interface Pause {
  atS: number;
  traces: Traces;
}

/** A replay that stands still must not scroll out of sight. */
function presentS(traces: Traces): number {
  const isHeld = usePlayback.getState()?.isPlaying === false;
  if (!isHeld) return Date.now() / 1000;
  return Math.max(0, ...[...traces.values()].map((trace) => trace.lastArrivalS ?? 0));
}

function pauseOf(traces: Traces): Pause {
  return { atS: presentS(traces), traces: new Map([...traces].map(([station, trace]) => [station, trace.frozen()])) };
}

/** One station's records, as plots or as text. */
export function StreamPanel({ station }: { station: number }): ReactElement {
  const traces = useTraces();
  const [view, setView] = useState<(typeof VIEWS)[number]>('Plots');
  const [spanS, setSpanS] = useState(10);
  const [pause, setPause] = useState<Pause>();
  const read = (): TraceView | undefined =>
    (pause?.traces ?? traces).get(station)?.view(pause?.atS ?? presentS(traces), spanS);
  const PauseIcon = pause ? IconPlayerPlayFilled : IconPlayerPauseFilled;
  return (
    <Panel
      grow
      flush
      title={<PanelTabs label="View" tabs={VIEWS} value={view} onChange={setView} />}
      tools={
        view === 'Plots' && (
          <>
            {pause && (
              <Text component="div" pr={6}>
                <Mark tone="info">Paused at {new Date(pause.atS * 1000).toLocaleTimeString()}</Mark>
              </Text>
            )}
            <NativeSelect
              aria-label="Time span"
              data={SPANS_S.map((each) => ({ value: String(each), label: `Last ${each} s` }))}
              value={spanS}
              onChange={({ target }) => setSpanS(Number(target.value))}
            />
            <Button
              variant={pause ? 'filled' : 'default'}
              leftSection={<PauseIcon size={13} />}
              onClick={() => setPause(pause ? undefined : pauseOf(traces))}
            >
              {pause ? 'Resume plots' : 'Pause plots'}
            </Button>
          </>
        )
      }
    >
      {view === 'Plots' ? <LivePlots spanS={spanS} read={read} /> : <Records station={station} />}
    </Panel>
  );
}

function Records({ station }: { station: number }): ReactElement {
  const text = usePolled(() =>
    historyOf(station)
      .slice(-RECORDS_SHOWN)
      .map(({ record }) => describeRecord(record).replace(/^station \d+ +/, ''))
      .join('\n'),
  );
  return (
    <pre className="plain-text" style={{ padding: 12, whiteSpace: 'pre', fontSize: 11 }}>
      {text}
    </pre>
  );
}

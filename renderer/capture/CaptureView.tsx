import { Button, Group, Loader, NativeSelect, Text } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import { PLOTS, type Analysis, type PlotName } from '#shared/capture/analysis';
import { countOf } from '#shared/common/text';
import { formatDuration, formatTime } from '../kit/format';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { Plot, type PlotData } from '../kit/Plot';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { useCapture, type Range } from './capture-store';
import { Statistics } from './Statistics';
import { Timeline } from './Timeline';

const PLOT_NAMES = Object.keys(PLOTS) as PlotName[];

export function CaptureView({ info, range }: { info: CaptureInfo; range?: Range }): ReactElement {
  const [station, setStation] = useState(info.stations[0] ?? 1);
  const [upper, setUpper] = useState<PlotName>('Position, m');
  const [lower, setLower] = useState<PlotName>('Quality, %');
  const [fromS, toS] = range ?? [0, info.durationS];
  const asked = `${station} ${fromS} ${toS}`;
  const [loaded] = useLoaded(
    async () => ({ asked, analysis: await api.call('capture.analyse', { handle: info.handle, station, fromS, toS }) }),
    asked,
  );
  const choice = (label: string, value: PlotName, onChange: (name: PlotName) => void): ReactElement => (
    <NativeSelect
      aria-label={label}
      w={120}
      data={PLOT_NAMES}
      value={value}
      onChange={({ target }) => onChange(target.value as PlotName)}
    />
  );

  return (
    <div className="column">
      <Panel>
        <Group justify="space-between" wrap="nowrap" gap="xs">
          <Text truncate>
            {formatTime(info.startTime)}, {formatDuration(info.durationS)}, {countOf(info.recordCount, 'record')},{' '}
            {info.tracker}
          </Text>
          {info.isCutShort ? (
            <Text flex="none" component="div">
              <Mark tone="warning">Cut short</Mark>
            </Text>
          ) : (
            <Text c="dimmed" flex="none" fz={12}>
              ▼ marker ✕ loss ‖ gap
            </Text>
          )}
        </Group>
        <Timeline info={info} range={range} />
      </Panel>
      <div className="row">
        <Panel
          grow
          flush
          title={
            <Group gap={6} wrap="nowrap" ml={-6}>
              <NativeSelect
                aria-label="Station"
                data={info.stations.map((each) => ({ value: String(each), label: `Station ${each}` }))}
                value={station}
                onChange={({ target }) => setStation(Number(target.value))}
              />
              {choice('Upper plot', upper, setUpper)}
              {choice('Lower plot', lower, setLower)}
            </Group>
          }
          tools={
            range ? (
              <Button variant="default" onClick={() => useCapture.setState({ range: undefined })}>
                Show all
              </Button>
            ) : (
              <Text c="dimmed" fz={12} pr={6}>
                Drag to zoom
              </Text>
            )
          }
        >
          {[upper, lower].map((name, place) => (
            <RangePlot key={`${place} ${name}`} name={name} analysis={loaded?.analysis} />
          ))}
        </Panel>
        <Panel
          width={320}
          title={range ? 'In the chosen range' : 'In the whole capture'}
          tools={loaded?.asked !== asked && <Loader size="xs" mr={6} aria-label="Analysing" />}
        >
          {loaded && <Statistics analysis={loaded.analysis} />}
        </Panel>
      </div>
    </div>
  );
}

function RangePlot({ name, analysis }: { name: PlotName; analysis?: Analysis }): ReactElement {
  const { lines, minSpan } = PLOTS[name];
  const data = useMemo(
    (): PlotData | undefined => analysis && [analysis.times, ...lines.map((line) => analysis.lines[line])],
    [analysis, lines],
  );
  return (
    <Plot
      title={name}
      series={lines}
      minSpan={minSpan}
      data={data}
      onSelect={(fromS, toS) => useCapture.setState({ range: [Math.max(0, fromS), toS] })}
    />
  );
}

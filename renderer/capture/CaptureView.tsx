import { Button, Group, Loader, NativeSelect, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import { PLOTS, type PlotName } from '#shared/capture/plots';
import { countOf } from '#shared/common/text';
import { formatDuration, formatTime } from '../kit/format';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { useStationFacts } from '../site/use-station-facts';
import { useCapture, type Range } from './capture-store';
import { RangePlot } from './RangePlot';
import { Statistics } from './Statistics';
import { Timeline } from './Timeline';
import { useAnalysis } from './use-analysis';

const PLOT_NAMES = Object.keys(PLOTS) as PlotName[];
/** How much of a running recording is plotted. */
const FOLLOWED_S = 30;

interface Props {
  info: CaptureInfo;
  range?: Range;
  isRecording: boolean;
}

export function CaptureView({ info, range, isRecording }: Props): ReactElement {
  const factsOf = useStationFacts();
  const [station, setStation] = useState(info.stations[0] ?? 1);
  const [upper, setUpper] = useState<PlotName>('Position, m');
  const [lower, setLower] = useState<PlotName>('Quality, %');
  const followsEnd = isRecording && info.durationS > FOLLOWED_S;
  const wanted = range ?? [followsEnd ? info.durationS - FOLLOWED_S : 0, info.durationS];
  const { shown, isLoading, dropOuts } = useAnalysis(info, station, wanted);
  const unzoomedTitle = followsEnd ? `In the last ${FOLLOWED_S} s` : 'In the whole capture';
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
          {info.isCutShort && !isRecording ? (
            <Text flex="none" component="div">
              <Mark tone="warning">Cut short</Mark>
            </Text>
          ) : (
            <Text c="dimmed" flex="none" fz={12}>
              Bar: quality ▼ marker ✕ loss ‖ gap
            </Text>
          )}
        </Group>
        <Timeline info={info} range={range} dropOuts={dropOuts} isRecording={isRecording} />
      </Panel>
      <div className="row">
        <Panel
          grow
          flush
          title={
            <Group gap={6} wrap="nowrap" ml={-6}>
              <NativeSelect
                aria-label="Station"
                maw={140}
                data={info.stations.map((each) => ({ value: String(each), label: factsOf(each).label }))}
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
            <RangePlot
              key={`${place} ${name}`}
              name={name}
              handle={info.handle}
              range={shown?.range ?? wanted}
              analysis={shown?.analysis}
            />
          ))}
        </Panel>
        <Panel
          width={320}
          title={range ? 'In the chosen range' : unzoomedTitle}
          tools={isLoading && !isRecording && <Loader size="xs" mr={6} aria-label="Analysing" />}
        >
          {shown && <Statistics analysis={shown.analysis} facts={factsOf(shown.station)} />}
        </Panel>
      </div>
    </div>
  );
}

import { useMemo, type ReactElement } from 'react';
import type { Analysis } from '#shared/capture/analysis';
import { PLOTS, type PlotName } from '#shared/capture/plots';
import { Plot, type PlotData } from '../kit/Plot';
import { useCapture, usePlayheadS, type Range } from './capture-store';

interface Props {
  name: PlotName;
  handle: string;
  range: Range;
  analysis?: Analysis;
}

export function RangePlot({ name, handle, range, analysis }: Props): ReactElement {
  const { lines, scale } = PLOTS[name];
  const data = useMemo(
    (): PlotData | undefined => analysis && [analysis.times, ...lines.map((line) => analysis.lines[line])],
    [analysis, lines],
  );
  return (
    <Plot
      title={name}
      series={lines}
      scale={scale}
      fromS={range[0]}
      toS={range[1]}
      data={data}
      onSelect={(fromS, toS) => useCapture.setState({ range: [Math.max(0, fromS), toS] })}
    >
      <Playhead handle={handle} range={range} />
    </Plot>
  );
}

function Playhead({ handle, range: [fromS, toS] }: Pick<Props, 'handle' | 'range'>): ReactElement | null {
  const positionS = usePlayheadS(handle);
  if (positionS === undefined || positionS < fromS || positionS > toS) return null;
  const left = `${(100 * (positionS - fromS)) / (toS - fromS || 1)}%`;
  return <div className="playhead" style={{ left }} />;
}

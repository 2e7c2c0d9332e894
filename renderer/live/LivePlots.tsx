import { useRef, type ReactElement } from 'react';
import type uPlot from 'uplot';
import { scale, type Vec3 } from '#shared/common/vector';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import { useLengthUnit } from '../kit/length-unit';
import { Plot, type PlotData } from '../kit/Plot';
import { HISTORY_S, historyOf, useFrames } from '../client/samples';

const AXES = ['X', 'Y', 'Z'];
const ANGLES = ['Yaw', 'Pitch', 'Roll'];
const REDRAW_MS = 100;
const COLUMNS = 300;
const GAP_S = 0.5;

/** The minimum and maximum of each column of the plot, so that a single bad sample still shows. */
function recent(station: number, read: (record: DataRecord) => Vec3 | undefined): PlotData {
  const nowS = Date.now() / 1000;
  const times = [-HISTORY_S];
  const lines: (number | null)[][] = [[null], [null], [null]];
  const push = (timeS: number, values?: Vec3): void => {
    times.push(timeS);
    lines.forEach((line, axis) => line.push(values?.[axis] ?? null));
  };
  for (const { timeS, record } of historyOf(station)) {
    const values = read(record);
    const columnS = Math.floor((timeS * COLUMNS) / HISTORY_S) * (HISTORY_S / COLUMNS) - nowS;
    const lastS = times.at(-1) ?? 0;
    if (!values || columnS <= -HISTORY_S) continue;
    if (columnS - lastS > GAP_S) push(lastS);
    if (columnS !== lastS) {
      push(columnS, values);
      push(columnS, values);
    }
    lines.forEach((line, axis) => {
      const value = values[axis] ?? 0;
      line[line.length - 2] = Math.min(line.at(-2) ?? value, value);
      line[line.length - 1] = Math.max(line.at(-1) ?? value, value);
    });
  }
  push(0);
  return [times, ...lines];
}

export function LivePlots({ station }: { station: number }): ReactElement {
  const position = useRef<uPlot>(null);
  const angles = useRef<uPlot>(null);
  const { name, perMetre } = useLengthUnit();
  useFrames(() => {
    position.current?.setData(recent(station, (record) => record.position && scale(record.position, perMetre)));
    angles.current?.setData(recent(station, orientationOf));
  }, REDRAW_MS);
  return (
    <>
      <Plot title={`Position, ${name}`} series={AXES} minSpan={0.01 * perMetre} plotRef={position} />
      <Plot title="Angles, °" series={ANGLES} minSpan={1} plotRef={angles} />
    </>
  );
}

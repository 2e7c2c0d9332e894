import './live.css';
import { Text } from '@mantine/core';
import { createRef, useState, type ReactElement, type RefObject } from 'react';
import type uPlot from 'uplot';
import type { TraceChannel, TraceView } from '#shared/capture/trace';
import { fixed, METRES_PER_INCH } from '#shared/common/numbers';
import { useLengthUnit } from '../kit/length-unit';
import { Plot } from '../kit/Plot';
import { useFrames } from '../client/samples';

const REDRAW_MS = 100;

interface Measure {
  unit: string;
  /** From the trace's metres, degrees or percent. */
  factor: number;
  decimals: number;
  /** Absent for a percentage, whose scale is fixed. */
  minSpan?: number;
}

/** Jitter is a fraction of a millimetre, so lengths are drawn in the small unit of the user's system. */
const MEASURES = {
  metric: { unit: 'mm', factor: 1000, decimals: 2, minSpan: 0.2 },
  imperial: { unit: 'in', factor: 1 / METRES_PER_INCH, decimals: 3, minSpan: 0.01 },
  angle: { unit: '°', factor: 1, decimals: 2, minSpan: 0.05 },
  percent: { unit: '%', factor: 1, decimals: 0 },
} satisfies Record<string, Measure>;

interface Cell {
  name: string;
  kind: 'length' | 'angle' | 'percent';
  channels: readonly TraceChannel[];
}

/** Row by row, in two columns. */
const CELLS: readonly Cell[] = [
  { name: 'X', kind: 'length', channels: ['X'] },
  { name: 'Yaw', kind: 'angle', channels: ['Yaw'] },
  { name: 'Y', kind: 'length', channels: ['Y'] },
  { name: 'Pitch', kind: 'angle', channels: ['Pitch'] },
  { name: 'Z', kind: 'length', channels: ['Z'] },
  { name: 'Roll', kind: 'angle', channels: ['Roll'] },
  { name: 'Tracking quality', kind: 'percent', channels: ['TQ'] },
  { name: 'Link and measurement', kind: 'percent', channels: ['CI', 'MQ'] },
];

interface DrawnCell extends Cell {
  plot: RefObject<uPlot | null>;
  note: RefObject<HTMLParagraphElement | null>;
}

function describe(lines: (number | null)[][], { unit, decimals, minSpan }: Measure): string {
  const values = lines.flat().filter((value) => value !== null);
  if (values.length === 0) return 'no data';
  if (lines.length > 1) return '';
  const least = Math.min(...values);
  if (minSpan === undefined) return `lowest ${fixed(least, decimals)} ${unit}`;
  const space = unit === '°' ? '' : ' ';
  return `${fixed(Math.max(...values) - least, decimals)}${space}${unit} peak to peak`;
}

function draw({ channels, plot, note }: DrawnCell, measure: Measure, view: TraceView | undefined): void {
  const lines = channels.map((channel) =>
    (view?.lines[channel] ?? []).map((value) => (value === null ? null : value * measure.factor)),
  );
  plot.current?.setData([view?.times ?? [], ...lines]);
  if (note.current) note.current.textContent = describe(lines, measure);
}

/** Each channel on its own scale. The plots and their figures are drawn outside React. */
export function LivePlots({ spanS, read }: { spanS: number; read: () => TraceView | undefined }): ReactElement {
  const [cells] = useState(() => CELLS.map((cell): DrawnCell => ({ ...cell, plot: createRef(), note: createRef() })));
  const { name: lengthUnit } = useLengthUnit();
  const system = lengthUnit === 'in' || lengthUnit === 'ft' ? 'imperial' : 'metric';
  const measureOf = ({ kind }: Cell): Measure => MEASURES[kind === 'length' ? system : kind];
  useFrames(() => {
    const view = read();
    for (const cell of cells) draw(cell, measureOf(cell), view);
  }, REDRAW_MS);
  return (
    <div className="live-plots">
      {cells.map((cell) => {
        const { unit, minSpan } = measureOf(cell);
        return (
          <Plot
            key={cell.name}
            title={`${cell.name}, ${unit}`}
            series={cell.channels}
            scale={minSpan === undefined ? 'percent' : { minSpan }}
            fromS={-spanS}
            toS={0}
            hidesTimes={cell.kind !== 'percent'}
            plotRef={cell.plot}
            note={<Text ref={cell.note} inherit c="dimmed" className="figures" />}
          />
        );
      })}
    </div>
  );
}

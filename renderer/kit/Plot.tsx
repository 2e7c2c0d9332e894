import 'uplot/dist/uPlot.min.css';
import { Group, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement, type ReactNode, type RefObject } from 'react';
import { createPortal } from 'react-dom';
import uPlot from 'uplot';
import { fixed } from '#shared/common/numbers';
import { CANVAS_FONT, usePalette, type Palette } from './palette';

export type PlotData = uPlot.AlignedData;

/** Either 0 to 100, or as much as the values need and at least `minSpan`, so that rounding is not blown up. */
export type PlotScale = 'percent' | { minSpan: number };

interface Props {
  /** With its unit. */
  title: string;
  /** Up to three. Give the same array each time. */
  series: readonly string[];
  scale: PlotScale;
  fromS: number;
  toS: number;
  data?: PlotData;
  /** For a caller that sets the data itself, faster than React should render. */
  plotRef?: RefObject<uPlot | null>;
  /** For a plot that stands above another with the same times. */
  hidesTimes?: boolean;
  /** Beside the title. */
  note?: ReactNode;
  /** Lets the user drag across a stretch of time. */
  onSelect?: (fromS: number, toS: number) => void;
  /** Laid over the area inside the axes. */
  children?: ReactNode;
}

/** Lines differ by dashes as well as by colour. */
const DASHES = [[], [7, 3], [2, 2]];
const TIME_AXIS_PX = 22;
/** Steps of 1, 2 and 5, which need no more decimals than their power of ten. */
const TICK_STEPS = [-6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5].flatMap((power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power}`)),
);

function tickLabels(ticks: number[], step: number, unit = ''): string[] {
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return ticks.map((tick) => `${fixed(tick, decimals)}${unit}`);
}

/** Red, green and blue stand for the axes. On a quality, red would read as a fault. */
function coloursOf(palette: Palette, isNeutral: boolean): readonly string[] {
  return isNeutral ? [palette.accent, palette.muted, palette.axes[2]] : palette.axes;
}

function rangeAround(min: number, max: number, minSpan: number): [number, number] {
  const middle = (min + max) / 2;
  const half = Math.max((max - min) * 0.55, minSpan / 2);
  return [middle - half, middle + half];
}

/** Values against time in seconds, filling the space that it is given. */
export function Plot(props: Props): ReactElement {
  const { title, series, scale, fromS, toS, data, plotRef, hidesTimes, note, onSelect, children } = props;
  const box = useRef<HTMLDivElement>(null);
  const own = useRef<uPlot | null>(null);
  const [overlay] = useState(() => document.createElement('div'));
  const palette = usePalette();
  const minSpan = scale === 'percent' ? undefined : scale.minSpan;
  const canSelect = onSelect !== undefined;
  const select = useEffectEvent((startS: number, endS: number) => onSelect?.(startS, endS));
  const timeRange = useEffectEvent((): [number, number] => [fromS, Math.max(toS, fromS + 0.001)]);

  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const axis: uPlot.Axis = {
      stroke: palette.muted,
      font: CANVAS_FONT,
      grid: { stroke: palette.line, width: 1 },
      ticks: { show: false },
      incrs: TICK_STEPS,
    };
    const timeAxis: uPlot.Axis = {
      ...axis,
      size: hidesTimes ? 0 : TIME_AXIS_PX,
      space: 50,
      values: (_plot, ticks, _axis, _space, step) => (hidesTimes ? [] : tickLabels(ticks, step, ' s')),
    };
    const valueAxis: uPlot.Axis = {
      ...axis,
      size: 60,
      // Close enough that even a low plot has two labels, without which it would have no scale.
      space: (_plot, _axis, _min, _max, heightPx) => Math.min(24, Math.max(11, heightPx / 5)),
      values: (_plot, ticks, _axis, _space, step) => tickLabels(ticks, step),
    };
    const valueRange = (_plot: uPlot, min: number | null, max: number | null): [number, number] =>
      minSpan === undefined ? [0, 100] : rangeAround(min ?? 0, max ?? 0, minSpan);
    const takeSelection = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width > 4) select(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: element.clientHeight,
        padding: [6, 18, hidesTimes ? 5 : 0, 0],
        legend: { show: false },
        cursor: { show: canSelect, y: false, points: { show: false }, drag: { x: true, setScale: false } },
        scales: { x: { time: false, range: () => timeRange() }, y: { range: valueRange } },
        axes: [timeAxis, valueAxis],
        series: [
          {},
          ...series.map((label, index) => ({
            label,
            stroke: coloursOf(palette, series.length === 1 || minSpan === undefined)[index],
            dash: DASHES[index],
            width: 1,
            points: { show: false },
          })),
        ],
        hooks: { setSelect: [takeSelection] },
      },
      own.current?.data ?? [[], ...series.map(() => [])],
      element,
    );
    plot.over.append(overlay);
    own.current = plot;
    if (plotRef) plotRef.current = plot;
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [palette, series, minSpan, hidesTimes, canSelect, plotRef, overlay]);

  useEffect(() => {
    if (data) own.current?.setData(data);
  }, [data, fromS, toS]);

  return (
    <div className="column" style={{ gap: 0 }} role="group" aria-label={title}>
      <Group gap="sm" px="sm" pt={4} fz={12} lh={1.2} wrap="nowrap">
        <Text inherit fw={600} flex={1}>
          {title}
        </Text>
        {note}
        {series.length > 1 &&
          series.map((label, index) => (
            <Group key={label} gap={4}>
              <svg width={18} height={4} aria-hidden>
                <path
                  d="M0 2h18"
                  stroke={coloursOf(palette, minSpan === undefined)[index]}
                  strokeWidth={2}
                  strokeDasharray={DASHES[index]?.join(' ')}
                />
              </svg>
              {label}
            </Group>
          ))}
      </Group>
      <div style={{ position: 'relative', flex: 1 }}>
        <div ref={box} className="fill" role="img" aria-label={`Plot of ${title}`} />
      </div>
      {createPortal(children, overlay)}
    </div>
  );
}

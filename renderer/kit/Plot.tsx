import 'uplot/dist/uPlot.min.css';
import { Group, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useRef, type ReactElement, type RefObject } from 'react';
import uPlot from 'uplot';
import { CANVAS_FONT, usePalette } from './palette';

export type PlotData = uPlot.AlignedData;

interface Props {
  /** With its unit. */
  title: string;
  /** Up to three. Give the same array each time. */
  series: readonly string[];
  /** The least span of the vertical axis, so that noise is not blown up to fill it. */
  minSpan: number;
  data?: PlotData;
  /** For a caller that sets the data itself, faster than React should render. */
  plotRef?: RefObject<uPlot | null>;
  /** Lets the user drag across a stretch of time. */
  onSelect?: (fromS: number, toS: number) => void;
}

/** Lines differ by dashes as well as by colour. */
const DASHES = [[], [7, 3], [2, 2]];

/** Values against time in seconds, filling the space that it is given. */
export function Plot({ title, series, minSpan, data, plotRef, onSelect }: Props): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const own = useRef<uPlot | null>(null);
  const palette = usePalette();
  const canSelect = onSelect !== undefined;
  const select = useEffectEvent((fromS: number, toS: number) => onSelect?.(fromS, toS));

  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const axis = {
      stroke: palette.muted,
      font: CANVAS_FONT,
      grid: { stroke: palette.line, width: 1 },
      ticks: { show: false },
    };
    const padded = (_: uPlot, min: number | null, max: number | null): [number, number] => {
      const [middle, half] = [((min ?? 0) + (max ?? 0)) / 2, Math.max(((max ?? 0) - (min ?? 0)) * 0.55, minSpan / 2)];
      return [middle - half, middle + half];
    };
    const takeSelection = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width > 4) select(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: element.clientHeight,
        padding: [6, 14, 0, 0],
        legend: { show: false },
        cursor: { show: canSelect, y: false, points: { show: false }, drag: { x: true, setScale: false } },
        scales: { x: { time: false }, y: { range: padded } },
        axes: [
          { ...axis, size: 24, space: 70, values: (_, ticks) => ticks.map((tick) => `${Number(tick.toFixed(3))} s`) },
          { ...axis, size: 58, space: 22, values: (_, ticks) => ticks.map((tick) => Number(tick.toFixed(5))) },
        ],
        series: [
          {},
          ...series.map((label, index) => ({
            label,
            stroke: palette.axes[index],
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
  }, [palette, series, minSpan, canSelect, plotRef]);

  useEffect(() => {
    if (data) own.current?.setData(data);
  }, [data]);

  return (
    <div className="column" style={{ gap: 0 }}>
      <Group gap="sm" px="sm" pt={6} fz={12}>
        <Text inherit fw={600} flex={1}>
          {title}
        </Text>
        {series.map((label, index) => (
          <Group key={label} gap={4}>
            <svg width={18} height={4} aria-hidden>
              <path
                d="M0 2h18"
                stroke={palette.axes[index]}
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
    </div>
  );
}

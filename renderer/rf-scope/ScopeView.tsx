import { Group, Text } from '@mantine/core';
import { useEffect, useState, type KeyboardEvent, type PointerEvent, type ReactElement, type RefObject } from 'react';
import { clamp, fixed } from '#shared/common/numbers';
import type { Accumulator } from '#shared/spectrum/accumulator';
import { freshSurface } from '../kit/canvas';
import { HeatLegend } from '../kit/HeatLegend';
import { usePalette } from '../kit/palette';
import { usePolled } from '../client/samples';
import { drawScope, levelRange, MARGIN_PX, unitOf, type Scene } from './draw';

interface Props extends Omit<Scene, 'palette'> {
  canvas: RefObject<HTMLCanvasElement | null>;
}

export function ScopeView({ canvas, seen, caption, planned, showsWifi }: Props): ReactElement {
  const palette = usePalette();
  const [cursor, setCursor] = useState<number>();

  useEffect(() => {
    let drawn = '';
    let frame = 0;
    function paint(): void {
      const state = [seen.sweepCount, canvas.current?.clientWidth, canvas.current?.clientHeight].join();
      const surface = state !== drawn && freshSurface(canvas.current);
      if (surface) drawScope(surface, { seen, palette, caption, planned, showsWifi });
      drawn = state;
      frame = requestAnimationFrame(paint);
    }
    paint();
    return (): void => cancelAnimationFrame(frame);
  }, [canvas, seen, palette, caption, planned, showsWifi]);

  const moveTo = (cell: number): void => setCursor(clamp(Math.floor(cell), 0, seen.cellCount - 1));
  const onPointerMove = ({ currentTarget, nativeEvent }: PointerEvent): void =>
    moveTo(
      ((nativeEvent.offsetX - MARGIN_PX.left) / (currentTarget.clientWidth - MARGIN_PX.left - MARGIN_PX.right)) *
        seen.cellCount,
    );
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      moveTo((cursor ?? seen.cellCount / 2) + (key === 'ArrowLeft' ? -1 : 1));
  };
  const [lowDb, highDb] = levelRange(seen);

  return (
    <>
      <div style={{ position: 'relative', flex: 1 }}>
        <canvas
          ref={canvas}
          className="fill"
          style={{ width: '100%', height: '100%', cursor: 'crosshair', outlineOffset: -2 }}
          role="img"
          aria-label="Spectrum and waterfall"
          tabIndex={0}
          onPointerMove={onPointerMove}
          onPointerLeave={() => setCursor(undefined)}
          onKeyDown={onKeyDown}
        />
        {cursor !== undefined && (
          <div style={{ position: 'absolute', ...MARGIN_PX, pointerEvents: 'none' }}>
            <div
              style={{
                height: '100%',
                width: 1,
                marginLeft: `${(100 * (cursor + 0.5)) / seen.cellCount}%`,
                background: palette.text,
              }}
            />
          </div>
        )}
      </div>
      <Group justify="space-between" wrap="nowrap" px={16} py={6}>
        <Text fz={12} c={cursor === undefined ? 'dimmed' : undefined} truncate>
          {cursor === undefined ? (
            'Point at the plot, or use the arrow keys, to read levels.'
          ) : (
            <ReadOut seen={seen} cell={cursor} />
          )}
        </Text>
        <HeatLegend ramp="level" low={String(lowDb)} high={`${highDb} ${unitOf(seen)}`} />
      </Group>
    </>
  );
}

function ReadOut({ seen, cell }: { seen: Accumulator; cell: number }): string {
  // Keeps pace with the canvas, which is drawn without rendering.
  usePolled(() => seen.sweepCount, 100);
  const show = (levelsDb: Float32Array): string => {
    const levelDb = levelsDb[cell] ?? NaN;
    return Number.isNaN(levelDb) ? 'none' : `${fixed(levelDb, 1)} ${unitOf(seen)}`;
  };
  return `${fixed(seen.centreMHz(cell), 2)} MHz: current ${show(seen.currentDb)}, peak ${show(seen.peakDb)}, average ${show(seen.averageDb)}`;
}

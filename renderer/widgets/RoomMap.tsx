import { useElementSize } from '@mantine/hooks';
import type { ReactElement, ReactNode } from 'react';
import type { Vec3 } from '#shared/common/vector';
import { AXIS_NAMES, frameAround, PLANES, toPage, type PlaneName } from '#shared/constellation/planes';

export interface MapScale {
  toPixel: (point: Vec3) => readonly [x: number, y: number];
  pixelsPerM: number;
}

interface Props {
  label: string;
  plane?: PlaneName;
  /** What the colours mean. */
  legend?: string;
  /** All of these are kept in view. */
  extent: readonly Vec3[];
  /** Draws SVG shapes. */
  children: (scale: MapScale) => ReactNode;
}

const MARGIN_PX = 34;

/** A drawing of the room that fills the space it is given. */
export function RoomMap({ label, plane: planeName = 'XY', legend, extent, children }: Props): ReactElement {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const plane = PLANES[planeName];
  const { centre, pixelsPerM } = frameAround(extent, plane, width, height, MARGIN_PX);
  function toPixel(point: Vec3): readonly [number, number] {
    const [right, down] = toPage(point, plane);
    return [width / 2 + (right - centre[0]) * pixelsPerM, height / 2 + (down - centre[1]) * pixelsPerM];
  }
  return (
    <div ref={ref} className="room-map">
      <svg className="fill" width={width} height={height} role="img" aria-label={label}>
        {width > 0 && children({ toPixel, pixelsPerM })}
      </svg>
      <span className="room-map-viewpoint">
        Seen {plane.viewpoint}: {AXIS_NAMES[plane.across]} runs right, {AXIS_NAMES[plane.vertical]} runs{' '}
        {plane.verticalSign > 0 ? 'down' : 'up'}
        {legend && `. ${legend}`}
      </span>
    </div>
  );
}

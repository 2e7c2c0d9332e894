import type { ReactElement } from 'react';
import { boxAround, subtract, type Vec3 } from '#shared/common/vector';
import { PLANES, type PlaneName } from '#shared/constellation/planes';
import type { Disc } from '#shared/protocol/disc';
import { RoomMap, type MapScale } from './RoomMap';

/** `lit` is the disc that has just come on, and `seen` one that came on before it. */
export type DiscState = 'plain' | 'lit' | 'seen' | 'right' | 'wrong';

interface Props {
  label: string;
  /** Each a strip or a single disc. */
  pieces: readonly (readonly Disc[])[];
  stateOf?: (id: number) => DiscState;
}

/** More would overlap. */
const MAX_DISCS_LABELLED = 36;
const SYMBOLS: Partial<Record<DiscState, string>> = { right: 'M-4 0L-1 3L4-3', wrong: 'M-3-3L3 3M-3 3L3-3' };

/** The view in which the discs lie furthest apart, so that those on a wall do not fall in one line. */
function widestPlane(positions: readonly Vec3[]): PlaneName {
  if (positions.length === 0) return 'XY';
  const { min, max } = boxAround(positions);
  const size = subtract(max, min);
  const area = (name: PlaneName): number => size[PLANES[name].across] * size[PLANES[name].vertical];
  return (['XY', 'YZ', 'XZ'] as const).reduce((best, name) => (area(name) > area(best) ? name : best));
}

export function DiscMap({ label, pieces, stateOf = (): DiscState => 'plain' }: Props): ReactElement {
  const discs = pieces.flat();
  const positions = discs.map(({ position }) => position);
  const isLit = ({ id }: Disc): boolean => stateOf(id) === 'lit';

  function draw({ toPixel, pixelsPerM }: MapScale): ReactElement {
    const size = Math.min(1, Math.max(0.4, pixelsPerM / 60));
    const rails = pieces.map((piece) => `M${piece.map(({ position }) => toPixel(position).join()).join('L')}`);
    return (
      <>
        <path className="map-rail" d={rails.join('')} strokeWidth={7 * size} />
        {/* The lit disc comes last, to lie on top. */}
        {[...discs.filter((disc) => !isLit(disc)), ...discs.filter(isLit)].map((disc, index) => (
          <g
            key={index}
            className="map-disc"
            data-state={stateOf(disc.id)}
            transform={`translate(${toPixel(disc.position).join()})`}
          >
            <g transform={`scale(${isLit(disc) ? 1.9 : size})`}>
              <circle r={8} />
              <path d={SYMBOLS[stateOf(disc.id)]} />
            </g>
            {(isLit(disc) || discs.length <= MAX_DISCS_LABELLED) && <text y={isLit(disc) ? -20 : -13}>{disc.id}</text>}
          </g>
        ))}
      </>
    );
  }
  return (
    <RoomMap label={label} plane={widestPlane(positions)} extent={positions}>
      {draw}
    </RoomMap>
  );
}

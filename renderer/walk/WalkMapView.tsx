import type { ReactElement } from 'react';
import type { WalkCell, WalkProgress } from '#shared/commissioning/walk/result';
import type { Vec3 } from '#shared/common/vector';
import type { Disc } from '#shared/protocol/disc';
import { RoomMap, type MapScale } from '../widgets/RoomMap';

interface Props {
  walk?: Pick<WalkProgress, 'map' | 'unenteredIds' | 'losses'> & Partial<Pick<WalkProgress, 'position' | 'isLost'>>;
  discs: readonly Disc[];
  suspectIds?: readonly number[];
}

/** What is left to walk stands out, and what is done recedes. */
export function WalkMapView({ walk, discs, suspectIds = [] }: Props): ReactElement {
  const { cellM = 0, cells = [] } = walk?.map ?? {};
  const corners = cells.flatMap(({ x, y }) =>
    [-cellM / 2, cellM / 2].map((offsetM): Vec3 => [x + offsetM, y + offsetM, 0]),
  );
  const unentered = new Set(walk?.unenteredIds);

  function draw(scale: MapScale): ReactElement {
    const at = (point: Vec3): string => `translate(${scale.toPixel(point).join()})`;
    const discPx = Math.min(7, Math.max(2.5, scale.pixelsPerM / 14));
    const walked = cells.filter(({ isWalked }) => isWalked);
    const left = cells.filter(({ isWalked }) => !isWalked);
    return (
      <>
        <path className="walk-done" d={squares(walked, cellM, scale)} />
        <path className="walk-left" d={squares(left, cellM, scale)} />
        {discs.map(({ id, position }, index) => (
          <circle
            key={index}
            className={unentered.has(id) ? 'walk-beam-left' : 'walk-beam'}
            transform={at(position)}
            r={unentered.has(id) ? 1.5 * discPx : 0.7 * discPx}
          />
        ))}
        {discs
          .filter(({ id }) => suspectIds.includes(id))
          .map(({ id, position }, index) => (
            <g key={index} className="walk-suspect" transform={at(position)}>
              <circle r={11} />
              <text y={-16}>{id}?</text>
            </g>
          ))}
        {walk?.losses.map(({ position }, index) => (
          <path key={index} className="walk-loss" transform={at(position)} d="M-9-9L9 9M-9 9L9-9" />
        ))}
        {walk?.position && (
          <circle className="walk-station" data-lost={walk.isLost} transform={at(walk.position)} r={15} />
        )}
      </>
    );
  }
  return (
    <RoomMap
      label="Map of the walk"
      legend="Green is walked, and orange is not."
      extent={[...corners, ...discs.map(({ position }) => position)]}
    >
      {draw}
    </RoomMap>
  );
}

/** As one path, since a large room has thousands. */
function squares(cells: readonly WalkCell[], cellM: number, { toPixel, pixelsPerM }: MapScale): string {
  const sidePx = Math.max(1, cellM * pixelsPerM - 3);
  return cells
    .map((cell) => {
      const [x, y] = toPixel([cell.x, cell.y, 0]);
      return `M${x - sidePx / 2} ${y - sidePx / 2}h${sidePx}v${sidePx}h${-sidePx}z`;
    })
    .join('');
}

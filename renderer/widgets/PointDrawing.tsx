import type { ReactElement } from 'react';
import { drawPoints, type DrawnPoint } from '#shared/constellation/drawing';
import { PLANES, type PlaneName } from '#shared/constellation/planes';
import { usePalette } from '../kit/palette';

interface Props {
  points: readonly DrawnPoint[];
  plane: PlaneName;
  width: number;
  height: number;
}

export function PointDrawing({ points, plane, width, height }: Props): ReactElement {
  const { text } = drawPoints(points, plane, usePalette(), width, height);
  return (
    <img
      className="panel"
      width={width}
      height={height}
      alt={`Drawing ${PLANES[plane].viewpoint}`}
      src={`data:image/svg+xml,${encodeURIComponent(text)}`}
    />
  );
}

import { MAX_USABLE_DILUTION } from '#shared/constellation/coverage';
import { isCovered, sliceCoverage } from '#shared/constellation/coverage-slice';
import type { Plane } from '#shared/constellation/planes';
import { heatColour } from '../../kit/heat-colours';
import type { CoverageOverlay } from '../overlay-store';

export const MOST_DISCS_SHOWN = 12;
const DEAD = [225, 60, 60];

const images = new WeakMap<CoverageOverlay, Map<Plane, HTMLCanvasElement>>();

/** One pixel a cell, with both axes increasing from its first pixel. Dead cells are a faint red chequer. */
export function heatImage(overlay: CoverageOverlay, plane: Plane): HTMLCanvasElement {
  const known = images.get(overlay) ?? new Map<Plane, HTMLCanvasElement>();
  const image = known.get(plane) ?? paint(overlay, plane);
  images.set(overlay, known.set(plane, image));
  return image;
}

function paint({ coverage, through, measure }: CoverageOverlay, plane: Plane): HTMLCanvasElement {
  const { columns, rows, cells } = sliceCoverage(coverage, plane, through);
  const pixels = new ImageData(columns, rows);
  cells.forEach((cell, index) => {
    const goodness =
      measure === 'Precision'
        ? 1 - Math.log(cell.dilution) / Math.log(MAX_USABLE_DILUTION)
        : (cell.discCount - 3) / (MOST_DISCS_SHOWN - 3);
    const isDarkSquare = ((index % columns) + Math.floor(index / columns)) % 2 === 0;
    pixels.data.set(isCovered(cell) ? [...heatColour(goodness), 165] : [...DEAD, isDarkSquare ? 85 : 30], 4 * index);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return canvas;
}

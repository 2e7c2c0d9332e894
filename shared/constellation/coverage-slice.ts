import { clamp } from '../common/numbers';
import { centroid, type Vec3 } from '../common/vector';
import { CELL_EDGE_SLACK, cellCentre, isInPlan, MAX_USABLE_DILUTION, type Coverage } from './coverage';
import type { Plane } from './planes';

/** Where a head or hand usually is, above the floor. */
export const WORKING_HEIGHT_M = 1.3;
/** The size of a cell wherever the app shows coverage. */
export const COVERAGE_STEP_M = 0.1;

export interface SliceCell {
  centre: Vec3;
  discCount: number;
  dilution: number;
  /** False in the corners that a turned room leaves in its box. */
  isInRoom: boolean;
}

/** The cells of one layer, in rows: `columns` along the plane's horizontal axis, then along its vertical one. */
export interface Slice {
  columns: number;
  rows: number;
  cells: SliceCell[];
}

export interface DeadZone {
  centre: Vec3;
  areaM2: number;
}

export const isCovered = ({ dilution }: SliceCell): boolean => dilution <= MAX_USABLE_DILUTION;

/** The layer of cells that holds `through`, as seen in `plane`. */
export function sliceCoverage(coverage: Coverage, { across, vertical, depth }: Plane, through: Vec3): Slice {
  const { size, min, stepM, discCounts, dilutions } = coverage;
  const cell: [number, number, number] = [0, 0, 0];
  cell[depth] = clamp(Math.floor((through[depth] - min[depth]) / stepM + CELL_EDGE_SLACK), 0, size[depth] - 1);
  const cells: SliceCell[] = [];
  for (cell[vertical] = 0; cell[vertical] < size[vertical]; cell[vertical]++) {
    for (cell[across] = 0; cell[across] < size[across]; cell[across]++) {
      const index = cell[0] + size[0] * (cell[1] + size[1] * cell[2]);
      const centre = cellCentre(coverage, cell);
      cells.push({
        centre,
        isInRoom: isInPlan(centre, coverage.outline),
        discCount: discCounts[index] ?? 0,
        dilution: dilutions[index] ?? Infinity,
      });
    }
  }
  return { columns: size[across], rows: size[vertical], cells };
}

/** Connected patches that are not covered, largest first. */
export function deadZones({ columns, cells }: Slice, stepM: number): DeadZone[] {
  const isUnvisited = Uint8Array.from(cells, (cell) => Number(cell.isInRoom && !isCovered(cell)));
  const zones: DeadZone[] = [];
  for (let seed = isUnvisited.indexOf(1); seed >= 0; seed = isUnvisited.indexOf(1, seed)) {
    const patch = [seed];
    isUnvisited[seed] = 0;
    for (const index of patch) {
      const sideways = [index % columns > 0 ? index - 1 : -1, (index + 1) % columns > 0 ? index + 1 : -1];
      for (const neighbour of [...sideways, index - columns, index + columns]) {
        if (!isUnvisited[neighbour]) continue;
        isUnvisited[neighbour] = 0;
        patch.push(neighbour);
      }
    }
    zones.push({
      centre: centroid(patch.flatMap((index) => (cells[index] ? [cells[index].centre] : []))),
      areaM2: patch.length * stepM ** 2,
    });
  }
  return zones.sort((a, b) => b.areaM2 - a.areaM2);
}

export function coveredShareOf({ cells }: Slice): number {
  const inRoom = cells.filter(({ isInRoom }) => isInRoom);
  return inRoom.filter(isCovered).length / (inRoom.length || 1);
}

/** In whole per cent, and 100 only where nothing is missed. */
export function coveredPercent(share: number): number {
  return share < 1 ? Math.min(99, Math.round(share * 100)) : 100;
}

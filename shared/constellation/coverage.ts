import { badInput } from '../common/errors';
import { radians } from '../common/rotation';
import { add, boxAround, cross, normalize, scale, subtract, vec3At, type Box, type Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { BEAM_HALF_ANGLE_DEG, MIN_DISCS_TO_TRACK } from './acoustics';

const MAX_COVERAGE_CELLS = 20_000_000;
/** A point of the level being worked on takes some 300 bytes, against 5 for the others. */
const MAX_LAYER_CELLS = 700_000;
/** Beyond this, a millimetre of range error is two centimetres of position: the discs are nearly in line. */
export const MAX_USABLE_DILUTION = 20;

/** Where no floor is known, it is taken to be this far below the highest disc: the height of the volumes of guide p32. */
export const ASSUMED_HEIGHT_M = 3;
/** Keeps a length that ends on the edge of a cell from falling either way by rounding, which varies with the origin. */
export const CELL_EDGE_SLACK = 1e-6;

/** A space with upright walls. One that is not square to the axes has an outline, and its box is drawn around that. */
export interface Room extends Box {
  /** The four corners in plan, in order. Their Z means nothing. */
  outline?: readonly Vec3[];
}

export interface CoverageRequest {
  discs: readonly Disc[];
  box: Room;
  stepM: number;
  rangeM: number;
}

/** A geometric estimate for the centre of each cell. It knows nothing of obstacles or of where microphones face. */
export interface Coverage {
  min: Vec3;
  stepM: number;
  /** Cells along X, Y and Z. X varies fastest in the arrays. */
  size: Vec3;
  discCounts: Uint8Array;
  /** Dilution of precision: position error for each unit of range error. Infinite where there is no fix. */
  dilutions: Float32Array;
  outline?: Room['outline'];
  /** Of the cells in the room. */
  coveredShare: number;
}

/** The space under the discs, and in front of those that face sideways, down to the floor. */
export function volumeUnder(discs: readonly Disc[], floorZ?: number): Box {
  const { min, max } = boxAround(
    discs.flatMap(({ position, normal }) => [position, add(position, scale(normalize(normal), 2))]),
  );
  const { min: highest, max: lowest } = boxAround(discs.map(({ position }) => position));
  const assumedFloorZ = Math.max(highest[2] + ASSUMED_HEIGHT_M, lowest[2]);
  return { min: [min[0], min[1], highest[2]], max: [max[0], max[1], floorZ ?? assumedFloorZ] };
}

/** A point is inside when it is on the same side of every wall. */
export function isInPlan(point: Vec3, outline: Room['outline']): boolean {
  if (!outline) return true;
  const sides = outline.map((corner, index) => {
    const wall = subtract(outline[index + 1] ?? outline[0] ?? corner, corner);
    return cross(wall, subtract(point, corner))[2];
  });
  return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
}

export function cellCentre({ min, stepM }: Pick<Coverage, 'min' | 'stepM'>, cell: Vec3): Vec3 {
  return add(min, scale(add(cell, [0.5, 0.5, 0.5]), stepM));
}

/** Each disc adds itself to the cells that it can reach, so the work grows with the discs and not with discs times cells. */
export function computeCoverage({ discs, box: { min, max, outline }, stepM, rangeM }: CoverageRequest): Coverage {
  const size = vec3At(subtract(max, min).map((sideM) => Math.max(1, Math.round(sideM / stepM + CELL_EDGE_SLACK))));
  const layerCells = size[0] * size[1];
  const cellCount = layerCells * size[2];
  refuseIfOver(cellCount, MAX_COVERAGE_CELLS, 'points');
  refuseIfOver(layerCells, MAX_LAYER_CELLS, 'points on one level');
  const grid = { min, stepM, size, discCounts: new Uint8Array(cellCount), dilutions: new Float32Array(cellCount) };
  const sums = new Float64Array(layerCells * SUMS_PER_CELL);
  const inRoom = new Uint8Array(layerCells).map((_, cell) =>
    Number(!outline || isInPlan(cellCentre(grid, [cell % size[0], Math.floor(cell / size[0]), 0]), outline)),
  );
  const roomCells = inRoom.reduce((total, isIn) => total + isIn, 0) * size[2];
  let covered = 0;
  for (let layer = 0; layer < size[2]; layer++) {
    sums.fill(0);
    for (const disc of discs) addDisc(sums, disc, grid, cellCentre(grid, [0, 0, layer])[2], rangeM);
    for (let cell = 0; cell < layerCells; cell++) {
      const count = sums[cell * SUMS_PER_CELL] ?? 0;
      const dilution = count >= MIN_DISCS_TO_TRACK ? dilutionOf(sums, cell * SUMS_PER_CELL) : Infinity;
      grid.discCounts[layer * layerCells + cell] = Math.min(255, count);
      grid.dilutions[layer * layerCells + cell] = dilution;
      if (inRoom[cell] && dilution <= MAX_USABLE_DILUTION) covered++;
    }
  }
  return { ...grid, outline, coveredShare: covered / (roomCells || 1) };
}

function refuseIfOver(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw badInput(
    `That is ${count.toLocaleString('en-US')} ${what}, and the limit is ${limit.toLocaleString('en-US')}.`,
    'Use a larger step, and check that the positions are in metres.',
  );
}

/** The count, then xx, yy, zz, xy, xz and yz of the unit vectors from the discs. */
const SUMS_PER_CELL = 7;
const BEAM_COSINE_SQUARED = Math.cos(radians(BEAM_HALF_ANGLE_DEG)) ** 2;

function addDisc(
  sums: Float64Array,
  { position, normal }: Disc,
  { min, stepM, size }: Pick<Coverage, 'min' | 'stepM' | 'size'>,
  z: number,
  rangeM: number,
): void {
  const [nx, ny, nz] = normalize(normal);
  const dz = z - position[2];
  // A beam that points up or down meets a layer within a circle, which is usually much smaller than its range.
  const widestRad = Math.acos(nz * Math.sign(dz)) + radians(BEAM_HALF_ANGLE_DEG);
  const reachSquared = Math.min(
    rangeM ** 2 - dz ** 2,
    widestRad < Math.PI / 2 ? (dz * Math.tan(widestRad)) ** 2 + 1e-9 : Infinity,
  );
  const cellsWithin = (axis: 0 | 1, halfSpanSquared: number): [first: number, last: number] => {
    const [centre, reach] = [(position[axis] - min[axis]) / stepM - 0.5, Math.sqrt(halfSpanSquared) / stepM];
    return [Math.max(0, Math.ceil(centre - reach)), Math.min(size[axis] - 1, Math.floor(centre + reach))];
  };
  const accumulate = (at: number, value: number): void => {
    sums[at] = (sums[at] ?? 0) + value;
  };
  const [firstRow, lastRow] = cellsWithin(1, reachSquared);
  for (let row = firstRow; row <= lastRow; row++) {
    const dy = min[1] + (row + 0.5) * stepM - position[1];
    const [firstColumn, lastColumn] = cellsWithin(0, reachSquared - dy ** 2);
    for (let column = firstColumn; column <= lastColumn; column++) {
      const dx = min[0] + (column + 0.5) * stepM - position[0];
      const along = dx * nx + dy * ny + dz * nz;
      const squared = dx * dx + dy * dy + dz * dz;
      if (along <= 0 || along * along < BEAM_COSINE_SQUARED * squared) continue;
      const at = (row * size[0] + column) * SUMS_PER_CELL;
      const weight = 1 / squared;
      accumulate(at, 1);
      accumulate(at + 1, dx * dx * weight);
      accumulate(at + 2, dy * dy * weight);
      accumulate(at + 3, dz * dz * weight);
      accumulate(at + 4, dx * dy * weight);
      accumulate(at + 5, dx * dz * weight);
      accumulate(at + 6, dy * dz * weight);
    }
  }
}

/** The square root of the trace of the inverse of the summed matrix. */
function dilutionOf(sums: Float64Array, at: number): number {
  const xx = sums[at + 1] ?? 0;
  const yy = sums[at + 2] ?? 0;
  const zz = sums[at + 3] ?? 0;
  const xy = sums[at + 4] ?? 0;
  const xz = sums[at + 5] ?? 0;
  const yz = sums[at + 6] ?? 0;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  return determinant > 1e-9
    ? Math.sqrt((yy * zz - yz * yz + xx * zz - xz * xz + xx * yy - xy * xy) / determinant)
    : Infinity;
}

import { clamp, range, snap } from '../common/numbers';
import { radians } from '../common/rotation';
import { add, boxAround, centroid, dot, normalize, scale, type Box, type Vec3 } from '../common/vector';
import { BEAM_HALF_ANGLE_DEG, beamCosine, MIN_DISCS_TO_TRACK } from './acoustics';
import type { Disc } from '../protocol/disc';

export interface AreaOptions {
  discs: readonly Disc[];
  rangeM: number;
  /** The tracked space, where the site states one. */
  room?: Box | undefined;
  floorZ?: number | undefined;
}

/** Above the floor: between a wand and a head. */
const CARRYING_HEIGHT_M = 1.4;
/** How far along a beam a station is taken to be, where the floor is not known. */
const WORKING_DISTANCE_M = 1.8;
/** Squares grow with the room, so that it has about this many. */
const USUAL_CELL_COUNT = 120;
const CELL_M = { min: 0.5, max: 1, step: 0.25 } as const;
const BEAM_EDGE = Math.cos(radians(BEAM_HALF_ANGLE_DEG));
/** A beam that only grazes the working area is not asked for. */
const WELL_INSIDE_BEAM = Math.cos(radians(BEAM_HALF_ANGLE_DEG - 5));
/** Lets a single row of discs have an area. */
const OUTLINE_MARGIN_M = 0.1;
const SQUARE_RIM_M = 0.05;
const COMPASS = range(0, 23).map((step): Vec3 => [Math.cos(radians(15 * step)), Math.sin(radians(15 * step)), 0]);

export const isInBeam = (disc: Disc, point: Vec3, rangeM: number): boolean =>
  beamCosine(disc, point, rangeM) >= BEAM_EDGE;

/**
 * The squares of floor, within the outline of the discs, over which a carried station is in enough beams to track.
 * They are laid out from the discs, so the origin does not matter.
 */
export class WorkingArea {
  readonly cellM: number;
  /** At carrying height. */
  readonly centres: Vec3[] = [];
  /** The discs whose beams can be entered from the area. */
  readonly reachableIds = new Set<number>();
  readonly #indexes = new Map<string, number>();
  readonly #firstCentre: Vec3;
  readonly #sides: { way: Vec3; reachM: number }[];

  constructor({ discs, rangeM, room, floorZ }: AreaOptions) {
    const aims = discs.map(({ position, normal }) => add(position, scale(normalize(normal), WORKING_DISTANCE_M)));
    const outline = [...discs.map(({ position }) => position), ...aims];
    const { min, max } = boxAround(outline);
    const [depthM, widthM] = [max[0] - min[0], max[1] - min[1]];
    this.cellM = clamp(snap(Math.sqrt((depthM * widthM) / USUAL_CELL_COUNT), CELL_M.step), CELL_M.min, CELL_M.max);
    const inset = (spanM: number): number =>
      (spanM - (Math.max(1, Math.round(spanM / this.cellM)) - 1) * this.cellM) / 2;
    const z = floorZ === undefined ? centroid(aims)[2] : floorZ - CARRYING_HEIGHT_M;
    this.#firstCentre = [min[0] + inset(depthM), min[1] + inset(widthM), z];

    this.#sides = COMPASS.map((way) => ({ way, reachM: Math.max(...outline.map((point) => dot(point, way))) }));
    for (const [centre, nearby] of this.#squaresNear(discs, rangeM)) {
      if (this.depthM(centre) < -OUTLINE_MARGIN_M || (room && !isOver(room, centre))) continue;
      if (nearby.length < MIN_DISCS_TO_TRACK) continue;
      this.#indexes.set(this.#squareAt(centre).join(), this.centres.length);
      this.centres.push(centre);
      for (const disc of nearby)
        if (beamCosine(disc, centre, rangeM) >= WELL_INSIDE_BEAM) this.reachableIds.add(disc.id);
    }
  }

  /** How far a point, seen from above, is inside the convex outline of the discs and of where they aim. */
  depthM(point: Vec3): number {
    return Math.min(...this.#sides.map(({ way, reachM }) => reachM - dot(point, way)));
  }

  /** Into `centres`. Undefined outside the area. */
  indexAt(point: Vec3): number | undefined {
    return this.#indexes.get(this.#squareAt(point).join());
  }

  /** As `indexAt`, but undefined along the sides of a square too, so that brushing one does not count as walking it. */
  indexWellInside(point: Vec3): number | undefined {
    const index = this.indexAt(point);
    const centre = index === undefined ? undefined : this.centres[index];
    if (!centre) return undefined;
    const offCentreM = Math.max(Math.abs(point[0] - centre[0]), Math.abs(point[1] - centre[1]));
    return offCentreM <= this.cellM / 2 - SQUARE_RIM_M ? index : undefined;
  }

  #squareAt([x, y]: Vec3): [column: number, row: number] {
    return [Math.round((x - this.#firstCentre[0]) / this.cellM), Math.round((y - this.#firstCentre[1]) / this.cellM)];
  }

  /** Each square that a beam reaches, with those beams. Going by disc keeps one stray disc from making a vast grid. */
  #squaresNear(discs: readonly Disc[], rangeM: number): Iterable<[centre: Vec3, beams: Disc[]]> {
    const squares = new Map<string, [Vec3, Disc[]]>();
    const reach = Math.ceil(rangeM / this.cellM);
    for (const disc of discs) {
      const [discColumn, discRow] = this.#squareAt(disc.position);
      for (const column of range(discColumn - reach, discColumn + reach)) {
        for (const row of range(discRow - reach, discRow + reach)) {
          const centre = add(this.#firstCentre, [column * this.cellM, row * this.cellM, 0]);
          if (!isInBeam(disc, centre, rangeM)) continue;
          const key = [column, row].join();
          const beams = squares.get(key)?.[1] ?? [];
          squares.set(key, [centre, [...beams, disc]]);
        }
      }
    }
    return squares.values();
  }
}

function isOver({ min, max }: Box, [x, y]: Vec3): boolean {
  return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1];
}

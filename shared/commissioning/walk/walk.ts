import { round } from '../../common/numbers';
import { withoutPause, type Pausable } from '../../common/pausable';
import { distance, type Vec3 } from '../../common/vector';
import { qualityPercent, type DataRecord } from '../../protocol/data-record';
import type { Disc } from '../../protocol/disc';
import { isInBeam, WorkingArea, type AreaOptions } from '../../constellation/working-area';
import { constellationPosition, type StationFrame } from './frame';
import { roundedPlace, worstPatches } from './patches';
import { Average, averageOf, Places, type Place } from './places';
import { isWalkComplete, type Loss, type WalkMap, type WalkProgress, type WalkResult } from './result';
import { findSuspects } from './suspects';

export interface WalkOptions extends AreaOptions, StationFrame {
  station: number;
}

/** Of the working area. The rest is left for furniture and walls. */
export const TARGET_SHARE = 0.8;
/** A longer silence between two records is a gap. */
const MAX_SILENCE_S = 1;
/** Over a shorter time, jitter and uneven delivery would swamp a speed. */
const STRIDE_S = 0.15;
const MAX_LOSSES = 1000;

/** Follows one station as it is carried round the room. Times are seconds on any one clock. */
export class Walk {
  readonly #area: WorkingArea;
  readonly #places = new Places();
  /** By index in the working area, for the squares that were walked. */
  readonly #cells = new Map<number, { tq: Average; mq: Average }>();
  readonly #losses: Loss[] = [];
  #unentered: readonly Disc[];
  #startS: number | undefined;
  #durationS = 0;
  #position: Vec3 | null = null;
  #quality: Pick<WalkProgress, 'tq' | 'mq'> = { tq: null, mq: null };
  #stride: { timeS: number; position: Vec3; speed: number | null } | undefined;
  #isLost = false;
  #isInGap = false;
  #gaps = 0;
  #gapS = 0;

  constructor(private readonly options: WalkOptions) {
    this.#area = new WorkingArea(options);
    this.#unentered = options.discs;
  }

  /** Records of other stations are ignored. */
  addRecord(timeS: number, record: DataRecord): void {
    const position = record.station === this.options.station && constellationPosition(record, this.options);
    if (!position) return;
    this.#advanceTo(timeS);
    this.#quality = {
      tq: record.quality === undefined ? null : qualityPercent(record.quality),
      mq: record.measurementPercent ?? null,
    };
    const isLost = record.quality === 0;
    // A lost station's position is frozen (guide p61), so nothing can be said of where it is.
    if (isLost) this.#noteLoss();
    else this.#visit(position);
    this.#isLost = isLost;
  }

  /** The station's counts of ranges and rejects, which belong to the place of its latest record. */
  addPoll(ranges: number, rejects: number): void {
    if (this.#position && !this.#isLost && !this.#isInGap) this.#places.add(this.#position, { ranges, rejects });
  }

  /** The link was cut, or the records have stopped. One gap lasts until the next record, however often it is noted. */
  noteGap(): void {
    if (!this.#isInGap) this.#gaps++;
    this.#isInGap = true;
  }

  progress(): WalkProgress {
    const extent = this.#extent();
    return {
      ...extent,
      ...this.#quality,
      position: this.#position,
      isLost: this.#isLost,
      isComplete: isWalkComplete(extent),
    };
  }

  /** With the time at which the walk ended, a silence before the end counts as a gap. */
  result(endS?: number): WalkResult {
    return withoutPause(this.summarise(endS));
  }

  /** As `result`, for a caller with other work to do: a hall takes some tenths of a second. */
  *summarise(endS?: number): Pausable<WalkResult> {
    const extent = this.#extent();
    const silenceS = endS === undefined || this.#startS === undefined ? 0 : endS - this.#startS - this.#durationS;
    const endsInGap = this.#isInGap || silenceS > MAX_SILENCE_S;
    const places: Place[] = [];
    for (const place of this.#places.list()) {
      if (this.#area.indexAt(place.position) !== undefined) places.push(place);
      yield;
    }
    return {
      ...extent,
      gaps: this.#gaps + Number(endsInGap && !this.#isInGap),
      gapS: round(this.#gapS + (endsInGap ? silenceS : 0), 1),
      tq: tenths(averageOf(places, 'tq')),
      mq: tenths(averageOf(places, 'mq')),
      ranges: tenths(averageOf(places, 'ranges')),
      rejects: tenths(averageOf(places, 'rejects')),
      worst: yield* worstPatches(places, this.#area.centres),
      unreachableIds: this.#unentered.map(({ id }) => id).filter((id) => !this.#area.reachableIds.has(id)),
      suspects: yield* findSuspects(places, { ...this.options, depthM: (point) => this.#area.depthM(point) }),
    };
  }

  #advanceTo(timeS: number): void {
    this.#startS ??= timeS;
    const stepS = Math.max(0, timeS - this.#startS - this.#durationS);
    if (stepS > MAX_SILENCE_S) this.noteGap();
    if (this.#isInGap) this.#gapS += stepS;
    this.#isInGap = false;
    this.#durationS += stepS;
    const loss = this.#losses.at(-1);
    if (loss && this.#isLost) loss.durationS = round(this.#durationS - loss.timeS, 2);
  }

  /** A station that has yet to track has lost nothing. */
  #noteLoss(): void {
    if (this.#isLost || !this.#position || this.#losses.length >= MAX_LOSSES) return;
    this.#losses.push({
      timeS: round(this.#durationS, 2),
      durationS: 0,
      position: roundedPlace(this.#position),
      isInArea: this.#area.indexAt(this.#position) !== undefined,
    });
  }

  #visit(position: Vec3): void {
    this.#position = position;
    this.#places.add(position, { ...this.#quality, speed: this.#speedAt(position) });
    this.#unentered = this.#unentered.filter((disc) => !isInBeam(disc, position, this.options.rangeM));
    const index = this.#area.indexWellInside(position);
    if (index === undefined) return;
    const cell = this.#cells.get(index) ?? { tq: new Average(), mq: new Average() };
    cell.tq.add(this.#quality.tq);
    cell.mq.add(this.#quality.mq);
    this.#cells.set(index, cell);
  }

  #speedAt(position: Vec3): number | null {
    const timeS = this.#durationS;
    this.#stride ??= { timeS, position, speed: null };
    const strideS = timeS - this.#stride.timeS;
    if (strideS >= STRIDE_S)
      this.#stride = { timeS, position, speed: distance(position, this.#stride.position) / strideS };
    return this.#stride.speed;
  }

  #extent(): Pick<WalkResult, keyof WalkResult & keyof Omit<WalkProgress, 'tq' | 'mq'>> {
    const { centres, reachableIds } = this.#area;
    return {
      station: this.options.station,
      durationS: round(this.#durationS, 1),
      walkedShare: round(this.#cells.size / (centres.length || 1), 3),
      targetShare: TARGET_SHARE,
      losses: this.#losses.map((loss) => ({ ...loss })),
      gaps: this.#gaps,
      beamCount: reachableIds.size,
      unenteredIds: this.#unentered.map(({ id }) => id).filter((id) => reachableIds.has(id)),
      map: this.#map(),
    };
  }

  #map(): WalkMap {
    const cells = this.#area.centres.map(([x, y], index) => {
      const cell = this.#cells.get(index);
      return {
        x: round(x, 3),
        y: round(y, 3),
        isWalked: cell !== undefined,
        tq: tenths(cell?.tq.value ?? null),
        mq: tenths(cell?.mq.value ?? null),
      };
    });
    return { cellM: this.#area.cellM, cells };
  }
}

function tenths(value: number | null): number | null {
  return value === null ? null : round(value, 1);
}

import { clamp, fixed, sum } from '../common/numbers';
import { radians } from '../common/rotation';
import { countOf } from '../common/text';
import { add, dot, normalize, scale, subtract, type Vec3 } from '../common/vector';
import { qualityPercent, type DataRecord } from '../protocol/data-record';
import type { Disc } from '../protocol/disc';
import { BEAM_HALF_ANGLE_DEG, beamCosine } from './acoustics';

export const WALK_CELL_M = 0.2;
const MAX_EVENTS = 1000;

/** Averages of what was seen in one small cube of the room. */
export interface Place {
  position: Vec3;
  samples: number;
  trackingPercent: number;
  measurementPercent: number;
  polls: number;
  ranges: number;
  rejects: number;
}

export interface TrackingEvent {
  kind: 'lost' | 'found';
  /** Since the walk began. */
  timeS: number;
  position: Vec3;
}

/** Gathers one station's quality by place, in memory that depends on the room and not on the time. */
export class Walk {
  readonly events: TrackingEvent[] = [];
  durationS = 0;
  readonly #places = new Map<string, Place>();
  #startS: number | undefined;
  #here: Place | undefined;
  #isLost = false;

  get places(): Place[] {
    return [...this.#places.values()];
  }

  addRecord(timeS: number, { position, quality, measurementPercent }: DataRecord): void {
    if (!position || quality === undefined) return;
    this.durationS = timeS - (this.#startS ??= timeS);
    if (this.#isLost !== (quality === 0) && this.events.length < MAX_EVENTS)
      this.events.push({ kind: this.#isLost ? 'found' : 'lost', timeS: this.durationS, position });
    this.#isLost = quality === 0;
    // A lost station's position is frozen, so nothing can be said of where it is.
    if (this.#isLost) return;

    const key = position.map((metres) => Math.floor(metres / WALK_CELL_M)).join();
    const place = this.#places.get(key) ?? {
      position,
      samples: 0,
      trackingPercent: 0,
      measurementPercent: 0,
      polls: 0,
      ranges: 0,
      rejects: 0,
    };
    const share = 1 / ++place.samples;
    place.position = add(place.position, scale(subtract(position, place.position), share));
    place.trackingPercent += (qualityPercent(quality) - place.trackingPercent) * share;
    place.measurementPercent += ((measurementPercent ?? qualityPercent(quality)) - place.measurementPercent) * share;
    this.#places.set(key, (this.#here = place));
  }

  addPoll(ranges: number, rejects: number): void {
    const place = this.#isLost ? undefined : this.#here;
    if (!place) return;
    const share = 1 / ++place.polls;
    place.ranges += (ranges - place.ranges) * share;
    place.rejects += (rejects - place.rejects) * share;
  }
}

export interface Suspect {
  id: number;
  kind: 'misplaced' | 'dead';
  /** How well the trouble follows this disc's coming into view, from 0 to 1. */
  correlation: number;
}

const MIN_PLACES = 12;
const MIN_CORRELATION = 0.35;
const [CORE_COSINE, FRINGE_COSINE] = [
  Math.cos(radians(BEAM_HALF_ANGLE_DEG - 5)),
  Math.cos(radians(BEAM_HALF_ANGLE_DEG + 20)),
];
/** Ways in which a disc might be displaced. Only the part along the line of sight shows as range error. */
const DISPLACEMENTS = (
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 0],
    [1, -1, 0],
    [1, 0, 1],
    [1, 0, -1],
    [0, 1, 1],
    [0, 1, -1],
  ] as const
).map(normalize);

/**
 * The tracker reports nothing for single discs, so this is inference: a misplaced disc lowers MQ wherever it is a large
 * part of what is heard, and a dead one lowers the count of ranges.
 */
export function rankSuspects(places: readonly Place[], discs: readonly Disc[], rangeM: number): Suspect[] {
  const audibility = (disc: Disc, { position }: Place): number =>
    clamp((beamCosine(disc, position, rangeM) - FRINGE_COSINE) / (CORE_COSINE - FRINGE_COSINE), 0, 1);
  const seen = places
    .map((place) => ({ ...place, heard: sum(discs.map((disc) => audibility(disc, place))) }))
    .filter(({ heard }) => heard > 0);
  const polled = seen.filter(({ polls }) => polls > 0);
  const mostRanges = Math.max(0, ...polled.map(({ ranges }) => ranges));
  const errors = seen.map(({ measurementPercent }) => -measurementPercent);
  // Two microphones, up to the count at which this tracker levels off.
  const shortfalls = polled.map(({ heard, ranges }) => Math.min(mostRanges, 2 * heard) - ranges);

  const suspects = discs.map((disc): Suspect => {
    const sightings = seen.map((place) => ({
      share: audibility(disc, place) / place.heard,
      line: normalize(subtract(place.position, disc.position)),
    }));
    const misplaced = Math.max(
      ...DISPLACEMENTS.map((way) =>
        correlate(
          sightings.map(({ share, line }) => share * Math.abs(dot(line, way))),
          errors,
          1,
        ),
      ),
    );
    const dead =
      correlate(
        polled.map((place) => audibility(disc, place)),
        shortfalls,
        0.5,
      ) * Number(shortfalls.filter((missing) => missing > 1.2).length >= 3);
    return { id: disc.id, kind: dead > misplaced ? 'dead' : 'misplaced', correlation: Math.max(dead, misplaced) };
  });
  return suspects
    .filter(({ correlation }) => correlation >= MIN_CORRELATION)
    .sort((a, b) => b.correlation - a.correlation);
}

/** Pearson's coefficient, or 0 where the effect varies by less than `minSpread` and so there is nothing to explain. */
function correlate(causes: readonly number[], effects: readonly number[], minSpread: number): number {
  if (effects.length < MIN_PLACES) return 0;
  const centre = (values: readonly number[]): number[] => {
    const middle = sum(values) / values.length;
    return values.map((value) => value - middle);
  };
  const [x, y] = [centre(causes), centre(effects)];
  const product = (a: readonly number[], b: readonly number[]): number =>
    sum(a.map((value, index) => value * (b[index] ?? 0)));
  return Math.sqrt(product(y, y) / y.length) < minSpread
    ? 0
    : product(x, y) / Math.sqrt(product(x, x) * product(y, y)) || 0;
}

export interface WalkSummary {
  station: number;
  time: string;
  durationS: number;
  placeCount: number;
  trackingPercent: number;
  measurementPercent: number;
  events: TrackingEvent[];
  suspects: Suspect[];
}

export function summarizeWalk(walk: Walk, station: number, discs: readonly Disc[], rangeM: number): WalkSummary {
  const { places, durationS, events } = walk;
  const average = (read: (place: Place) => number): number => sum(places.map(read)) / (places.length || 1);
  const trackingPercent = average((place) => place.trackingPercent);
  const measurementPercent = average((place) => place.measurementPercent);
  return {
    station,
    time: new Date().toISOString(),
    durationS,
    placeCount: places.length,
    trackingPercent,
    measurementPercent,
    events: [...events],
    suspects: rankSuspects(places, discs, rangeM).slice(0, 5),
  };
}

export function describeSuspect({ id, kind, correlation }: Suspect): string {
  return `Disc ${id} may be ${kind === 'dead' ? 'dead' : 'mis-surveyed'} (inferred, correlation ${fixed(correlation, 2)})`;
}

export function describeEvent({ kind, timeS, position }: TrackingEvent): string {
  return `${kind === 'lost' ? 'Lost' : 'Found again'} at ${fixed(timeS, 1)} s, near ${position.map((metres) => fixed(metres, 2)).join(', ')} m`;
}

export function describeWalk({
  station,
  durationS,
  placeCount,
  trackingPercent,
  measurementPercent,
  events,
}: WalkSummary): string {
  const losses = countOf(events.filter(({ kind }) => kind === 'lost').length, 'loss', 'losses');
  return `Station ${station}, ${fixed(durationS, 0)} s, ${countOf(placeCount, 'place')}: TQ ${fixed(trackingPercent, 0)} %, MQ ${fixed(measurementPercent, 0)} %, ${losses}.`;
}

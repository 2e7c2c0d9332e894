import { fixed, sum } from '../common/numbers';
import { radians } from '../common/rotation';
import { countOf } from '../common/text';
import { add, scale, subtract, type Vec3 } from '../common/vector';
import { qualityPercent, type DataRecord } from '../protocol/data-record';
import type { Disc } from '../protocol/disc';
import { BEAM_HALF_ANGLE_DEG, beamCosine } from './acoustics';
import { rankSuspects, type Suspect } from './suspects';

export const WALK_CELL_M = 0.2;
/** A walk through fewer places than this is too short to show a bad disc. */
export const MIN_WALK_PLACES = 40;
const MAX_IDS_NAMED = 12;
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

export interface WalkSummary {
  station: number;
  time: string;
  durationS: number;
  placeCount: number;
  trackingPercent: number;
  measurementPercent: number;
  events: TrackingEvent[];
  suspects: Suspect[];
  /** The discs whose beams the walk never entered, and so says nothing about. */
  unvisitedIds?: number[];
}

export function summarizeWalk(walk: Walk, station: number, discs: readonly Disc[], rangeM: number): WalkSummary {
  const { places, durationS, events } = walk;
  const average = (read: (place: Place) => number): number => sum(places.map(read)) / (places.length || 1);
  const beamEdge = Math.cos(radians(BEAM_HALF_ANGLE_DEG));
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
    unvisitedIds: discs
      .filter((disc) => places.every(({ position }) => beamCosine(disc, position, rangeM) < beamEdge))
      .map(({ id }) => id),
  };
}

export function describeSuspect({ id, kind, correlation }: Suspect): string {
  return `Disc ${id} may be ${kind === 'dead' ? 'dead' : 'mis-surveyed'} (inferred, fit ${fixed(correlation, 2)})`;
}

/** What the walk was too short or too narrow to show. */
export function gapsInWalk({ placeCount, unvisitedIds = [] }: WalkSummary): string[] {
  const more = unvisitedIds.length > MAX_IDS_NAMED ? ` and ${unvisitedIds.length - MAX_IDS_NAMED} more` : '';
  return [
    placeCount < MIN_WALK_PLACES && `The walk reached only ${placeCount} of the ${MIN_WALK_PLACES} places needed.`,
    unvisitedIds.length > 0 &&
      `It never entered the beam of ${unvisitedIds.slice(0, MAX_IDS_NAMED).join(', ')}${more}.`,
  ].filter((gap) => gap !== false);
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

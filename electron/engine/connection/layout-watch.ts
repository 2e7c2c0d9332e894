import { METRES_PER_INCH } from '#shared/common/numbers';
import { distance, length, scale, type Vec3 } from '#shared/common/vector';
import { command, stationCommand, type Command } from '#shared/protocol/commands';
import type { DataRecord } from '#shared/protocol/data-record';

const CM_PER_INCH = 100 * METRES_PER_INCH;
/** How closely a position must be the last one in the other unit. */
const UNIT_MATCH_SHARE = 0.05;
/** Nearer to the origin than this, noise could be taken for a change of unit. */
const LEAST_RADIUS_M = 0.02;
/** No station moves so far from one record to the next. */
const LEAP_M = 0.5;

/**
 * Notices that another program, or the front panel, has changed the records under a running stream. The framer learns
 * the new layout from the replies. S is one bit from W, so it is asked only on a sign that noise cannot give.
 */
export class LayoutWatch {
  readonly #lastPositions = new Map<number, Vec3>();
  #doubtsUnits = false;
  #doubtsLists = false;

  noteRecord({ station, position }: DataRecord): void {
    if (!position) return;
    const last = this.#lastPositions.get(station);
    this.#lastPositions.set(station, position);
    if (!last) return;
    const stepM = distance(last, position);
    if (stepM < LEAST_RADIUS_M) return;
    if (isInCentimetres(last, position) || isInCentimetres(position, last)) this.#doubtsUnits = true;
    else if (stepM > LEAP_M) this.#doubtsLists = true;
  }

  noteUnreadableBytes(): void {
    this.#doubtsLists = true;
  }

  /** The queries that settle the doubts so far. */
  takeQueries(stations: readonly number[]): Command[] {
    const units = this.#doubtsUnits ? [command('S')] : [];
    const lists = this.#doubtsLists ? stations.map((station) => stationCommand('O', station)) : [];
    this.#doubtsUnits = false;
    this.#doubtsLists = false;
    return [...units, ...lists];
  }
}

function isInCentimetres(inInches: Vec3, other: Vec3): boolean {
  return distance(scale(inInches, CM_PER_INCH), other) < UNIT_MATCH_SHARE * length(other);
}

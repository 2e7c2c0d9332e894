import { round } from '../../common/numbers';
import { vec3At } from '../../common/vector';
import { averageOf, type Figure, type Place } from './places';
import type { Patch } from './result';

const PATCH_RADIUS_M = 0.6;
/** Fewer places than this are a moment, not a patch. */
const MIN_PLACES = 6;

/** The patch of floor where a figure was worst. An average over a large room would hide it. */
export function worstPatch(places: readonly Place[], figure: Figure): Patch | null {
  const sign = figure === 'rejects' ? -1 : 1;
  const measured = places.filter((place) => place[figure] !== null);
  let worst: Patch | null = null;
  for (const { position } of measured) {
    const near = measured.filter(
      (other) => (other.position[0] - position[0]) ** 2 + (other.position[1] - position[1]) ** 2 <= PATCH_RADIUS_M ** 2,
    );
    const value = near.length < MIN_PLACES ? null : averageOf(near, figure);
    if (value !== null && (!worst || sign * value < sign * worst.value)) worst = { value, position };
  }
  return worst && { value: round(worst.value, 1), position: vec3At(worst.position.map((metres) => round(metres, 2))) };
}

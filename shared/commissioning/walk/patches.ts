import { round } from '../../common/numbers';
import type { Pausable } from '../../common/pausable';
import { vec3At, type Vec3 } from '../../common/vector';
import { averageOf, type Figure, type Place } from './places';
import type { Patch, WalkResult } from './result';

/** Fewer places than `minPlaces` are a moment, not a patch. Counts are polled seldom, so their patches are wider. */
const QUALITY_PATCH = { radiusM: 0.75, minPlaces: 6 };
const COUNT_PATCH = { radiusM: 1, minPlaces: 5 };

/** Where each figure was worst, of the patches round these centres. An average over a large room would hide it. */
export function* worstPatches(places: readonly Place[], centres: readonly Vec3[]): Pausable<WalkResult['worst']> {
  function* patchesOf(figure: Figure, { radiusM, minPlaces }: typeof QUALITY_PATCH): Pausable<Patch[]> {
    const measured = places.filter((place) => place[figure] !== null);
    const patches: Patch[] = [];
    for (const centre of centres) {
      const near = measured.filter(
        ({ position }) => (position[0] - centre[0]) ** 2 + (position[1] - centre[1]) ** 2 <= radiusM ** 2,
      );
      if (near.length >= minPlaces)
        patches.push({ value: round(averageOf(near, figure) ?? 0, 1), position: roundedPlace(centre) });
      yield;
    }
    return patches.sort((a, b) => a.value - b.value);
  }
  return {
    tq: (yield* patchesOf('tq', QUALITY_PATCH)).at(0) ?? null,
    mq: (yield* patchesOf('mq', QUALITY_PATCH)).at(0) ?? null,
    ranges: (yield* patchesOf('ranges', COUNT_PATCH)).at(0) ?? null,
    rejects: (yield* patchesOf('rejects', COUNT_PATCH)).at(-1) ?? null,
  };
}

export const roundedPlace = (position: Vec3): Vec3 => vec3At(position.map((metres) => round(metres, 2)));

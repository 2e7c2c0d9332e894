import type { Vec3 } from '#shared/common/vector';
import type { DataRecord } from '#shared/protocol/data-record';
import { historyOf, isStale, latestSamples, type Sample } from '../../client/samples';

export const TRAIL_POINTS = 100;
const SAMPLES_PER_POINT = 6;
const MAX_PAUSE_S = 0.5;

export interface StationTrail {
  record: DataRecord;
  position: Vec3;
  trail: Vec3[];
  isTracking: boolean;
}

export function stationTrails(): StationTrail[] {
  return latestSamples().flatMap((sample) => {
    const { record } = sample;
    if (!record.position || isStale(sample)) return [];
    const recent = historyOf(record.station)
      .slice(-TRAIL_POINTS * SAMPLES_PER_POINT)
      .reverse();
    const trail = untilPause(recent)
      .filter((_, index) => index % SAMPLES_PER_POINT === 0)
      .flatMap((each) => (each.record.position ? [each.record.position] : []));
    return [{ record, position: record.position, trail, isTracking: record.quality !== 0 }];
  });
}

/** A line across a pause in the data would show a path that the station never took. */
function untilPause(newestFirst: readonly Sample[]): readonly Sample[] {
  const end = newestFirst.findIndex(
    ({ timeS }, index) => (newestFirst[index - 1]?.timeS ?? timeS) - timeS > MAX_PAUSE_S,
  );
  return end < 0 ? newestFirst : newestFirst.slice(0, end);
}

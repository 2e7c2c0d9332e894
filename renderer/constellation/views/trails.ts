import type { Vec3 } from '#shared/common/vector';
import type { DataRecord } from '#shared/protocol/data-record';
import { historyOf, isStale, latestSamples } from '../../client/samples';

export const TRAIL_POINTS = 100;
const SAMPLES_PER_POINT = 6;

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
    const trail = recent
      .filter((_, index) => index % SAMPLES_PER_POINT === 0)
      .flatMap((each) => (each.record.position ? [each.record.position] : []));
    return [{ record, position: record.position, trail, isTracking: record.quality !== 0 }];
  });
}

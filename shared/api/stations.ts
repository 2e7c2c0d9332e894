import * as z from 'zod';
import { MAX_STATION } from '../protocol/station';
import { takes, takesNothing } from './call';
import type { Review } from './scripts';

/** What the tracker does not answer is left out. */
export interface StationHardware {
  station: number;
  /** Null where none is attached. */
  inertialSensor?: number | null;
  auxInputs?: number;
  auxOutputs?: number;
}

const station = z.int().min(1).max(MAX_STATION);
const angleDeg = z.number().min(-360).max(360);

const boresight = z.object({
  station,
  /** The attitude that is to read as zero: the present one, these angles, or the tracker's own. */
  zero: z.union([z.enum(['present', 'none']), z.tuple([angleDeg, angleDeg, angleDeg]).readonly()]),
});
export type Boresight = z.infer<typeof boresight>;

export const stationCalls = {
  /** Of the stations that are on. */
  'stations.hardware': takesNothing.returns<StationHardware[]>(),
  /** Carried out by `scripts.send`, like any other review. */
  'stations.reviewBoresight': takes(boresight).returns<Review>(),
  /** Outputs are no settings, so this needs no review and leaves the live view running. */
  'stations.setAuxOutput': takes(
    z.object({ station, bytes: z.array(z.int().min(0).max(255)).min(1).max(4).readonly() }),
  ).returns(),
};

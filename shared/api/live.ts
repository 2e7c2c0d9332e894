import type { DataRecord } from '../protocol/data-record';
import { takesNothing } from './call';

export interface SampleBatch {
  /** When the first of these records arrived, in milliseconds since 1970. */
  arrivedMs: number;
  records: DataRecord[];
}

export const liveCalls = {
  /** Starts `samples` events. What that changes in the tracker is put back before any backup, write or disconnect. */
  'live.start': takesNothing.returns(),
  'live.stop': takesNothing.returns(),
};

export interface LiveEvents {
  samples: SampleBatch;
}

import { z } from 'zod';
import type { DataRecord } from '../protocol/data-record';
import { takes, takesNothing } from './call';

export interface SampleBatch {
  /** When the first of these records arrived, in milliseconds since 1970. */
  arrivedMs: number;
  records: DataRecord[];
}

/** `pose` makes do with the user's output lists where it can. `full` adds time, buttons and quality figures. */
export type LiveDetail = 'pose' | 'full';

export const liveCalls = {
  /** Starts `samples` events. What that changes in the tracker is put back before any backup, write or disconnect. */
  'live.start': takes(z.object({ detail: z.enum(['pose', 'full']) })).returns(),
  'live.stop': takesNothing.returns(),
};

export interface LiveEvents {
  samples: SampleBatch;
}

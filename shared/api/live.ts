import * as z from 'zod';
import type { StationReading } from '../diagnostics/findings';
import type { DataRecord } from '../protocol/data-record';
import type { TrackingStatus } from '../protocol/replies';
import { takes, takesNothing } from './call';

export interface SampleBatch {
  /** When the first of these records arrived, in milliseconds since 1970. */
  arrivedMs: number;
  records: DataRecord[];
}

/**
 * When viewers differ, the first of these that is wanted applies to all.
 * - `as-found` changes nothing in the tracker.
 * - `full` has time, buttons and quality figures.
 * - `pose` makes do with the user's output lists where it can.
 */
export const LIVE_DETAILS = ['as-found', 'full', 'pose'] as const;
export type LiveDetail = (typeof LIVE_DETAILS)[number];

export interface Health {
  /** The three percentages are there only while records that carry them are flowing. */
  stations: StationReading[];
  updateRateHz: number;
  genlock?: TrackingStatus['genlock'];
  recordRateHz: number;
  bytesPerS: number;
  /** The share of a serial line that is in use. */
  lineLoad?: number;
  skippedBytes: number;
  /** Gaps in the sequence of a UDP broadcast. */
  missingPackets: number;
}

export const liveCalls = {
  /** Whether a live view or recording would change a stream that Sextant did not start. */
  'live.wouldDisturb': takesNothing.returns<boolean>(),
  /** Starts `samples` events. What that changes in the tracker is put back before any backup, write or disconnect. */
  'live.start': takes(z.object({ detail: z.enum(LIVE_DETAILS) })).returns(),
  'live.stop': takesNothing.returns(),
};

export interface LiveEvents {
  samples: SampleBatch;
  /** About twice a second while connected, and null when the link goes down. */
  health: Health | null;
}

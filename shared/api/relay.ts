import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Differences } from '../config/diff';
import { takes, takesNothing } from './call';

const handle = z.string().max(300);

const relayRequest = z.object({
  /** A TCP port, 0 for any free one, or a serial path. */
  listen: z.union([z.string().trim().min(1).max(260), z.number()]).transform(String),
  /** For a TCP port: the address of this computer to listen on. Loopback when absent. */
  host: z.string().trim().min(1).max(260).optional(),
  /** Where to record. By default a new file in the data folder. */
  to: handle.optional(),
});
export type RelayRequest = z.output<typeof relayRequest>;

export interface RelayStatus {
  state: 'off' | 'starting' | 'running' | 'stopping';
  /** What the other program connects to: `tcp://host:port` or a serial path. */
  address?: string;
  /** Of a serial port that is listened on. */
  baud?: number;
  /** Who is connected. A serial port counts as a client once something has come from it. */
  client?: string;
  /** The tracker's link is down, and the relay waits for it. */
  isTrackerLost?: boolean;
  bytesFromProgram: number;
  bytesFromTracker: number;
  /** What the user should know while it runs: a client turned away or dropped, or a recording that failed. */
  warnings: string[];
  /** Of the last relay, once it is off. */
  result?: RelayResult;
}

export const RELAY_OFF: RelayStatus = { state: 'off', bytesFromProgram: 0, bytesFromTracker: 0, warnings: [] };

export interface RelayResult {
  /** The path of the recording. */
  recording: string;
  /** What the tracker held before. */
  backupId: string;
  bytesFromProgram: number;
  bytesFromTracker: number;
  /** From before to after. Absent if the tracker could not be read afterwards. */
  differences?: Differences;
  /** The same, one sentence each. */
  changes?: string[];
  /** What the other program sent whose effect no reading shows: saves, restarts and unpublished commands. */
  unverified: string[];
  warnings: string[];
  /** Why the tracker could not be read afterwards. */
  problem?: Problem;
}

/** What someone who is sent a recording can learn from it. */
export interface RecordingPreview {
  name: string;
  sizeBytes: number;
  durationS: number;
  reveals: { topic: string; count: number; examples: string[] }[];
}

export const relayCalls = {
  /** Backs up, then hands the tracker over. Until it stops, every other operation on the tracker is refused. */
  'relay.start': takes(relayRequest).returns<RelayStatus>(),
  /** Reads the tracker again. If the relay has already ended, gives its result. */
  'relay.stop': takesNothing.returns<RelayResult>(),
  'relay.status': takesNothing.returns<RelayStatus>(),
  /** Of the current or last recording. */
  'relay.preview': takesNothing.returns<RecordingPreview>(),
  /** Copies that recording to `to`, or else to the exports folder, and returns where it is. */
  'relay.save': takes(z.object({ to: handle.optional() })).returns<string>(),
};

export interface RelayEvents {
  relay: RelayStatus;
}

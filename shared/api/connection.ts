import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Settings } from '../config/settings';
import { takes, takesNothing } from './call';

export const connectRequest = z.object({
  /** `sim[:site]`, `tcp://host[:port]` or a serial path. */
  address: z.string().trim().min(1).max(260),
  /** For a serial path. Detected when absent. */
  baud: z.number().int().positive().optional(),
  /** For a serial port that was set to something other than 8N1 without handshake. */
  framing: z
    .object({ parity: z.enum(['none', 'odd', 'even']), dataBits: z.literal([7, 8]), handshake: z.boolean() })
    .optional(),
  /** Send queries alone, for use beside a running simulation. */
  observeOnly: z.boolean().optional(),
  /** Stop a stream that leaves no room for answers, and start it again on leaving. */
  pauseStream: z.boolean().optional(),
  /** Send MSystemTest1 first, which has been seen to wake a unit that had stopped answering. */
  revive: z.boolean().optional(),
  /** Discard unapplied constellation edits before the first reading, so that a write can build on that reading. */
  discardEdits: z.boolean().optional(),
});
export type ConnectRequest = z.infer<typeof connectRequest>;

export interface SerialPortInfo {
  path: string;
  /** The adapter's maker or name, where the system knows it. */
  description?: string;
}

export interface TrackerIdentity {
  /** Names this tracker's backups. The protocol has no serial number, so it is made from the model and address. */
  key: string;
  model: string;
  firmware: string;
  /** Used only to pick a command profile, and to mark a report. */
  isSimulator: boolean;
}

export interface RecentTracker extends ConnectRequest {
  model: string;
  lastSeen: string;
}

export type Detection = { path: string } & (
  { found: true; baud: number; model: string; firmware: string } | { found: false; problem: Problem }
);

/** The constellation is not the one that Sextant last saw in this tracker. */
export interface ConstellationNotice {
  kind: 'vanished' | 'changed';
  /** "18 discs removed". */
  summary: string;
  lastSeen: string;
  /** The backup that holds the constellation last seen. */
  backupId: string;
}

export interface Status {
  link: 'disconnected' | 'connecting' | 'connected' | 'reconnecting';
  /** What is, or last was, being connected to. `baud` is the rate in use once it is known. */
  request?: ConnectRequest;
  /** Why the link is down. */
  problem?: Problem;
  tracker?: TrackerIdentity;
  /** Once connected. Only a tracker takes commands. */
  source?: 'tracker' | 'broadcast' | 'replay';
  /** Changes made here have not been stored in the tracker, and a restart would lose them. */
  unsaved: boolean;
  notice?: ConstellationNotice;
}

/** The step that a long operation has reached. */
export interface Progress {
  step: string;
  /** 0 to 1, where it can be known. */
  fraction?: number;
}

export const connectionCalls = {
  'link.listPorts': takesNothing.returns<SerialPortInfo[]>(),
  'link.listRecent': takesNothing.returns<RecentTracker[]>(),
  'link.forgetRecent': takes(z.object({ address: z.string() })).returns(),
  /** Looks for a tracker on each of these ports, at each usual rate. */
  'link.detect': takes(
    z.object({ paths: z.array(z.string().min(1).max(260)).max(64), framing: connectRequest.shape.framing }),
  ).returns<Detection[]>(),
  'link.connect': takes(connectRequest).returns(),
  /** Also gives up connecting or reconnecting. */
  'link.disconnect': takesNothing.returns(),
  'link.dismissNotice': takesNothing.returns(),
  /** The state that later `status` and `settings` events update. */
  'link.snapshot': takesNothing.returns<{ status: Status; settings?: Settings }>(),
  'tracker.refresh': takesNothing.returns<Settings>(),
  /** Cancels the operation that is reporting progress. A cancelled write puts the old values back. */
  'operation.cancel': takesNothing.returns(),
};

export interface ConnectionEvents {
  status: Status;
  /** The user's settings as last read. They outlast a lost link, and are null after disconnecting. */
  settings: Settings | null;
  /** Null when the operation ends. */
  progress: Progress | null;
}

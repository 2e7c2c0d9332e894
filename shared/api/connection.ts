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
  /** Names this tracker's backups. It is made from the model and the address at which it was first met. */
  key: string;
  /** Given by the user. */
  name?: string;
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

/** A tracker that the data folder remembers. */
export interface KnownTracker {
  key: string;
  name?: string;
  model?: string;
  /** Where it was last reached. */
  address?: string;
  lastSeen?: string;
  /** The backup of what it held then. */
  backupId?: string;
  discCount: number;
  /** Nobody has said yet whether it is one of the others. */
  isInDoubt: boolean;
  /** The keys under which its backups and writes were filed while it was in doubt. */
  formerKeys: string[];
}

/** The connected unit may be one of these. Until the user says, nothing remembered of them is applied to it. */
export interface IdentityQuestion {
  holds: 'nothing' | 'unreadable' | 'discs';
  /** The one seen last comes first. */
  candidates: KnownTracker[];
}

/** A send to this tracker began and was not seen to end. */
export interface InterruptedSend {
  title: string;
  time: string;
  /** What the tracker held before. */
  backupId: string;
  holds: 'before' | 'wanted' | 'neither' | 'unknown';
  isLeftUnlocked: boolean;
  /** Nothing is left to put right or find out, so hearing of it once is enough. */
  isSettled: boolean;
  /** What the tracker holds now, and what to do. */
  explanation: string;
}

const MAX_NAME_LENGTH = 40;

export function labelOf({ name, key }: Pick<KnownTracker, 'name' | 'key'>): string {
  return name ?? key;
}

const trackerName = z
  .string()
  .trim()
  .max(MAX_NAME_LENGTH, `a name can have at most ${MAX_NAME_LENGTH} characters`)
  .regex(/^\P{Cc}*$/u, 'a name cannot hold control characters');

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
  /** Beside a `question`, it holds only if the unit is the first candidate. */
  notice?: ConstellationNotice;
  question?: IdentityQuestion;
  interrupted?: InterruptedSend;
  /** The unit is new to Sextant, and this other tracker was at its address before. */
  predecessor?: KnownTracker;
}

/** The step that a long operation has reached. */
export interface Progress {
  step: string;
  /** 0 to 1, where it can be known. */
  fraction?: number;
}

export const connectionCalls = {
  'link.listPorts': takesNothing.returns<SerialPortInfo[]>(),
  /** What to type into a program on another computer, to reach a port that is open to the network. */
  'link.ownAddresses': takesNothing.returns<string[]>(),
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
  /** Accepts the tracker as an interrupted send left it. */
  'link.dismissInterrupted': takesNothing.returns(),
  /** The one seen last comes first. */
  'trackers.list': takesNothing.returns<KnownTracker[]>(),
  /** Says which known tracker is connected. Without a key, it is none of them. */
  'trackers.identify': takes(z.object({ key: z.string().max(300).optional() })).returns(),
  /** Names the connected tracker. An empty name takes its name away. */
  'trackers.name': takes(z.object({ name: trackerName })).returns(),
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

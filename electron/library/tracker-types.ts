import type { Vec3 } from '#shared/common/vector';
import type {
  BackupResult,
  DryRunResult,
  Failure,
  HardwareInfo,
  LinkStatistics,
  SendResult,
  TrackerInfo,
  WirelessInfo,
} from './result-types';
import type { Sample, SampleOptions, SampleStream } from './sample-types';
import type { SettingsChange } from './settings-types';

/** What every call takes. */
export interface CallOptions {
  /** Makes the call reject with `cancelled`. A write first puts the old values back. */
  signal?: AbortSignal;
}

/** How to open a tracker. The signal covers the opening alone. */
export interface ConnectOptions extends CallOptions {
  /** Where backups go. The default is that of the app and the command line, which `SEXTANT_HOME` moves. */
  dataFolder?: string;
  /** Send queries alone, for use beside a running simulation. */
  observeOnly?: boolean;
  /** For a serial port. Detected when absent. */
  baud?: number;
  /** For a serial port that is not 8N1 without handshake. */
  framing?: { parity: 'none' | 'odd' | 'even'; dataBits: 7 | 8; handshake: boolean };
  /** Stop a stream that leaves no room for answers (the error `flooded`), and start it again on closing. */
  pauseStream?: boolean;
  /** How many seconds to wait for a sample, as over a lost link. The default is 10. `Infinity` never gives up. */
  patienceS?: number;
}

/** Where to look for trackers. */
export interface FindOptions extends CallOptions {
  /** The default is every serial port of this computer. */
  addresses?: readonly string[];
  /** As for `connect`. */
  dataFolder?: string;
}

/** Each address that was tried is in one of these lists. */
export interface FindResult {
  trackers: { address: string; model: string; firmware: string; baud?: number }[];
  others: { address: string; problem: Failure }[];
}

/** How far a write may go. */
export interface WriteOptions extends CallOptions {
  /** Also store the settings in the tracker, if they read back equal. */
  save?: boolean;
  /** Save, restart the tracker and compare. */
  restart?: boolean;
  /** If the lock is in the way: unlock, write, and lock again. */
  unlock?: boolean;
  /** The guarded lines and risks to accept, as with `sextant send --allow`. */
  allow?: readonly ('link' | 'lock' | 'reset' | 'unlisted' | 'overwrite' | 'model')[];
}

/** How to send a script. */
export interface SendOptions extends WriteOptions {
  /** Lines to leave out, counted from 1. */
  skipLines?: readonly number[];
  /** Only say what would change. */
  dryRun?: boolean;
}

/** How to boresight. */
export interface BoresightOptions extends CallOptions {
  /** The yaw, pitch and roll that are to read as zero. The default is the station's present attitude. */
  referenceDeg?: Vec3;
}

/** The connection as it is now. */
export interface TrackerStatus {
  /** It is `closed` after `close`, or when another tracker has taken this one's place. */
  link: 'connected' | 'reconnecting' | 'closed';
  /** Why the link is down. */
  problem?: Failure;
  /** A restart of the tracker would lose changes made through Sextant. */
  unsaved: boolean;
  /** What the operator should hear of, such as a constellation that has vanished or a write that was cut short. */
  notices: string[];
}

/** An open tracker. Calls that talk to it take turns, and each rejects with a `SextantError`. */
export interface Tracker {
  /** The connection as it is now. */
  readonly status: TrackerStatus;

  /** Reads the model, the settings and the constellation. */
  info(options?: CallOptions): Promise<TrackerInfo>;
  /** Reads all readable settings as a script, and keeps a copy in the data folder. */
  backup(options?: CallOptions): Promise<BackupResult>;
  /** Backs up, sends and reads back. A write that fails resolves too, so check `verified` and `problem`. */
  send(script: string, options?: SendOptions & { dryRun?: false }): Promise<SendResult>;
  /** Says what the script would change, and sends nothing. */
  send(script: string, options: SendOptions & { dryRun: true }): Promise<DryRunResult>;
  /** Like `send`, for a script, site or survey file. */
  sendFile(path: string, options?: SendOptions & { dryRun?: false }): Promise<SendResult>;
  /** Says what the file would change, and sends nothing. */
  sendFile(path: string, options: SendOptions & { dryRun: true }): Promise<DryRunResult>;
  /** Changes settings as `send` would. It rejects if one needs `allow`, or if the write or the save fails. */
  configure(change: SettingsChange, options?: WriteOptions): Promise<SendResult>;
  /** Stores the current settings in the tracker, or rejects. */
  save(options?: Omit<WriteOptions, 'save'>): Promise<SendResult>;

  /** Every sample from now on. Leaving the loop stops the stream, unless something else still reads it. */
  samples(options?: SampleOptions): SampleStream;
  /** The station's newest sample, at most half a second old. The first call starts a stream that runs until `close`. */
  latest(station: number, options?: CallOptions): Promise<Sample>;

  /** Zeroes the station's angles in the tracker. No query can confirm it. */
  boresight(station: number, options?: BoresightOptions): Promise<void>;
  /** Undoes `boresight` and `resetHeading`. */
  unboresight(station: number, options?: CallOptions): Promise<void>;
  /** Takes the station's present yaw as zero in this connection's samples. The tracker is not changed. */
  resetHeading(station: number, options?: CallOptions): Promise<void>;
  /** Sets one byte for each of the station's auxiliary outputs, of which there are at most four. */
  setAuxOutput(station: number, bytes: readonly number[], options?: CallOptions): Promise<void>;

  /** Rates, losses and each station's state. It asks the tracker nothing. */
  statistics(options?: CallOptions): Promise<LinkStatistics>;
  /** Reads what is attached to each station. */
  hardware(options?: CallOptions): Promise<HardwareInfo>;
  /** Reads the radios. Without a command profile for this firmware it rejects with `unsupported`. */
  wireless(options?: CallOptions): Promise<WirelessInfo>;

  /** Cancels what is under way, ends every loop, puts the output settings back and frees the port. */
  close(): Promise<void>;
}

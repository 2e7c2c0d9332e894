// The whole public surface of sextant-is900, and the types that the package ships.
// Made from electron/library by `npm run api`. Whatever is listed here is a promise to users.

declare const LINK_ERROR_CODES: readonly [
  'port-missing',
  'port-busy',
  'no-permission',
  'wrong-baud',
  'silent',
  'refused',
  'unreachable',
  'timeout',
  'garbled',
  'flooded',
  'link-lost',
  'not-connected',
];
/** Every failure that Sextant expects. Programs go by `code`; `message` and `remedy` are for people, and may change. */
export declare class SextantError extends Error {
  readonly code: ErrorCode;
  readonly remedy?: string | undefined;
  constructor(code: ErrorCode, message: string, remedy?: string | undefined);
}
/** The findings of `sextant check`, the most severe first. */
export declare function checkConstellation(discs: readonly Disc[]): Finding[];
/** Opens and reads the tracker at `sim[:site]`, `tcp://host[:port]`, `udp://[address]:port` or a serial port. */
export declare function connect(address: string, options?: ConnectOptions): Promise<Tracker>;
/** How much of the space under the discs hears enough of them to track, as `sextant coverage` estimates it. */
export declare function estimateCoverage(discs: readonly Disc[], options?: CoverageOptions): CoverageEstimate;
/** Looks for trackers with queries alone, and leaves nothing open. */
export declare function findTrackers(options?: FindOptions): Promise<FindResult>;
/** The discs of a site file, a script, or any other file that gives each disc an ID and a normal. */
export declare function readConstellation(content: FileContent, options?: SurveyOptions): Promise<ParsedConstellation>;
/** Checks a script line by line, as a send does. Its faults are in `diagnostics`. */
export declare function readScript(content: FileContent): ParsedScript;
/** The points of a total station's file, a table or a workbook, as `sextant survey` lists them. */
export declare function readSurvey(content: FileContent, options?: SurveyOptions): Promise<ParsedSurvey>;
/** Starts a simulated tracker on a loopback TCP port, as `sextant simulate` does. */
export declare function startSimulator(options?: SimulatorOptions): Promise<Simulator>;
/** Commands only, with CRLF, so that any loader can send it. Throws `bad-input` for what a send would refuse. */
export declare function writeScript(content: ScriptContent): string;
/** The JSON of `sextant backup`. */
export interface BackupResult {
  /** Send it to restore the tracker. */
  script: string;
  /** What this backup lacks, although a tracker normally reports it. */
  missing: string[];
  /** What no backup can bring back. */
  beyondBackup: string[];
  /** Restoring sets their reference angles, but does not boresight them. */
  boresightReferenceStations: number[];
  warnings: string[];
}
/** How to boresight. */
export interface BoresightOptions extends CallOptions {
  /** The yaw, pitch and roll that are to read as zero. The default is the station's present attitude. */
  referenceDeg?: Vec3;
}
/** What every call takes. */
export interface CallOptions {
  /** Makes the call reject with `cancelled`. A write first puts the old values back. */
  signal?: AbortSignal;
}
/** A setting before and after, in words. */
export interface ChangedSetting {
  /** Stable, such as `system.units` or `station.2.predictionMs`. */
  id: string;
  label: string;
  /** Absent where the tracker cannot report it. */
  before?: string;
  after: string;
}
/** How two states of a tracker differ. */
export interface Changes {
  settings: ChangedSetting[];
  discs: {
    kind: 'added' | 'removed' | 'changed';
    id: number;
    before?: Disc;
    after?: Disc;
  }[];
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
  framing?: {
    parity: 'none' | 'odd' | 'even';
    dataBits: 7 | 8;
    handshake: boolean;
  };
  /** Stop a stream that leaves no room for answers (the error `flooded`), and start it again on closing. */
  pauseStream?: boolean;
  /** How many seconds to wait for a sample, as over a lost link. The default is 10. `Infinity` never gives up. */
  patienceS?: number;
}
/** From geometry alone: it knows nothing of obstacles, or of where microphones face. */
export interface CoverageEstimate {
  /** Of `box`, from 0 to 1. */
  coveredShare: number;
  /** The space under the discs, down to the floor. */
  box: {
    min: Vec3;
    max: Vec3;
  };
  isFloorAssumed: boolean;
  stepM: number;
  rangeM: number;
  /** The level at which stations are held, `heightM` above the floor. */
  working: {
    heightM: number;
    coveredShare: number;
    deadZones: {
      centre: Vec3;
      areaM2: number;
    }[];
  };
}
export interface CoverageOptions {
  /** Of the grid, from 0.001 to 10. The default is 0.1. */
  stepM?: number;
  /** In metres, with Z down. Without it, the floor is assumed 3 m below the highest disc. */
  floorZ?: number;
  /** Boosters give a range of 4 m instead of 3 m. */
  hasBoosters?: boolean;
}
/** One ultrasonic emitter (a SoniDisc, "beacon" or "fixed PSE" in the guide). */
export interface Disc {
  /** Hardware ID, which follows from the port and the place in the chain: 5001, 5002, ... */
  id: number;
  /** Centre of the grille, in metres. */
  position: Vec3;
  normal: Vec3;
}
/** The JSON of `sextant send --dry-run`. */
export interface DryRunResult {
  dryRun: true;
  /** With every guarded line allowed. */
  differences: Changes;
  /** What would be sent and cannot be read back. */
  unverifiable: string[];
  /** Lines that go only if `allow` names their hazard. */
  guarded: {
    line: number;
    text: string;
    hazard: 'link' | 'lock' | 'reset' | 'unlisted';
    consequence: string;
  }[];
  /** Risks that stop the write unless `allow` names their kind. */
  confirmations: {
    kind: 'overwrite' | 'model';
    text: string;
  }[];
  /** About the constellation and the values that would result. */
  findings: Finding[];
  /** Why nothing can be written now. */
  blocked?: Failure;
}
/** An error as plain data. */
export interface Failure {
  code: ErrorCode;
  message: string;
  /** What to try. */
  remedy?: string;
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
  trackers: {
    address: string;
    model: string;
    firmware: string;
    baud?: number;
  }[];
  others: {
    address: string;
    problem: Failure;
  }[];
}
export interface Finding {
  severity: Severity;
  /** Stable, for programs to branch on. */
  code: string;
  /** What was found, with its evidence. */
  message: string;
  remedy?: string;
  station?: number;
  discIds?: number[];
}
/** What the tracker tells of its hardware. What it does not answer is absent. */
export interface HardwareInfo {
  model: string;
  firmware: string;
  /** Those that are on. `inertialSensor` is null where none is attached. */
  stations: {
    station: number;
    inertialSensor?: number | null;
    auxInputs?: number;
    auxOutputs?: number;
  }[];
}
/** The link and the stations over the last half second. */
export interface LinkStatistics {
  /** Of all stations together. */
  recordRateHz: number;
  /** The tracker's own rate. */
  updateRateHz: number;
  bytesPerS: number;
  /** The share of a serial line that is in use, from 0 to 1. */
  lineLoad?: number;
  /** Bytes that were neither record nor reply, since connecting. */
  skippedBytes: number;
  /** Gaps in a UDP broadcast, since connecting. */
  missingPackets: number;
  genlock?: 'off' | 'locked' | 'unlocked';
  /** The percentages are there only while samples that carry them flow. */
  stations: {
    station: number;
    /** Tracking, lost, or invalid (no hardware, or its wireless link is down). */
    state?: 'T' | 'L' | 'X';
    ranges?: number;
    rejects?: number;
    trackingPercent?: number;
    integrityPercent?: number;
    measurementPercent?: number;
  }[];
}
export interface ParsedConstellation {
  discs: Disc[];
  warnings: string[];
}
export interface ParsedScript {
  /** In the form that Sextant writes. Comments, prose and malformed lines are left out. Lines count from 1. */
  commands: {
    line: number;
    text: string;
  }[];
  /** An error stops a send before anything is written. */
  diagnostics: {
    line: number;
    severity: 'error' | 'warning';
    message: string;
  }[];
  /** The constellation that the script leaves in an empty tracker. Null if it has no constellation commands. */
  discs: Disc[] | null;
}
export interface ParsedSurvey {
  format: string;
  /** In metres, with height up. Points have a `frame` only if set-ups could not be tied: compare within one alone. */
  points: {
    name: string;
    north: number;
    east: number;
    height: number | null;
    frame?: string;
  }[];
  warnings: string[];
}
/** One station at one moment. The optional fields are absent where the tracker's records may not be changed. */
export interface Sample {
  /** From 1. */
  station: number;
  /** While a station is `lost`, its position is the last known. It is `unknown` until the tracker has said. */
  state: 'tracking' | 'lost' | 'unknown';
  /** In metres: X forward, Y right, Z down. */
  position: Vec3;
  /** Yaw, pitch and roll in degrees. */
  euler: Vec3;
  /** The same attitude as w, x, y, z. */
  quaternion: readonly [number, number, number, number];
  /** When it reached this computer, in milliseconds since 1970. */
  arrivedMs: number;
  /** The tracker's own clock, in seconds. */
  timeS?: number;
  /** Tracking quality, from 0 (lost) to 255. */
  quality?: number;
  /** The first button is bit 0. */
  buttons?: number;
  /** Left to right and rear to front, from 0 to 255 with the centre at 127. */
  joystick?: readonly [number, number];
}
/** Which samples to hand out, and how many may wait. */
export interface SampleOptions {
  /** Only these stations. The default is all. */
  stations?: readonly number[];
  /** The most samples that wait for a slow reader before the oldest is dropped. The default is 4096. */
  bufferSize?: number;
  /** Ends the loop with the error `cancelled`. */
  signal?: AbortSignal;
}
/** Every sample in order, for one `for await` loop. */
export interface SampleStream extends AsyncIterable<Sample> {
  /** How many were dropped because the buffer was full. */
  readonly dropped: number;
}
export interface ScriptContent {
  /** Replaces the tracker's whole constellation. */
  discs?: readonly Disc[];
  /** One command each, such as `MF1,2`. They follow the discs. */
  commands?: readonly string[];
}
/** How to send a script. */
export interface SendOptions extends WriteOptions {
  /** Lines to leave out, counted from 1. */
  skipLines?: readonly number[];
  /** Only say what would change. */
  dryRun?: boolean;
}
/** The JSON of `sextant send`. */
export interface SendResult {
  /** All that was sent and can be read back was read back equal. */
  verified: boolean;
  /** After a failure the old values are `restored`, or some are not (`partial`), or nothing could be read. */
  outcome: 'verified' | 'unverified' | 'restored' | 'partial' | 'unknown';
  /** What happened, and what the tracker now holds. */
  summary: string;
  /** Why it failed, or why a verified write was not saved. */
  problem?: Failure;
  /** From the tracker as it was to the tracker as last read. */
  leftChanged: Changes;
  /** From a failed read-back to what was wanted. */
  mismatches: Changes;
  /** What was sent and cannot be read back. */
  unverified: string[];
  /** Values that the tracker may round or limit, and did. */
  kept: ChangedSetting[];
  /** Settings that changed although the script did not name them. */
  sideEffects: ChangedSetting[];
  /** Lines that the tracker refused or did not keep. */
  stuckLines: number[];
  warnings: string[];
  /** What became of each line. A guarded line that was not allowed is `skipped`. */
  lines: {
    line: number;
    outcome: 'verified' | 'unchanged' | 'unverified' | 'skipped' | 'failed' | 'not-sent';
    detail?: string;
  }[];
  saved: boolean;
  /** `sent`: the tracker took the save without an error. `restart`: it then restarted and read back equal. */
  saveProof: 'none' | 'sent' | 'restart';
  /** The path of the backup that was made first. Absent if there was nothing to write. */
  backup?: string;
}
/** The settings to change. Those that are left out stay as they are. */
export interface SettingsChange {
  system?: Partial<SystemSettings>;
  /** By station number, from 1. */
  stations?: Partial<Record<number, Partial<StationSettings>>>;
}
/** A simulated tracker. It keeps its settings from one connection to the next, until it is closed. */
export interface Simulator {
  /** Such as `tcp://127.0.0.1:40123`, for `connect` or the command line. */
  readonly address: string;
  /** For any other program that speaks to an IS-900 over TCP. */
  readonly port: number;
  /** Cuts off its clients, and leaves the process free to exit. */
  close(): Promise<void>;
}
export interface SimulatorOptions {
  /** The default is `ceiling`, with two stations. `hall` has seven, and `empty` has no constellation. */
  site?: 'empty' | 'ceiling' | 'wall' | 'cave' | 'hall';
  /** The default is any free port. */
  port?: number;
}
/** The settings of one station. */
export interface StationSettings {
  enabled: boolean;
  /** The item numbers of the tracker's own records (guide p67). */
  outputList: readonly number[];
  /** 0 is the most accurate, and 2 the smoothest. */
  enhancement: number;
  /** 1 to 5. */
  sensitivity: number;
  predictionMs: number;
  /** 0 off, 1 partial, 2 full. For InertiaCubes only. */
  compass: number;
  tipOffsetM: Vec3;
  boresightReferenceDeg: Vec3;
  /** The station's own frame, as three points in metres. */
  alignment: {
    origin: Vec3;
    onX: Vec3;
    onY: Vec3;
  };
  /** Position stops updating outside this box. */
  envelopeM: {
    min: Vec3;
    max: Vec3;
  };
  hemisphere: Vec3;
}
/** What a file may leave unsaid. Sextant never guesses: it fails with `bad-input` and names the option to give. */
export interface SurveyOptions {
  /** The file's name, for messages. The format is told from the content. */
  name?: string;
  /** A letter a column: `pnezd` (north first), `penzd` (east first), or `xyz` for the tracker's frame. */
  columns?: string;
  units?: 'm' | 'cm' | 'mm' | 'in' | 'ft';
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** The name of one of several constellations in Vrui's configuration. */
  constellation?: string;
}
/** The settings of the processor. */
export interface SystemSettings {
  /** Of the tracker's own records, like `units` and `timeUnits`. Samples do not depend on them. */
  format: 'ascii' | 'binary';
  units: 'inches' | 'centimetres';
  timeUnits: 'milliseconds' | 'microseconds';
  outputMode: 'polled' | 'continuous';
  /** Which pair of boresight commands the tracker acts on. */
  boresightMode: 'firmware-2' | 'fastrak';
  leds: boolean;
  genlock: {
    state: 'off' | 'external' | 'internal';
    rateHz: number;
  };
  genlockPhasePercent: number;
  genlockSource: 'ttl' | 'ntsc';
  scheduler: 'distance' | 'directional';
  ultrasonicTimeoutMs: number;
  ultrasonicSensitivity: number;
  commandLog: boolean;
  ethernetMode: 'off' | 'manual' | 'dhcp';
  /** 0.0.0.0 when none is set. */
  ipAddress: string;
  subnet: string;
  tcpPort: number;
  udpBroadcast: boolean;
  udpPort: number;
  serial: {
    baud: number;
    parity: 'none' | 'odd' | 'even';
    dataBits: 7 | 8;
    handshake: boolean;
  };
  /** 0 is unlocked, 1 protects the saved settings, and 2 the current ones too. */
  lockMode: 0 | 1 | 2;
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
  send(
    script: string,
    options?: SendOptions & {
      dryRun?: false;
    },
  ): Promise<SendResult>;
  /** Says what the script would change, and sends nothing. */
  send(
    script: string,
    options: SendOptions & {
      dryRun: true;
    },
  ): Promise<DryRunResult>;
  /** Like `send`, for a script, site or survey file. */
  sendFile(
    path: string,
    options?: SendOptions & {
      dryRun?: false;
    },
  ): Promise<SendResult>;
  /** Says what the file would change, and sends nothing. */
  sendFile(
    path: string,
    options: SendOptions & {
      dryRun: true;
    },
  ): Promise<DryRunResult>;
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
/** The JSON of `sextant info`. What the tracker does not report is absent. */
export interface TrackerInfo {
  model: string;
  firmware: string;
  address: string;
  /** On a serial port. */
  baud?: number;
  system: Partial<SystemSettings>;
  /** By station number, from 1. */
  stations: Partial<Record<number, Partial<StationSettings>>>;
  /** Absent unless the whole constellation could be read. `number` is the disc's slot in the tracker. */
  discs?: readonly (Disc & {
    number: number;
  })[];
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
/** What a command profile can read of the radios. What it cannot is absent. */
export interface WirelessInfo {
  mode?: 'normal' | 'anonymous';
  /** Ultrasonic volume, from 0 to 3. */
  volume?: number;
  /** Those with a receiver: what each is set to, and what it reports. */
  ports?: {
    port: number;
    /** In MHz. */
    band: 2400 | 900;
    /** The profile cannot read the band. */
    isBandAssumed?: true;
    channel?: number;
    linkIds: number[];
    reportedChannel?: number;
    reportedLinkIds: number[];
    status: string;
  }[];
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
/** Stable codes to branch on. Messages are for people and may be reworded. */
export type ErrorCode =
  | (typeof LINK_ERROR_CODES)[number]
  | 'bad-input'
  | 'cancelled'
  | 'observe-only'
  | 'locked'
  | 'not-written'
  | 'tracker-changed'
  | 'unsupported'
  | 'storage'
  | 'internal';
/** A file's text, or its bytes in any encoding that Sextant reads. */
export type FileContent = string | Uint8Array;
export type Severity = 'error' | 'warning' | 'info';
/** A point or direction in the tracker's frame: X forward, Y right, Z down. */
export type Vec3 = readonly [number, number, number];

export {};

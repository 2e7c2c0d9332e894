import type { ErrorCode } from '#shared/common/errors';
import type { Finding } from '#shared/common/finding';
import type { Disc } from '#shared/protocol/disc';
import type { StationSettings, SystemSettings } from './settings-types';

/** An error as plain data. */
export interface Failure {
  code: ErrorCode;
  message: string;
  /** What to try. */
  remedy?: string;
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
  discs?: readonly (Disc & { number: number })[];
}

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
  discs: { kind: 'added' | 'removed' | 'changed'; id: number; before?: Disc; after?: Disc }[];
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

/** The JSON of `sextant send --dry-run`. */
export interface DryRunResult {
  dryRun: true;
  /** With every guarded line allowed. */
  differences: Changes;
  /** What would be sent and cannot be read back. */
  unverifiable: string[];
  /** Lines that go only if `allow` names their hazard. */
  guarded: { line: number; text: string; hazard: 'link' | 'lock' | 'reset' | 'unlisted'; consequence: string }[];
  /** Risks that stop the write unless `allow` names their kind. */
  confirmations: { kind: 'overwrite' | 'model'; text: string }[];
  /** About the constellation and the values that would result. */
  findings: Finding[];
  /** Why nothing can be written now. */
  blocked?: Failure;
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

/** What the tracker tells of its hardware. What it does not answer is absent. */
export interface HardwareInfo {
  model: string;
  firmware: string;
  /** Those that are on. `inertialSensor` is null where none is attached. */
  stations: { station: number; inertialSensor?: number | null; auxInputs?: number; auxOutputs?: number }[];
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

import type { Euler } from '../common/rotation';
import type { Box, Vec3 } from '../common/vector';
import type { NumberedDisc } from '../protocol/disc';
import type { RecordStyle } from '../protocol/data-record';
import type { PortPlan, RadioMode } from '../wireless/plan';

export type LockMode = 0 | 1 | 2;

export interface SerialSettings {
  baud: number;
  parity: 'none' | 'odd' | 'even';
  dataBits: 7 | 8;
  handshake: boolean;
}

export interface Genlock {
  state: 'off' | 'external' | 'internal';
  rateHz: number;
}

export interface SystemSettings extends RecordStyle {
  outputMode: 'polled' | 'continuous';
  boresightMode: 'firmware-2' | 'fastrak';
  leds: boolean;
  genlock: Genlock;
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
  serial: SerialSettings;
  lockMode: LockMode;
}

/** A frame as three points in metres: its origin, a point on its +X axis and a point on its +Y axis. */
export interface Alignment {
  origin: Vec3;
  onX: Vec3;
  onY: Vec3;
}

export interface StationSettings {
  enabled: boolean;
  outputList: readonly number[];
  enhancement: number;
  sensitivity: number;
  predictionMs: number;
  compass: number;
  tipOffsetM: Vec3;
  boresightReferenceDeg: Euler;
  alignment: Alignment;
  envelopeM: Box;
  hemisphere: Vec3;
}

export type PortSetting = Pick<PortPlan, 'channel' | 'linkIds'>;

/** What only a command profile can read and set. */
export interface RadioSettings {
  mode?: RadioMode;
  ports?: Partial<Record<number, PortSetting>>;
  volume?: number;
}

/** What is known of a tracker, or wanted of it. A missing value could not be read, or is not asked for. */
export interface Settings {
  system: Partial<SystemSettings>;
  stations: Partial<Record<number, Partial<StationSettings>>>;
  /** Only where the end of the list was proved. */
  discs?: readonly NumberedDisc[];
  /** What was heard of a constellation that could not be read whole. It is never written back. */
  unprovedDiscs?: readonly NumberedDisc[];
  /** Only within a review, a backup or a write. */
  radios?: RadioSettings;
}

export const NO_SETTINGS: Settings = { system: {}, stations: {} };

export function stationNumbers(settings: Settings): number[] {
  return Object.keys(settings.stations).map(Number);
}

export function enabledStations(settings: Settings): number[] {
  return stationNumbers(settings).filter((station) => settings.stations[station]?.enabled);
}

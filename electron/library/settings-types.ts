import type { Vec3 } from '#shared/common/vector';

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
  genlock: { state: 'off' | 'external' | 'internal'; rateHz: number };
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
  serial: { baud: number; parity: 'none' | 'odd' | 'even'; dataBits: 7 | 8; handshake: boolean };
  /** 0 is unlocked, 1 protects the saved settings, and 2 the current ones too. */
  lockMode: 0 | 1 | 2;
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
  alignment: { origin: Vec3; onX: Vec3; onY: Vec3 };
  /** Position stops updating outside this box. */
  envelopeM: { min: Vec3; max: Vec3 };
  hemisphere: Vec3;
}

/** The settings to change. Those that are left out stay as they are. */
export interface SettingsChange {
  system?: Partial<SystemSettings>;
  /** By station number, from 1. */
  stations?: Partial<Record<number, Partial<StationSettings>>>;
}

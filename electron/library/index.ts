import { createEngine } from '#electron/engine/engine';
import { findOn, openOn } from './open';
import type { ConnectOptions, FindOptions, FindResult, Tracker } from './tracker-types';

export { SextantError, type ErrorCode } from '#shared/common/errors';
export type { Finding, Severity } from '#shared/common/finding';
export type { Vec3 } from '#shared/common/vector';
export type { Disc } from '#shared/protocol/disc';
export * from './pure';
export * from './simulator';
export type * from './result-types';
export type * from './sample-types';
export type * from './settings-types';
export type * from './tracker-types';

/** Opens and reads the tracker at `sim[:site]`, `tcp://host[:port]`, `udp://[address]:port` or a serial port. */
export function connect(address: string, options: ConnectOptions = {}): Promise<Tracker> {
  return openOn(createEngine({ home: options.dataFolder }), address, options);
}

/** Looks for trackers with queries alone, and leaves nothing open. */
export function findTrackers(options: FindOptions = {}): Promise<FindResult> {
  return findOn(createEngine({ home: options.dataFolder }), options);
}

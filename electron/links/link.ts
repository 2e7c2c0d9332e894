import type { Duplex } from 'node:stream';
import type { Address } from '#shared/api/address';
import type { SerialSettings } from '#shared/config/settings';

/** What a link tells its owner. */
export interface LinkListener {
  onData(bytes: Uint8Array): void;
  /** The other end went away. Not called after `close`. */
  onLost(reason: string): void;
}

/** An open byte stream to a tracker or an instrument. Each connection gets a fresh one. */
export interface Link {
  write(bytes: Uint8Array): void;
  close(): Promise<void>;
  /** The socket or port underneath, for an owner that must watch its backlog or pause it. */
  stream?: Duplex;
}

/** `serial` applies to serial ports only. */
export type OpenLink = (
  address: Address,
  serial: SerialSettings,
  listener: LinkListener,
  signal?: AbortSignal,
) => Promise<Link>;

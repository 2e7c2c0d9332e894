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
}

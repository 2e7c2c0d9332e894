import type { SerialSettings } from '#shared/config/settings';

/** Where the other program connects. */
export interface ProgramPort {
  /** Known once it is open. */
  readonly address: string;
  /** Of a serial port. */
  readonly baud?: number;
  readonly client: string | undefined;
  /** Written, and not yet taken by the program. */
  readonly backlogBytes: number;
  open(): Promise<void>;
  write(bytes: Uint8Array): void;
  /** Makes the program wait with what it sends. */
  setPaused(isPaused: boolean): void;
  /** A serial port has no way to. */
  hangUp?(): void;
  switchTo?(serial: SerialSettings): void;
  close(): Promise<void>;
}

export interface ProgramListener {
  /** Whether there is a tracker to pass a program to. */
  isReady(): boolean;
  onJoined(): void;
  onLeft(): void;
  onData(bytes: Uint8Array): void;
  onDrain(): void;
  onWarning(text: string): void;
}

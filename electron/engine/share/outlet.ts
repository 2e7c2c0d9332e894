import type { OutletStatus } from '#shared/api/share';
import type { DataRecord } from '#shared/protocol/data-record';

/** One way in which poses leave for other programs. */
export interface Outlet {
  /**
   * Passes on one fresh record, in metres and degrees in the tracker's frame. It never waits, queues or throws.
   * The record of a lost station has no position and no orientation, but may have buttons and joystick.
   */
  send(record: DataRecord): void;
  readonly status: OutletStatus;
  /** Hangs up on every client and frees the port. */
  close(): Promise<void>;
}

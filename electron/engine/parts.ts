import type { Connection } from './connection';
import type { Operations } from './operations';
import type { Services } from './services';
import type { Backups } from './storage/backups';
import type { Profiles } from './storage/profiles';
import type { Visits } from './storage/visits';
import type { Reviews } from './write/reviews';

/** What a group of handlers is built from. */
export interface Parts extends Services {
  connection: Connection;
  operations: Operations;
  backups: Backups;
  visits: Visits;
  profiles: Profiles;
  reviews: Reviews;
  /** Registers work to do when the engine shuts down, before the link closes. */
  onDispose: (cleanUp: () => Promise<void> | void) => void;
}

import type { Events } from '#shared/api/contract';
import type { Emitter } from '#shared/common/emitter';
import type { KeepAwake } from './capture/keep-awake';
import type { Notary } from './commissioning/notary';
import type { Connection } from './connection/connection';
import type { PendingWrites } from './identity/pending-writes';
import type { Recogniser } from './identity/recogniser';
import type { Relay } from './relay/relay';
import type { OperationQueue } from './runtime/operation-queue';
import type { Environment } from './runtime/environment';
import type { Backups } from './storage/backups';
import type { Grants } from './storage/grants';
import type { Profiles } from './storage/profiles';
import type { Visits } from './storage/visits';
import type { PendingReview } from './write/pending-review';

/** What a group of handlers is built from. */
export interface EngineContext extends Environment {
  connection: Connection;
  operationQueue: OperationQueue;
  backups: Backups;
  visits: Visits;
  pendingWrites: PendingWrites;
  recogniser: Recogniser;
  profiles: Profiles;
  pendingReview: PendingReview;
  notary: Notary;
  relay: Relay;
  grants: Grants;
  keepAwake: KeepAwake;
  /** What is published, for parts that follow one another. */
  events: Emitter<Events>;
  /** Registers work to do when the engine shuts down, before the link closes. */
  onDispose: (cleanUp: () => Promise<void> | void) => void;
}

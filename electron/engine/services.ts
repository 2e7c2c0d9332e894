import type { OpenLink } from '#electron/links/link';
import type { EventName, Events } from '#shared/api/contract';
import type { Emitter } from '#shared/common/emitter';
import type { DataFolder } from './storage/data-folder';
import type { Timing } from './timing';
import type { WireEvents } from './tracker/channel';

/** What the parts of the engine share. */
export interface Services {
  publish: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
  /** The traffic of the current connection, across reconnections. */
  wire: Emitter<WireEvents>;
  folder: DataFolder;
  timing: Timing;
  openLink: OpenLink;
}

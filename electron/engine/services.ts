import type { OpenLink } from '#electron/links/link';
import type { EventName, Events } from '#shared/api/contract';
import type { DataFolder } from './storage/data-folder';
import type { Timing } from './timing';
import type { Wire } from './wire';

/** What the parts of the engine share. */
export interface Services {
  publish: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
  wire: Wire;
  folder: DataFolder;
  timing: Timing;
  openLink: OpenLink;
}

import type { OpenLink } from '#electron/links/link';
import type { EventName, Events } from '#shared/api/contract';
import type { DataFolder } from '../storage/data-folder';
import type { Timing } from './timing';
import type { LinkTraffic } from './link-traffic';

/** What the parts of the engine share. */
export interface Environment {
  publish: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
  traffic: LinkTraffic;
  folder: DataFolder;
  timing: Timing;
  openLink: OpenLink;
}

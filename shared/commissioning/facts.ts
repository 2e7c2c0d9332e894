import type { StationReading } from '../diagnostics/findings';
import { layoutFrom } from '../site/layout';
import type { Site } from '../site/site';
import type { RadioBackup } from '../config/radio-backup';
import type { RadioState } from '../wireless/radio-state';
import type { SiteFile } from './site-file';
import type { Witness } from './stamps';

/** The connected tracker, as it is now. */
export interface TrackerFacts extends Witness {
  address: string;
  isUnsaved: boolean;
  stations: readonly Pick<StationReading, 'station' | 'state'>[];
  radios: RadioState;
  /** The lines that restore them. */
  radioBackup?: RadioBackup;
  /** When this computer last made a backup of it that was asked for, or that came before a write. */
  lastBackupTime?: string;
}

/** All that the checklist goes by. */
export interface Facts extends SiteFile {
  /** Evidence is aged against this. */
  time: string;
  tracker?: TrackerFacts;
}

export type ConnectedFacts = Required<Facts>;

/** The site with the discs that the tracker really holds. */
export function siteAsInstalled(site: Site, { settings }: Pick<Witness, 'settings'>): Site {
  return { ...site, ...layoutFrom(settings.discs ?? []) };
}

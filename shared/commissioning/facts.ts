import type { Api } from '../api/contract';
import type { Backup } from '../api/scripts';
import { SextantError } from '../common/errors';
import type { CheckResult, StationReading } from '../diagnostics/findings';
import { layoutFrom } from '../site/layout';
import type { Site } from '../site/site';
import type { SiteFile } from '../site/site-file';
import type { RadioState } from '../wireless/radio-state';
import type { Witness } from './stamps';

/** The connected tracker, as it is now. */
export interface TrackerFacts extends Witness {
  address: string;
  isUnsaved: boolean;
  stations: readonly Pick<StationReading, 'station' | 'state'>[];
  radios: RadioState;
  /** Of every tracker, newest first. */
  backups: readonly Backup[];
}

/** All that the checklist goes by. */
export interface Facts extends SiteFile {
  tracker?: TrackerFacts;
}

export interface ReportFacts extends SiteFile {
  tracker: TrackerFacts;
  check: CheckResult;
}

/** Reads everything afresh, so that a report never repeats what a screen happened to remember. */
export async function gatherFacts(api: Api, { site, record }: SiteFile): Promise<ReportFacts> {
  const settings = await api.call('tracker.refresh');
  const { state: radios } = await api.call('wireless.read');
  const check = await api.call('diagnostics.check');
  const backups = await api.call('backups.list');
  const { tracker: identity, request, unsaved: isUnsaved } = (await api.call('link.snapshot')).status;
  if (!identity || !request) throw new SextantError('link-lost', 'The link was lost while the report was being made.');
  const tracker = {
    identity,
    settings,
    address: request.address,
    isUnsaved,
    stations: check.stations,
    radios,
    backups,
  };
  return { site, record, tracker, check };
}

/** The site with the discs that the tracker really holds. */
export function siteAsInstalled(site: Site, { settings }: Witness): Site {
  return { ...site, ...layoutFrom(settings.discs ?? []) };
}

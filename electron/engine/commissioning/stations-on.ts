import { badInput } from '#shared/common/errors';
import { enabledStations, type Settings } from '#shared/config/settings';

export function requireStationsOn(stations: readonly number[], settings: Settings | undefined): void {
  const enabled = settings ? enabledStations(settings) : [];
  const off = stations.find((station) => !enabled.includes(station));
  if (off === undefined) return;
  const remedy = enabled.length > 0 ? `Those that are on: ${enabled.join(', ')}.` : 'No station is on.';
  throw badInput(`Station ${off} is not turned on.`, remedy);
}

import type { Status } from '#shared/api/connection';
import { enabledStations, type Settings } from '#shared/config/settings';

const BUTTONS_ITEM = 22;
const JOYSTICK_ITEM = 23;

/** What clients miss where Sextant may not change the tracker's output. */
export function outputWarnings({ source, request }: Status, settings: Settings | undefined): string[] {
  const reason = source === 'tracker' && settings && whyUnchanged(settings, request?.observeOnly);
  if (!reason) return [];
  const lacking = enabledStations(settings).filter((station) => {
    const outputList = settings.stations[station]?.outputList ?? [];
    return !outputList.includes(BUTTONS_ITEM) || !outputList.includes(JOYSTICK_ITEM);
  });
  const warnings = [`${reason}, so its output is shared as it is.`];
  if (lacking.length > 0) warnings.push(`Buttons or joystick are missing from the output of ${named(lacking)}.`);
  return warnings;
}

export function poselessWarnings(stations: readonly number[]): string[] {
  if (stations.length === 0) return [];
  return [`No pose is shared of ${named(stations)}: the output list lacks the position or the orientation.`];
}

function whyUnchanged({ system }: Settings, observeOnly: boolean | undefined): string | undefined {
  if (observeOnly) return 'The tracker is only being observed';
  if (system.outputMode === 'continuous') return 'The tracker was already streaming';
  return system.lockMode === 2 ? 'The tracker is locked' : undefined;
}

function named(stations: readonly number[]): string {
  return `${stations.length === 1 ? 'station' : 'stations'} ${stations.join(', ')}`;
}

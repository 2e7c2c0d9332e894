import { enabledStations, type Settings } from '../config/settings';
import { nameStations } from './needs';
import type { ApplicationFinding } from './set-up';

const BUTTONS_ITEM = 22;
const JOYSTICK_ITEM = 23;

/**
 * No published query tells a wand from a head tracker. Output lists do where they differ, but drivers ask every station
 * for its buttons. Failing that, a head tracker is usually on port 1 and its wand on port 2.
 */
export function likelyWands(settings: Settings): number[] {
  const stations = enabledStations(settings);
  const withControls = stations.filter((station) =>
    settings.stations[station]?.outputList?.some((item) => item === BUTTONS_ITEM || item === JOYSTICK_ITEM),
  );
  const isTelling = withControls.length > 0 && withControls.length < stations.length;
  return isTelling ? withControls : stations.filter((station) => station % 2 === 0);
}

export function wandsAssumed(wands: readonly number[]): ApplicationFinding {
  const assumed = wands.length > 0 ? nameStations(wands) : 'no station';
  return {
    severity: 'info',
    code: 'wands-assumed',
    message: `The tracker does not say which stations are wands. Buttons and a joystick are set up for ${assumed}.`,
    remedy: 'If that is wrong, give each station its kind under Stations, or name the wands (--wands).',
  };
}

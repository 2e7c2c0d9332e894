import { sum } from '../common/numbers';
import { recordBytes } from '../protocol/output-items';
import { wireTimeMs } from '../protocol/serial-line';
import { enabledStations, type Settings } from './settings';

/** Guide p32, for wired stations without genlock. */
export const NOMINAL_RATE_HZ = 180;

export interface LineBudget {
  /** One record from each station that is on. */
  cycleBytes: number;
  /** Above 1, the line cannot carry every update. */
  load: number;
  maxRateHz: number;
}

export function lineBudget(settings: Settings, rateHz: number, baud: number): LineBudget {
  const format = settings.system.format ?? 'ascii';
  const cycleBytes = sum(
    enabledStations(settings).map((station) => recordBytes(settings.stations[station]?.outputList ?? [], format)),
  );
  const maxRateHz = 1000 / wireTimeMs(cycleBytes, baud);
  return { cycleBytes, load: rateHz / maxRateHz, maxRateHz };
}

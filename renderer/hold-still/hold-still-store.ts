import { create } from 'zustand';
import type { CommissioningEvents, Measured } from '#shared/api/commissioning';
import type { Results } from '#shared/commissioning/results';
import type { StationStillness } from '#shared/commissioning/hold-still/result';
import { api } from '../client/api';

interface HoldStillState {
  running?: CommissioningEvents['holdStillProgress'];
  ended?: Measured<'hold-still'>;
}

/** A mirror of the engine's measurement, which goes on while the user looks at another screen. */
export const useHoldStill = create<HoldStillState>(() => ({}));

api.on('holdStillProgress', (running) => useHoldStill.setState({ running }, true));
api.on('holdStillEnded', (ended) => useHoldStill.setState({ ended }, true));
api.on('status', ({ link }) => {
  if (link === 'connecting') useHoldStill.setState({}, true);
});

export async function discardHoldStill(): Promise<void> {
  await api.call('holdStill.cancel');
  useHoldStill.setState({}, true);
}

/** The last figures of each station. */
export function stillnessByStation({ holdStill }: Results): Map<number, StationStillness> {
  return new Map(holdStill.flatMap(({ result }) => result.stations).map((found) => [found.station, found]));
}

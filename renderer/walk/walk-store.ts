import { create } from 'zustand';
import type { CommissioningEvents, Measured } from '#shared/api/commissioning';
import { api } from '../client/api';
import { useSite } from '../site/site-store';
import { play } from './sounds';

interface WalkState {
  running?: CommissioningEvents['walkProgress'];
  ended?: Measured<'walk'>;
}

/** A mirror of the engine's walk, which goes on while the user looks at another screen. */
export const useWalk = create<WalkState>(() => ({}));

api.on('walkProgress', (running) => {
  const { progress, isLinkDown } = running;
  const before = useWalk.getState().running;
  const hasNewLoss = progress.losses.length > (before?.progress.losses.length ?? 0);
  if (hasNewLoss || (isLinkDown && !before?.isLinkDown)) play('loss');
  else if (progress.isComplete && !before?.progress.isComplete) play('complete');
  useWalk.setState({ running }, true);
});
api.on('walkEnded', (ended) => useWalk.setState({ ended }, true));
api.on('status', ({ link }) => {
  if (link === 'connecting') useWalk.setState({}, true);
});

export function startWalk(station: number): Promise<void> {
  return api.call('walk.start', { station, site: useSite.getState().site });
}

export async function discardWalk(): Promise<void> {
  await api.call('walk.cancel');
  useWalk.setState({}, true);
}

import { create } from 'zustand';
import type { Progress, Status } from '#shared/api/connection';
import type { Health } from '#shared/api/live';
import type { Settings } from '#shared/config/settings';
import { api } from './api';

interface TrackerState extends Status {
  settings?: Settings;
  progress?: Progress;
}

/** A mirror of the engine's state. Screens read it, and change it only by calling the engine. */
export const useTracker = create<TrackerState>(() => ({ link: 'disconnected', unsaved: false }));

/** Apart from the rest, because it changes twice a second. */
export const useHealth = create<Health | null>(() => null);

/** To a tracker that takes commands, as a broadcast or a replay does not. */
export function useIsConnected(): boolean {
  return useTracker((state) => state.link === 'connected' && state.source === 'tracker');
}

function showStatus(status: Status): void {
  useTracker.setState(({ settings, progress }) => ({ ...status, settings, progress }), true);
}

api.on('status', showStatus);
api.on('health', (health) => useHealth.setState(health, true));
api.on('settings', (settings) => {
  useTracker.setState({ settings: settings ?? undefined });
});
api.on('progress', (progress) => {
  useTracker.setState({ progress: progress ?? undefined });
});
void api.call('link.snapshot').then(({ status, settings }) => {
  showStatus(status);
  useTracker.setState({ settings });
});

import { useHotkeys, useWindowEvent, type HotkeyItem } from '@mantine/hooks';
import { useEffect } from 'react';
import { ACTION_IDS, ACTIONS } from '#shared/api/navigation';
import { goTo, runAction, useAction } from '../kit/actions';
import { attempt } from '../kit/notify';
import { usePreferences, useTheme } from '../kit/preferences';
import { api, isDesktop } from '../client/api';
import { leaveTracker } from '../connect/leave-tracker';
import { saveInTracker } from '../write/write-store';

const HOTKEYS = ACTION_IDS.flatMap((id): HotkeyItem[] => {
  const { keys } = ACTIONS[id];
  return keys ? [[keys, (): void => runAction(id)]] : [];
});

/** Wires up the menus and shortcuts, and the actions that are the same on every screen. */
export function useWindowActions(): void {
  const theme = useTheme();
  useAction('toggleTheme', () => usePreferences.setState({ theme: theme === 'dark' ? 'light' : 'dark' }));
  useAction('saveInTracker', attempt(saveInTracker));
  useAction('startLive', () => goTo('live'));
  useAction('disconnect', attempt(leaveTracker));
  useAction(
    'showLog',
    attempt(() => api.call('desktop.showLog')),
    isDesktop,
  );

  useHotkeys(HOTKEYS, [], true);
  useEffect(() => api.on('desktop.action', runAction), []);
  useEffect(() => api.on('desktop.screen', goTo), []);

  // A file dropped beside its target would replace the page.
  const ignoreFiles = (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  useWindowEvent('dragover', ignoreFiles);
  useWindowEvent('drop', ignoreFiles);
}

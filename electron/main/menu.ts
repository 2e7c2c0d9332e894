import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { DocumentRef } from '#shared/api/desktop';
import { ACTION_IDS, ACTIONS, SCREEN_IDS, SCREENS, type ActionSpec } from '#shared/api/navigation';
import type { Documents } from './documents';
import { sendEvent } from './ipc';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(window: BrowserWindow, documents: Documents): void {
  const refresh = (): void => void documents.listRecent().then((recent) => setMenu(window, documents, recent));
  setMenu(window, documents, []);
  refresh();
  documents.events.on('recentChanged', refresh);
}

function setMenu(window: BrowserWindow, documents: Documents, recent: readonly DocumentRef[]): void {
  const actionsIn = (menu: ActionSpec['menu']): MenuItemConstructorOptions[] =>
    ACTION_IDS.filter((id) => ACTIONS[id].menu === menu).map((id) => ({
      label: ACTIONS[id].label,
      accelerator: ACTIONS[id].keys?.replace('mod', 'CommandOrControl'),
      // The page handles the keys, as it must in a browser. The menu only shows them.
      registerAccelerator: false,
      click: () => {
        sendEvent(window, 'desktop.action', id);
      },
    }));
  const screens = SCREEN_IDS.map((id): MenuItemConstructorOptions => ({
    label: SCREENS[id],
    click: () => {
      sendEvent(window, 'desktop.screen', id);
    },
  }));
  const openRecent: MenuItemConstructorOptions = {
    label: 'Open recent',
    enabled: recent.length > 0,
    submenu: [
      // A single ampersand would mark an access key.
      ...recent.map(({ name, handle }) => ({
        label: name.replaceAll('&', '&&'),
        click: () => void documents.openRecent(handle),
      })),
      SEPARATOR,
      { label: 'Clear the list', click: () => void documents.clearRecent() },
    ],
  };

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [
          ...actionsIn('File'),
          SEPARATOR,
          openRecent,
          SEPARATOR,
          { role: 'quit', accelerator: 'CommandOrControl+Q' },
        ],
      },
      { role: 'editMenu' },
      { label: '&Tracker', submenu: actionsIn('Tracker') },
      {
        label: '&View',
        submenu: [
          ...screens,
          SEPARATOR,
          ...actionsIn('View'),
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
          { role: 'togglefullscreen' },
        ],
      },
      { label: '&Help', role: 'help', submenu: actionsIn('Help') },
    ]),
  );
}

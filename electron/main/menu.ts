import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { ACTION_IDS, ACTIONS, SCREEN_IDS, SCREENS, type ActionSpec } from '#shared/api/navigation';
import { sendEvent } from './ipc';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(window: BrowserWindow): void {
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

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [...actionsIn('File'), SEPARATOR, { role: 'quit', accelerator: 'CommandOrControl+Q' }],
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
    ]),
  );
}

import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import { confinePage, PAGE_URL } from './confinement';
import { fitInto, type Placement } from './placement';

export function createWindow(placement: Placement | undefined): BrowserWindow {
  const display = placement ? screen.getDisplayMatching(placement.bounds) : screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    title: 'Sextant',
    ...fitInto(display.workArea, placement?.bounds),
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12161c' : '#f3f5f8',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (placement?.isMaximized) window.maximize();
  confinePage(window.webContents);
  void window.loadURL(PAGE_URL);
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

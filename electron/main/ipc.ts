import { ipcMain, type BrowserWindow } from 'electron';
import type { Handlers } from '#shared/api/call';
import type { Transport } from '#shared/api/client';
import type { Outcome } from '#shared/api/contract';
import { DESKTOP_CALLS, type DesktopCalls } from '#shared/api/desktop';
import { dispatch } from '#shared/api/dispatch';
import { IPC_CALL, IPC_EVENT } from '#shared/api/ipc-channels';
import { APP_ORIGIN } from './confinement';
import type { LogFile } from './log-file';
import { logFailure } from './logged-engine';

const REFUSED: Outcome = { ok: false, problem: { code: 'bad-input', message: 'The call did not come from Sextant.' } };

export function sendEvent(window: BrowserWindow, name: string, payload: unknown): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(IPC_EVENT, name, payload);
}

/** The only way in from the page. The sender is checked here, and the payload against its schema by `dispatch`. */
export function connectIpc(
  window: BrowserWindow,
  log: LogFile,
  engine: Transport,
  desktop: Handlers<DesktopCalls>,
): void {
  ipcMain.handle(IPC_CALL, async ({ senderFrame }, name: unknown, input: unknown) => {
    const isOurPage = senderFrame === window.webContents.mainFrame && senderFrame.url.startsWith(`${APP_ORIGIN}/`);
    if (!isOurPage || typeof name !== 'string') return REFUSED;
    const running = name.startsWith('desktop.')
      ? dispatch(DESKTOP_CALLS, desktop, name, input)
      : engine.invoke(name, input);
    return logFailure(log, name, await running);
  });
  engine.subscribe((name, payload) => {
    sendEvent(window, name, payload);
  });
}

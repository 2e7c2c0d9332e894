import { dialog, type BrowserWindow } from 'electron';
import { stopWatching, type Transport } from '#shared/api/client';
import type { LogFile } from './log-file';

/** A page that dies more often than this would only die again, so the user decides. */
const MOST_CRASHES = 3;
const CRASH_WINDOW_MS = 60_000;

/** The link and a recording live in this process, so a page can come and go without them. */
export function recoverPage(window: BrowserWindow, engine: Transport, log: LogFile): void {
  let crashTimesMs: number[] = [];

  async function isReloadWanted(): Promise<boolean> {
    crashTimesMs = [...crashTimesMs, Date.now()].filter((timeMs) => Date.now() - timeMs < CRASH_WINDOW_MS);
    if (crashTimesMs.length <= MOST_CRASHES) return true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      title: 'Sextant',
      message: 'The window keeps failing.',
      detail: `The link and any recording carry on until you quit. The log is ${log.path}.`,
      buttons: ['Reload', 'Quit'],
      cancelId: 0,
    });
    return response === 0;
  }

  window.webContents.on('did-navigate', () => void stopWatching(engine));
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (reason === 'clean-exit') return;
    log.add('page', `gone: ${reason}, exit code ${exitCode}`);
    void stopWatching(engine);
    void isReloadWanted().then((isWanted) => {
      // Chromium is still clearing away the old page while it reports the crash.
      setImmediate(() => {
        if (window.isDestroyed()) return;
        if (isWanted) window.webContents.reload();
        else window.destroy();
      });
    });
  });
}

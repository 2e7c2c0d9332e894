import { join } from 'node:path';
import { BrowserWindow, nativeTheme, protocol, session } from 'electron';
import { readRendererFile } from '#electron/renderer-files';

export const APP_ORIGIN = 'app://sextant';

/** Must run before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
}

/** The page can load Sextant's own files and nothing else, from disk or from the network. */
export function confineSession(): void {
  protocol.handle('app', async ({ url }) => {
    const file = await readRendererFile(join(__dirname, '../renderer'), new URL(url).pathname.slice(1));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => {
    grant(false);
  });
  session.defaultSession.webRequest.onBeforeRequest(({ url }, respond) => {
    respond({ cancel: !/^(app|blob|data|devtools):/.test(url) });
  });
  // The spell checker would download dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Sextant',
    width: 1360,
    height: 860,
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
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    event.preventDefault();
  });
  void window.loadURL(`${APP_ORIGIN}/index.html`);
  return window;
}

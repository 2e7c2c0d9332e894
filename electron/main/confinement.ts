import { join } from 'node:path';
import { app, protocol, session, type WebContents } from 'electron';
import { readRendererFile } from '#electron/renderer-files';

export const APP_ORIGIN = 'app://sextant';
export const PAGE_URL = `${APP_ORIGIN}/index.html`;

/** Must run before the app is ready. */
export function confineChromium(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
  // Preconnects, name look-ups and proxy discovery are not requests, so no filter sees them. The engine's sockets are
  // Node's, which these switches leave alone.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
}

/** The page can load Sextant's own files and nothing else, from disk or from the network. */
export function confineSession(): void {
  const { defaultSession } = session;
  protocol.handle('app', async ({ url }) => {
    const file = url.startsWith(`${APP_ORIGIN}/`)
      ? await readRendererFile(join(__dirname, '../renderer'), new URL(url).pathname.slice(1))
      : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => {
    grant(false);
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, respond) => {
    respond({ cancel: !/^(app|blob|data|devtools):/.test(url) });
  });
  defaultSession.on('will-download', (event) => {
    event.preventDefault();
  });
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
}

export function confinePage(page: WebContents): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => {
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  // WebRTC heeds neither the request filter nor the content security policy.
  page.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

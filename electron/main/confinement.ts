import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { app, protocol, session, type WebContents } from 'electron';
import { readRendererFile } from '#electron/renderer-files';

export const APP_ORIGIN = 'app://sextant';
export const PAGE_URL = `${APP_ORIGIN}/index.html`;

/** Not the app's origin, so a page that is lent from it can make no call. */
const LENDING_ORIGIN = 'app://lent';
const LENT_PAGE_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'",
  'Cache-Control': 'no-store',
};
const lentPages = new Map<string, string>();

/** Gives a self-contained page an address for as long as `load` runs. A `data:` address would end at 2 MB. */
export async function lendPage(html: string, load: (url: string) => Promise<void>): Promise<void> {
  const url = `${LENDING_ORIGIN}/${randomUUID()}`;
  lentPages.set(url, html);
  try {
    await load(url);
  } finally {
    lentPages.delete(url);
  }
}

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
    const lentPage = lentPages.get(url);
    if (lentPage !== undefined) return new Response(lentPage, { headers: LENT_PAGE_HEADERS });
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

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { WebSocketServer } from 'ws';
import { listenOnLoopback, LOOPBACK } from '#electron/links/loopback';
import { readRendererFile } from '#electron/renderer-files';
import { stopWatching, type Transport } from '#shared/api/client';
import { bridgeSocket } from './socket';

export interface InterfaceServer {
  url: string;
  close(): Promise<void>;
}

const MAX_MESSAGE_BYTES = 64_000_000;

/**
 * Serves the renderer and the engine to a browser on this computer. The page is `/?token=T` and all else is under
 * `/T/`, so nothing is given out without the token, and no cookie is needed.
 */
export async function serveInterface(
  engine: Transport,
  rendererRoot: string,
  requestedPort: number,
): Promise<InterfaceServer> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer((request, response) => void respond(request, response));
  const port = await listenOnLoopback(server, requestedPort);

  /** The name of what is asked for, if the request may have it. The Host check stops DNS rebinding. */
  function admit({ url = '', headers: { host, origin } }: IncomingMessage): string | undefined {
    const [, pageToken, pathToken, name = 'index.html'] = /^\/(?:\?token=(\w+)|(\w+)\/(.+))$/.exec(url) ?? [];
    const given = Buffer.from(pageToken ?? pathToken ?? '');
    const hasToken = given.length === token.length && timingSafeEqual(given, Buffer.from(token));
    const isLocal = host === `${LOOPBACK}:${port}` || host === `localhost:${port}`;
    return hasToken && isLocal && (origin === undefined || origin === `http://${host}`) ? name : undefined;
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const name = admit(request);
    const file = name && (await readRendererFile(rendererRoot, name, `ws://${request.headers.host ?? ''}`));
    if (!name)
      response
        .writeHead(403, { 'Content-Type': 'text/plain' })
        .end('Open the address that "sextant serve" printed, with its token.\n');
    else if (!file) response.writeHead(404).end();
    else
      response
        .writeHead(200, file.headers)
        .end(name === 'index.html' ? file.body.toString().replaceAll('="./', `="/${token}/`) : file.body);
  }

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => undefined);
    if (admit(request) !== 'engine' || !request.headers.origin) socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else {
      sockets.handleUpgrade(request, socket, head, (client) => {
        bridgeSocket(client, engine);
        // With the last page gone nobody is watching, so the tracker gets its own output settings back.
        client.on('close', () => {
          if (sockets.clients.size === 0) void stopWatching(engine);
        });
      });
    }
  });

  return {
    url: `http://${LOOPBACK}:${port}/?token=${token}`,
    async close() {
      for (const client of sockets.clients) client.terminate();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

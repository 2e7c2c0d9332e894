import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { listenOnLoopback } from '#electron/links/loopback';
import { pseudoTerminal } from './processes';

/** An instrument on a real serial device. `build` gets a way to send, and returns what to do with each chunk received. */
export async function standIn(context, build) {
  const server = createServer({ noDelay: true }, (socket) => {
    const receive = build((data) => socket.writable && socket.write(Buffer.from(data, 'latin1')));
    socket.on('data', (bytes) => receive(bytes.toString('latin1'))).on('error', () => undefined);
  });
  onTestFinished(() => void server.close());
  return pseudoTerminal(context, await listenOnLoopback(server, 0));
}

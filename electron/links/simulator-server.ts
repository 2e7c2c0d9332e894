import { createServer, type Socket } from 'node:net';
import type { LineOptions } from '#shared/simulator/line';
import { SimulatedLine } from '#shared/simulator/line';
import type { SimulatedTracker } from '#shared/simulator/tracker';
import { listenOnLoopback } from './loopback';
import { systemClock } from './system-clock';

export interface SimulatorServer {
  port: number;
  close(): Promise<void>;
}

/** A client that has stopped reading is dropped before its backlog can fill the memory. */
const MAX_BACKLOG_BYTES = 16_000_000;

/** Puts a simulated tracker on a loopback TCP port, for any client. */
export async function serveSimulator(
  tracker: SimulatedTracker,
  port: number,
  options: LineOptions = {},
): Promise<SimulatorServer> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => undefined);
    if (tracker.quirks.oneTcpClient && [...sockets].some((other) => other.readable)) {
      socket.destroy();
      return;
    }
    const line = new SimulatedLine(tracker, systemClock, options, (bytes) => {
      if (socket.writableLength > MAX_BACKLOG_BYTES) socket.destroy();
      else if (socket.writable) socket.write(bytes);
    });
    sockets.add(socket);
    socket.on('data', (bytes: Buffer) => {
      line.write(bytes);
    });
    socket.on('close', () => {
      sockets.delete(socket);
      line.close();
    });
  });
  return {
    port: await listenOnLoopback(server, port),
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

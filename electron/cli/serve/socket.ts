import type { WebSocket } from 'ws';
import * as z from 'zod';
import type { SocketMessage, Transport } from '#shared/api/client';

/** Past this a page is not keeping up, and loses samples instead of filling the engine's memory. */
const MAX_BACKLOG_BYTES = 8_000_000;
const POLICY_VIOLATION = 1008;

const request = z.object({ id: z.number(), name: z.string(), input: z.unknown().optional() });

/** Carries calls and events over one page's socket. */
export function bridgeSocket(socket: WebSocket, engine: Transport): void {
  const send = (message: SocketMessage): void => {
    socket.send(JSON.stringify(message));
  };
  const unsubscribe = engine.subscribe((event, payload) => {
    if (event !== 'samples' || socket.bufferedAmount < MAX_BACKLOG_BYTES) send({ event, payload });
  });
  socket.on('close', unsubscribe).on('error', () => undefined);
  socket.on('message', (data: Buffer) => {
    try {
      const { id, name, input } = request.parse(JSON.parse(data.toString()));
      void engine.invoke(name, input).then((outcome) => {
        send({ id, outcome });
      });
    } catch {
      socket.close(POLICY_VIOLATION);
    }
  });
}

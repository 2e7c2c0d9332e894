import type { SocketMessage, Transport } from '#shared/api/client';
import type { Outcome } from '#shared/api/contract';
import { Emitter } from '#shared/common/emitter';

const GONE: Outcome = {
  ok: false,
  problem: {
    code: 'internal',
    message: 'Sextant is no longer running.',
    remedy: 'Start "sextant serve" again and open the address that it prints.',
  },
};

/** The engine of `sextant serve`. */
export function socketTransport(onClosed: () => void): Transport {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const socket = new WebSocket(`ws://${location.host}/${token}/engine`);
  const events = new Emitter<{ event: { event: string; payload: unknown } }>();
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let lastId = 0;

  const settled = new Promise((resolve) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('close', resolve);
  });
  socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
    const message = JSON.parse(data) as SocketMessage;
    if ('event' in message) events.emit('event', message);
    else {
      waiting.get(message.id)?.(message.outcome);
      waiting.delete(message.id);
    }
  });
  socket.addEventListener('close', () => {
    for (const resolve of waiting.values()) resolve(GONE);
    onClosed();
  });

  return {
    async invoke(name, input) {
      await settled;
      if (socket.readyState !== WebSocket.OPEN) return GONE;
      const id = ++lastId;
      socket.send(JSON.stringify({ id, name, input }));
      return new Promise((resolve) => waiting.set(id, resolve));
    },
    subscribe: (listener) =>
      events.on('event', ({ event, payload }) => {
        listener(event, payload);
      }),
  };
}

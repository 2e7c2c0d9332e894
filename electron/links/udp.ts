import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { SextantError } from '#shared/common/errors';
import type { Link, LinkListener } from './link';

const ANY_ADDRESS = '0.0.0.0';
const RECEIVE_BUFFER_BYTES = 1 << 20;

/**
 * Receives only. `host` is the tracker to listen to, or empty for any. Broadcasts reach only a socket that is bound to
 * every interface, so that is what it binds, unless the sender is on this computer.
 */
export async function openUdpLink(host: string, port: number, listener: LinkListener): Promise<Link> {
  const socket = createSocket({ type: 'udp4', reuseAddr: true, recvBufferSize: RECEIVE_BUFFER_BYTES });
  let sender: string;
  try {
    sender = host ? (await lookup(host, 4)).address : ANY_ADDRESS;
    await once(socket.bind(port, sender.startsWith('127.') ? sender : ANY_ADDRESS), 'listening');
  } catch (error) {
    socket.close();
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    throw new SextantError(
      code === 'EADDRINUSE' ? 'port-busy' : 'unreachable',
      `Cannot listen for ${host || 'broadcasts'} on UDP port ${port} (${code}).`,
      'Check the address, and close any other program that has the port to itself.',
    );
  }
  socket.on('message', (bytes, { address }) => {
    if (sender === ANY_ADDRESS || address === sender) listener.onData(bytes);
  });
  socket.on('error', ({ message }) => listener.onLost(message));
  return {
    write() {
      throw new SextantError('unsupported', 'A UDP broadcast carries no commands.');
    },
    close: () => new Promise((resolve) => socket.close(resolve)),
  };
}

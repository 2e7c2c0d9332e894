import { once } from 'node:events';
import { connect } from 'node:net';
import { SextantError } from '#shared/common/errors';
import type { Link, LinkListener } from './link';

const CONNECT_LIMIT_MS = 5000;
const DRAIN_LIMIT_MS = 2000;

const CHECK_THE_NETWORK =
  "Compare the address with the tracker's front panel, and check that this computer is on the same subnet. " +
  'A direct cable may have to be a crossover.';
/** Without this permission, macOS 15 and later report a tracker on the same subnet as unreachable. */
const ALLOW_LOCAL_NETWORK =
  'In System Settings, under Privacy & Security, Local Network, allow Sextant or the terminal that runs it.';

export async function openTcpLink(
  host: string,
  port: number,
  listener: LinkListener,
  signal?: AbortSignal,
): Promise<Link> {
  const socket = connect({ host, port, noDelay: true });
  const limit = setTimeout(() => socket.destroy(new Error('timed out')), CONNECT_LIMIT_MS);
  try {
    await once(socket, 'connect', { signal });
  } catch (error) {
    socket.destroy();
    signal?.throwIfAborted();
    throw explainConnectFailure(`${host}:${port}`, error as NodeJS.ErrnoException);
  } finally {
    clearTimeout(limit);
  }

  const lose = (): void => {
    listener.onLost(`${host}:${port} closed the connection`);
  };
  socket.on('data', (bytes: Buffer) => {
    listener.onData(bytes);
  });
  // Every error is followed by a close.
  socket.on('error', () => undefined).on('close', lose);

  return {
    stream: socket,
    write: (bytes) => void socket.write(bytes),
    async close() {
      if (socket.closed) return;
      const closed = new Promise((resolve) => socket.off('close', lose).once('close', resolve));
      // A peer that has stopped reading would never take the rest.
      const patience = setTimeout(() => socket.destroy(), DRAIN_LIMIT_MS);
      socket.destroySoon();
      await closed;
      clearTimeout(patience);
    },
  };
}

export function explainConnectFailure(endpoint: string, { code, message }: NodeJS.ErrnoException): SextantError {
  if (code === 'ECONNREFUSED') {
    return new SextantError(
      'refused',
      `${endpoint} refused the connection.`,
      'The tracker takes one client at a time, normally on port 5005. Close the other client. New Ethernet settings need a save and a restart.',
    );
  }
  return new SextantError(
    'unreachable',
    `${endpoint} cannot be reached (${code ?? message}).`,
    process.platform === 'darwin' ? `${CHECK_THE_NETWORK} ${ALLOW_LOCAL_NETWORK}` : CHECK_THE_NETWORK,
  );
}

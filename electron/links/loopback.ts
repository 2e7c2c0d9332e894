import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { SextantError } from '#shared/common/errors';

export const LOOPBACK = '127.0.0.1';

/** Returns the port, which the system picks when given 0. */
export async function listenOnLoopback(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    throw new SextantError(
      'port-busy',
      `Cannot listen on port ${port} (${code}).`,
      'Choose another port, or 0 for any free one.',
    );
  }
  return (server.address() as AddressInfo).port;
}

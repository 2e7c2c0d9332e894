import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { badInput, SextantError } from '#shared/common/errors';
import { printable } from '#shared/common/text';

export const LOOPBACK = '127.0.0.1';
const NO_SUCH_HOST = ['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN'];

/** Returns the port, which the system picks when given 0. */
export function listenOnLoopback(server: Server, port: number): Promise<number> {
  return listenOn(server, LOOPBACK, port);
}

export async function listenOn(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    if (NO_SUCH_HOST.includes(code))
      throw badInput(`${printable(host, 60)} is not an address of this computer.`, 'Give one that is, or none.');
    const cause = code === 'EADDRINUSE' ? ': another program has it' : ` (${code})`;
    throw new SextantError(
      'port-busy',
      `Cannot listen on port ${port}${cause}.`,
      'Choose another port, or 0 for any free one.',
    );
  }
  return (server.address() as AddressInfo).port;
}

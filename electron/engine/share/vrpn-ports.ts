import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { listenOn, LOOPBACK } from '#electron/links/loopback';
import { SextantError } from '#shared/common/errors';

/** The system picks a number that is free for TCP, and it may be taken for UDP. */
const FREE_PORT_ATTEMPTS = 8;

/** VRPN listens on one port number twice: for connections, and for requests to be called back. */
export interface VrpnPorts {
  tcp: Server;
  udp: UdpSocket;
  host: string;
  port: number;
}

export async function openVrpnPorts(host: string, wantedPort: number): Promise<VrpnPorts> {
  for (let attempt = 1; ; attempt++) {
    const tcp = createServer();
    // The system may take "localhost" for IPv6, which VRPN's clients do not speak.
    await listenOn(tcp, host === 'localhost' ? LOOPBACK : host, wantedPort);
    const { address, family, port } = tcp.address() as AddressInfo;
    const udp = createSocket(family === 'IPv6' ? 'udp6' : 'udp4');
    try {
      await once(udp.bind(port, address), 'listening');
      return { tcp, udp, host: address, port };
    } catch (error) {
      await closeVrpnPorts({ tcp, udp });
      if (wantedPort === 0 && attempt < FREE_PORT_ATTEMPTS) continue;
      const { code = 'unknown error' } = error as NodeJS.ErrnoException;
      throw new SextantError(
        'port-busy',
        `Cannot listen on UDP port ${port} (${code}).`,
        'Choose another port, or 0 for any free one.',
      );
    }
  }
}

export async function closeVrpnPorts({ tcp, udp }: Pick<VrpnPorts, 'tcp' | 'udp'>): Promise<void> {
  await Promise.all([once(tcp.close(), 'close'), once(udp.close(), 'close')]);
}

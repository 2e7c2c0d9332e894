import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { LOOPBACK } from '#electron/links/loopback';
import type { OutletStatus } from '#shared/api/share';
import { badInput } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import { encodePacket } from '#shared/protocol/udp-packet';
import type { Outlet } from './outlet';

const ANY_ADDRESS = '0.0.0.0';
const EVERYONE = '255.255.255.255';
/** For a tracking station whose output list has no quality, since 0 would say that it is lost. */
const FULL_QUALITY = 255;
/** Packets that the system has not taken. It takes them at once unless the network is choked. */
const MAX_WAITING_PACKETS = 256;

/** Sends the maker's station packets. Port 0 picks one that nobody listens on yet. */
export async function openUdpOutlet(host: string, port: number): Promise<Outlet> {
  const destination = destinationFor(await addressOf(host), networkInterfaces());
  const destinationPort = port || (await freePort());
  const isLocal = isLoopback(destination);
  const socket = await bound(isLocal ? LOOPBACK : ANY_ADDRESS);
  socket.setBroadcast(!isLocal);
  return new UdpOutlet(socket, destination, destinationPort);
}

/** An address of this computer stands for everyone on its network. Any other is sent to as it is. */
export function destinationFor(address: string, interfaces: ReturnType<typeof networkInterfaces>): string {
  if (address === ANY_ADDRESS) return EVERYONE;
  const own = Object.values(interfaces)
    .flat()
    .find((entry) => entry?.address === address);
  if (!own || isLoopback(address)) return address;
  const mask = own.netmask.split('.').map(Number);
  const octets = address.split('.').map((octet, index) => Number(octet) | (~(mask[index] ?? 0) & 0xff));
  return octets.join('.');
}

class UdpOutlet implements Outlet {
  #sequence = 0;
  #drops = 0;

  constructor(
    private readonly socket: Socket,
    private readonly host: string,
    private readonly port: number,
  ) {
    // A failed send is counted where it is made, and nothing is ever read.
    socket.on('error', () => undefined);
  }

  get status(): OutletStatus {
    return { protocol: 'udp', host: this.host, port: this.port, clients: [], drops: this.#drops };
  }

  send(record: DataRecord): void {
    const euler = orientationOf(record);
    // A packet cannot leave its pose out.
    if (!record.position || !euler) return;
    const packet = encodePacket({ ...record, euler, quality: record.quality ?? FULL_QUALITY }, this.#sequence);
    this.#sequence = (this.#sequence + 1) & 0xff;
    if (this.socket.getSendQueueCount() >= MAX_WAITING_PACKETS) this.#drops++;
    else this.socket.send(packet, this.port, this.host, this.#countFailure);
  }

  close(): Promise<void> {
    return closed(this.socket);
  }

  readonly #countFailure = (error: Error | null): void => {
    if (error) this.#drops++;
  };
}

function isLoopback(address: string): boolean {
  return address.startsWith('127.');
}

async function addressOf(host: string): Promise<string> {
  const found = await lookup(host, 4).catch(() => undefined);
  if (found?.family === 4) return found.address;
  throw badInput(`UDP packets cannot be sent to ${printable(host, 60)}.`, 'Give an IPv4 address, or none.');
}

async function bound(address: string): Promise<Socket> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, address), 'listening');
  return socket;
}

function closed(socket: Socket): Promise<void> {
  return new Promise((resolve) => socket.close(resolve));
}

async function freePort(): Promise<number> {
  const socket = await bound(LOOPBACK);
  const { port } = socket.address();
  await closed(socket);
  return port;
}

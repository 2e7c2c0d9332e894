import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { PacketReader } from '#shared/protocol/udp-packet';

/** A program that waits for the maker's packets on a loopback port. */
export async function udpListener() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const { port } = socket.address();
  const heard = { port, packets: [], records: [] };
  const reader = new PacketReader({ onRecord: (record) => heard.records.push(record) });
  socket.on('message', (bytes) => {
    if (bytes.length === 1) return void socket.emit('marker');
    heard.packets.push(bytes);
    reader.push(bytes);
  });
  return {
    ...heard,
    stations: () => [...new Set(heard.records.map(({ station }) => station))].sort(),
    /** Forgets all that has been sent so far, with what is still on its way. */
    async forget() {
      socket.send('.', port, '127.0.0.1');
      await once(socket, 'marker');
      heard.records.length = 0;
    },
  };
}

/** A VRPN client that greets, and counts the bytes that it gets. */
export async function vrpnListener(port) {
  const socket = connect(port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  socket.on('error', () => undefined).resume();
  await once(socket, 'connect');
  socket.write('vrpn: ver. 07.35  0\0\0\0\0\0');
  return socket;
}

export async function takenPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { openSimulatorLink } from '#electron/links/simulator';
import { createApi } from '#shared/api/client';
import { scratchFolder } from '#test/support/environment';
import { QUICK, quickSimulator } from '#test/support/rig';

export const portOf = (address) => Number(address.split(':').at(-1));
export const until = (read) => expect.poll(read, { interval: 5 });

/** Collects what arrives on a socket or a serial port. */
export function endOf(stream) {
  const parts = [];
  const end = {
    stream,
    size: 0,
    write: (data) => stream.write(typeof data === 'string' ? Buffer.from(data, 'latin1') : data),
    text: () => Buffer.concat(parts).toString('latin1'),
    async take(size) {
      await until(() => end.size).toBeGreaterThanOrEqual(size);
      end.size = 0;
      return Buffer.concat(parts.splice(0));
    },
  };
  stream.on('error', () => undefined);
  stream.on('data', (bytes) => {
    parts.push(bytes);
    end.size += bytes.length;
  });
  return end;
}

export async function programAt(address) {
  const socket = connect({ host: '127.0.0.1', port: portOf(address), noDelay: true });
  onTestFinished(() => void socket.destroy());
  const program = endOf(socket);
  await once(socket, 'connect');
  return program;
}

/** Connects, and waits until the relay has taken the program on. */
export async function joined(api) {
  await until(async () => (await api.call('relay.status')).client).toBeUndefined();
  const program = await programAt((await api.call('relay.status')).address);
  await until(async () => (await api.call('relay.status')).client).toBeDefined();
  return program;
}

/** A simulator on loopback. While `isRaw`, the test speaks in its place through `end`. */
export async function switchableTracker() {
  const far = { simulator: quickSimulator(), isRaw: false, end: undefined, socket: undefined, port: 0 };
  const server = createServer({ noDelay: true }, (socket) => {
    const line = openSimulatorLink(far.simulator, { onData: (bytes) => far.isRaw || socket.write(bytes) });
    far.socket = socket;
    socket.on('error', () => undefined).on('close', () => line.close());
    socket.on('data', (bytes) => far.isRaw || line.write(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  far.port = server.address().port;
  return far;
}

export async function engineOn(address, request) {
  const engine = createEngine({ home: scratchFolder(), timing: { ...QUICK, replyMs: 1500, silenceMs: 3000 } });
  const api = createApi(engine);
  onTestFinished(() => engine.dispose());
  await api.call('link.connect', { address, ...request });
  return api;
}

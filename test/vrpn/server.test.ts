import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { MAX_CALLS_PER_ADDRESS } from '#electron/engine/share/vrpn-call-budget';
import { MAX_CLIENTS, openVrpnServer } from '#electron/engine/share/vrpn-server';
import { SILENCE_CHECK_MS } from '#electron/engine/share/vrpn-silence';
import { ManualClock } from '#test/support/manual-clock';
import { CALLED_CLIENT, DIRECT_CLIENT, GREETING } from './captured';
import { heardIn, message } from './wire-reading';

const LOOPBACK = '127.0.0.1';
/** macOS has no second loopback address. */
const hasOneLoopback = process.platform === 'darwin';
/** The captured client without its UDP address, whose port belongs to no test. */
const CALLED_NAMES = CALLED_CLIENT.subarray(64);

async function open(options) {
  const server = await openVrpnServer({ port: 0, clock: new ManualClock(), ...options });
  onTestFinished(() => server.close());
  return server;
}

function attend(socket, ...said) {
  const chunks = [];
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  socket.write(Buffer.concat(said));
  onTestFinished(() => socket.destroy());
  return { socket, chunks, closed, heard: (device) => heardIn(chunks, device) };
}

const dial = (server, ...said) => attend(connect(server.status.port, LOOPBACK), ...said);

async function served(client) {
  await expect.poll(() => client.heard().pongs).toBeGreaterThan(0);
  return client;
}

async function waitForCalls(host = LOOPBACK, port = 0) {
  const calls = [];
  const listener = createServer((socket) => calls.push(socket.on('error', () => {})));
  await once(listener.listen(port, host), 'listening');
  onTestFinished(() => {
    for (const call of calls) call.destroy();
    listener.close();
  });
  return { calls, listener, port: listener.address().port };
}

async function udpSocket(host = LOOPBACK) {
  const socket = createSocket('udp4');
  await once(socket.bind(0, host), 'listening');
  onTestFinished(() => void socket.close());
  return socket;
}

/** Returns the call, once it comes. */
async function askToBeCalled(server, udp, { listener, port }, namedHost = LOOPBACK) {
  const call = once(listener, 'connection');
  udp.send(`${namedHost} ${port}\0`, server.status.port, LOOPBACK);
  return (await call)[0];
}

test('a direct client and one that is called back get all eight stations, on loopback', async () => {
  const server = await open();
  const udp = await udpSocket();
  const datagrams = [];
  udp.on('message', (datagram) => datagrams.push(datagram));
  const call = await askToBeCalled(server, udp, await waitForCalls());
  const udpAddress = message(-3, udp.address().port, Buffer.from(`${LOOPBACK}\0`));
  const clients = [dial(server, DIRECT_CLIENT), attend(call, GREETING, udpAddress, CALLED_NAMES)];
  await Promise.all(clients.map(served));
  const stations = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const station of stations) server.send({ station, position: [station, 2, 3], euler: [0, 0, 0] });
  for (const { heard, chunks } of clients) {
    await expect.poll(() => heard().poses).toEqual(stations.map((station) => [station - 1, station, 2, 3, 0, 0, 0, 1]));
    expect(Buffer.concat(chunks).subarray(0, 24)).toEqual(GREETING);
  }
  expect(datagrams).toEqual([]);
  expect(server.status).toMatchObject({ protocol: 'vrpn', host: LOOPBACK, drops: 0 });
  expect(server.status.clients).toContain(`${LOOPBACK}:${call.localPort}`);
  clients[1].socket.destroy();
  await expect.poll(() => server.status.clients).toEqual([`${LOOPBACK}:${clients[0].socket.localPort}`]);
});

test('the chosen name and frame reach a client that announces nothing', async () => {
  const server = await open({ name: 'Cave', frame: 'y-up' });
  const { heard } = dial(server, GREETING);
  await expect.poll(() => heard('Cave').pressed).toEqual([]);
  server.send({ station: 1, position: [1, 2, -3], euler: [0, 0, 0] });
  await expect.poll(() => heard('Cave').poses[0]?.slice(0, 4)).toEqual([0, 2, 3, -1]);
});

test.skipIf(hasOneLoopback)('the address that asked is called, and not the one that it names', async () => {
  const server = await open();
  const asker = await waitForCalls();
  const named = await waitForCalls('127.0.0.2', asker.port);
  await served(attend(await askToBeCalled(server, await udpSocket(), asker, '127.0.0.2'), GREETING, CALLED_NAMES));
  expect(named.calls).toEqual([]);
});

test.skipIf(hasOneLoopback)('an address that has had its share of calls gets no more, and others do', async () => {
  const server = await open();
  const udp = await udpSocket();
  const [extra, other] = [await waitForCalls(), await waitForCalls('127.0.0.2')];
  for (let count = 0; count < MAX_CALLS_PER_ADDRESS; count++) await askToBeCalled(server, udp, await waitForCalls());
  await new Promise((resolve) => udp.send(`${LOOPBACK} ${extra.port}\0`, server.status.port, LOOPBACK, resolve));
  await served(attend(await askToBeCalled(server, await udpSocket('127.0.0.2'), other), GREETING, CALLED_NAMES));
  expect(extra.calls).toEqual([]);
});

test('a repeated request, and one for the port of the server itself, cause no call', async () => {
  const server = await open();
  const udp = await udpSocket();
  const first = await waitForCalls();
  await askToBeCalled(server, udp, first);
  for (const port of [first.port, server.status.port]) udp.send(`${LOOPBACK} ${port}\0`, server.status.port, LOOPBACK);
  await served(attend(await askToBeCalled(server, udp, await waitForCalls()), GREETING, CALLED_NAMES));
  expect(first.calls).toHaveLength(1);
  expect(server.status.clients).toHaveLength(1);
});

test('a client that stops reading loses whole poses, all counted, and holds up nobody', async () => {
  const server = await open();
  const [slow, quick] = await Promise.all([served(dial(server, DIRECT_CLIENT)), served(dial(server, DIRECT_CLIENT))]);
  slow.socket.pause();
  let sent = 0;
  while (server.status.drops === 0) {
    const expectedBytes = quick.socket.bytesRead + 256 * 88;
    for (let count = 0; count < 256; count++) server.send({ station: 1, position: [sent++, 0, 0], buttons: 1 });
    do await setImmediate();
    while (quick.socket.bytesRead < expectedBytes);
  }
  server.send({ station: 1, buttons: 0 });
  slow.socket.resume();
  for (const { heard } of [slow, quick]) await expect.poll(() => heard().changes.at(-1)).toEqual([0, 0]);
  expect(quick.heard().poses).toHaveLength(sent);
  expect(slow.heard().poses).toHaveLength(sent - server.status.drops);
});

test('a client past the limit is turned away, and one that talks nonsense makes room', async () => {
  const server = await open();
  const clients = Array.from({ length: MAX_CLIENTS }, () => dial(server, GREETING));
  await expect.poll(() => server.status.clients).toHaveLength(MAX_CLIENTS);
  const extra = dial(server, GREETING);
  await extra.closed;
  expect(extra.chunks).toEqual([]);
  clients[0].socket.write(Buffer.alloc(24, 0xff));
  await clients[0].closed;
  await served(dial(server, DIRECT_CLIENT));
});

test('a station that falls silent is let go, while one that is heard keeps its button down', async () => {
  const clock = new ManualClock();
  const server = await open({ clock });
  const { heard } = await served(dial(server, DIRECT_CLIENT));
  server.send({ station: 1, buttons: 1, joystick: [255, 255] });
  for (let check = 0; check < 2; check++) {
    server.send({ station: 2, buttons: 1, joystick: [255, 255] });
    clock.advance(SILENCE_CHECK_MS);
  }
  await expect.poll(() => heard().channels.slice(0, 4)).toEqual([0, 0, 1, 1]);
  expect(heard().changes).toEqual([
    [0, 1],
    [8, 1],
    [0, 0],
  ]);
});

test('closing lets go of buttons and joystick, hangs up and frees the port', async () => {
  const server = await open();
  const { heard, closed } = await served(dial(server, DIRECT_CLIENT));
  server.send({ station: 1, buttons: 1, joystick: [0, 0] });
  await Promise.all([server.close(), closed]);
  expect(heard().changes).toEqual([
    [0, 1],
    [0, 0],
  ]);
  expect(heard().channels).toEqual(Array(16).fill(0));
  await open({ port: server.status.port });
});

test('a port that is taken, for TCP or only for UDP, is refused by number', async () => {
  for (const port of [(await waitForCalls()).port, (await udpSocket()).address().port]) {
    const problem = { code: 'port-busy', message: expect.stringContaining(`port ${port}`) };
    await expect(open({ port })).rejects.toMatchObject(problem);
  }
});

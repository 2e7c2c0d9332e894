import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemClock } from '#electron/links/system-clock';
import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { percentile, type Figure } from './figure';
import { inScratchFolder } from './harness';

const RATE_HZ = 180;
const CLIENTS = 8;
const WARM_UP_MS = 3000;
const WATCH_MS = 15_000;
const STALL_MS = 20_000;
/** For the system's buffers to fill behind a client that does not read. */
const FILL_LIMIT_MS = 90_000;
/** Above the rounding of the tracker's floats, and well below its jitter. */
const SAME_POSE_M = 5e-6;
const GREETING = 'vrpn: ver. 07.35  0\0\0\0\0\0';
const HEADER_BYTES = 24;
const NAMES_A_TYPE = -2;
const MEMORY_PROBE = `process.on('message', () => {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send(heapUsed + external);
});
process.channel.unref();`;

/** The hall on TCP. While `isNoting`, each tracked pose is noted with the time at which its bytes were written. */
async function hall() {
  const simulator = new SimulatedTracker({ clock: systemClock, site: SITES.hall, pace: { updateRateHz: RATE_HZ } });
  const tracker = { simulator, isNoting: false, poses: [] };
  const unsent = [];
  simulator.events.on('cycle', (records) => tracker.isNoting && unsent.push(...records));
  const server = createServer({ noDelay: true }, (socket) => {
    const port = simulator.attach({
      send(text) {
        const atMs = performance.now();
        socket.write(text, 'latin1');
        for (const { station, position, quality } of unsent.splice(0))
          if (quality > 0) tracker.poses.push({ station, position, atMs });
      },
    });
    socket.on('error', () => undefined).on('close', () => port.detach());
    socket.on('data', (bytes) => port.receive(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(tracker, { server, port: server.address().port });
}

/** Only notes when each chunk came, so that one client's decoding does not delay the next. */
async function client(port) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  const chunks = [];
  socket.on('error', () => undefined).on('data', (bytes) => chunks.push({ bytes, atMs: performance.now() }));
  await once(socket, 'connect');
  socket.write(GREETING);
  return { socket, chunks };
}

function posesIn(chunks) {
  const stream = Buffer.concat(chunks.map(({ bytes }) => bytes));
  const poses = [];
  let poseType;
  let at = GREETING.length;
  let arrivedBytes = 0;
  for (const { bytes, atMs } of chunks) {
    arrivedBytes += bytes.length;
    while (at + HEADER_BYTES <= arrivedBytes && at + stream.readInt32BE(at) <= arrivedBytes) {
      const [length, sender, type] = [0, 12, 16].map((offset) => stream.readInt32BE(at + offset));
      const body = stream.subarray(at + HEADER_BYTES, at + length);
      if (type === NAMES_A_TYPE && body.includes('vrpn_Tracker Pos_Quat')) poseType = sender;
      if (type === poseType) {
        const position = [8, 16, 24].map((offset) => body.readDoubleBE(offset));
        poses.push({ station: body.readInt32BE(0) + 1, position, atMs });
      }
      at += 8 * Math.ceil(length / 8);
    }
  }
  return poses;
}

/** One for each sent pose that was heard, in order. */
function delaysMs(sent, heard) {
  let next = 0;
  return sent.flatMap(({ station, position, atMs }) => {
    for (let index = next; index < heard.length; index++) {
      const pose = heard[index];
      if (pose.station !== station || pose.atMs < atMs) continue;
      if (pose.position.some((metres, axis) => Math.abs(metres - position[axis]) > SAME_POSE_M)) continue;
      next = index + 1;
      return [pose.atMs - atMs];
    }
    return [];
  });
}

async function watch(tracker, clients) {
  await sleep(WARM_UP_MS);
  tracker.isNoting = true;
  await sleep(WATCH_MS);
  tracker.isNoting = false;
  await sleep(500);
  for (const { socket } of clients) socket.removeAllListeners('data').resume();
  const delays = clients.flatMap(({ chunks }) => delaysMs(tracker.poses, posesIn(chunks)));
  const sentHz = (1000 * tracker.poses.length) / WATCH_MS;
  const lost = CLIENTS * tracker.poses.length - delays.length;
  return [
    { name: 'Poses from 7 stations', value: sentHz, unit: '/s', atLeast: 0.98 * 7 * RATE_HZ },
    { name: `Poses lost, over ${CLIENTS} clients`, value: lost, unit: '', atMost: 0 },
    { name: 'Tracker to client, median', value: percentile(delays, 0.5), unit: 'ms' },
    { name: 'Tracker to client, 95th percentile', value: percentile(delays, 0.95), unit: 'ms', atMost: 2 },
  ];
}

/** Measured from the first drop on: until then the system holds the backlog, and Sextant has none to mishandle. */
async function stall(child, port, hasDropped) {
  const memoryBytes = async () => (await Promise.all([once(child, 'message'), child.send('?')]))[0][0];
  const { socket } = await client(port);
  socket.pause();
  const giveUpMs = performance.now() + FILL_LIMIT_MS;
  while (!hasDropped() && performance.now() < giveUpMs) await sleep(200);
  const beforeBytes = await memoryBytes();
  await sleep(STALL_MS);
  const grownMb = ((await memoryBytes()) - beforeBytes) / 1e6;
  socket.destroy();
  return [
    { name: 'Drops are reported for a client that stops reading', value: Number(hasDropped()), unit: '', atLeast: 1 },
    { name: `Memory grown in ${STALL_MS / 1000} s behind that client`, value: grownMb, unit: 'MB', atMost: 1 },
  ];
}

/** The built command in a process of its own, between a tracker on TCP and VRPN clients. */
export default function share(): Promise<Figure[]> {
  return inScratchFolder(async (home) => {
    const tracker = await hall();
    const probe = join(home, 'memory-probe.cjs');
    writeFileSync(probe, MEMORY_PROBE);
    const child = fork('dist/cli/sextant.cjs', ['-t', `tcp://127.0.0.1:${tracker.port}`, 'share', '--vrpn', '0'], {
      execArgv: ['--expose-gc', '--require', probe],
      env: { ...process.env, SEXTANT_HOME: home },
      silent: true,
    });
    const closed = once(child, 'close');
    let log = '';
    child.stderr.on('data', (text) => (log += text));
    try {
      const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
      if (typeof line !== 'string') throw new Error(`Sharing did not start. Run "npm run build" first.\n${log}`);
      const port = Number(line.split(':').at(-1));
      const clients = await Promise.all(Array.from({ length: CLIENTS }, () => client(port)));
      const figures = await watch(tracker, clients);
      log = '';
      return [...figures, ...(await stall(child, port, () => /[1-9]\d* dropped/.test(log)))];
    } finally {
      child.kill();
      await closed;
      tracker.server.close();
      tracker.simulator.dispose();
    }
  });
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { createSimulator, openSimulatorLink } from '#electron/links/simulator';
import { percentile, timeMs, type Figure } from './figure';
import { inScratchFolder } from './harness';

const ROUND_TRIPS = 3000;
const WARM_UP = 200;
const RECORD = '01   23.01-452.94   0.01  -1.01  23.32  12.34\r\n';

/** A simulator, except that it answers a poll at once, so that none of its timers is measured. */
async function quickTracker() {
  const simulator = createSimulator('ceiling');
  const server = createServer({ noDelay: true }, (socket) => {
    const line = openSimulatorLink(simulator, { onData: (bytes) => socket.write(bytes) });
    socket.on('error', () => undefined).on('close', () => line.close());
    socket.on('data', (bytes) => (String(bytes) === 'P' ? socket.write(RECORD) : line.write(bytes)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { simulator, server, port: server.address().port };
}

async function poller(port) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  return { socket, poll: () => timeMs(() => Promise.all([once(socket, 'data'), socket.write('P')])) };
}

/** The built command in a process of its own, recording and decoding. Polls go directly and through it by turns. */
export default function relay(): Promise<Figure[]> {
  return inScratchFolder(async (home) => {
    const { simulator, server, port } = await quickTracker();
    const args = ['dist/cli/sextant.cjs', '-t', `tcp://127.0.0.1:${port}`, 'relay', '--listen', '0'];
    const env = { ...process.env, SEXTANT_HOME: home };
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
    const closed = once(child, 'close');
    try {
      const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
      if (typeof line !== 'string') throw new Error('The relay did not start. Run "npm run build" first.');
      const [direct, relayed] = [await poller(port), await poller(Number(line.split(':').at(-1)))];
      const addedMs = [];
      for (let trip = 0; trip < WARM_UP + ROUND_TRIPS; trip++)
        addedMs.push((await relayed.poll()) - (await direct.poll()));
      for (const { socket } of [direct, relayed]) socket.destroy();
      const measured = addedMs.slice(WARM_UP);
      return [
        { name: 'Added to a round trip, median', value: percentile(measured, 0.5), unit: 'ms' },
        { name: 'Added to a round trip, 95th percentile', value: percentile(measured, 0.95), unit: 'ms', atMost: 2 },
      ];
    } finally {
      child.kill();
      await closed;
      server.close();
      simulator.dispose();
    }
  });
}

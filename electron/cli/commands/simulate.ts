import { existsSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { readUserFile, storageError } from '#electron/engine/storage/files';
import { LOOPBACK } from '#electron/links/loopback';
import { createSimulator } from '#electron/links/simulator';
import { broadcastSimulator } from '#electron/links/simulator-broadcast';
import { serveSimulator } from '#electron/links/simulator-server';
import { parseSiteName } from '#shared/api/address';
import { decodeTextFile } from '#shared/common/text';
import { MAX_SCRIPT_BYTES } from '#shared/config/script';
import { command } from '#shared/protocol/commands';
import { loadState, writeState } from '#shared/simulator/state-file';
import type { SimulatedTracker } from '#shared/simulator/tracker';
import { Exit, noteProblem, print, type ExitCode } from '../output';
import { stopSignal, untilAborted } from '../terminal';

export interface SimulateOptions {
  tcp: number;
  site: string;
  state?: string;
  udp?: number;
  udpTo?: string;
}

export async function simulate({ tcp, site, state, udp, udpTo }: SimulateOptions): Promise<ExitCode> {
  const tracker = createSimulator(parseSiteName(site));
  if (state) await keepStateIn(state, tracker);
  const stop = stopSignal();
  const server = await serveSimulator(tracker, tcp);
  if (udp) for (const setting of [command('MEthUdpPort', udp), command('MEthUdp', 1)]) tracker.memory.apply(setting);
  const stopBroadcast = broadcastSimulator(tracker, udpTo);
  print(`listening on tcp://${LOOPBACK}:${server.port}`);
  await untilAborted(stop);
  stopBroadcast();
  await server.close();
  tracker.dispose();
  return Exit.done;
}

async function keepStateIn(path: string, tracker: SimulatedTracker): Promise<void> {
  const text = existsSync(path) ? decodeTextFile(await readUserFile(path, MAX_SCRIPT_BYTES), path) : '';
  if (text.trim() !== '') loadState(tracker, text, path);
  tracker.events.on('saved', () => {
    try {
      // Synchronous, so that the file is complete before the client hears that the tracker is ready again.
      writeFileAtomic.sync(path, writeState(tracker));
    } catch (error) {
      noteProblem(storageError('write', path, error));
    }
  });
}

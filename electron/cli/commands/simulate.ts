import { existsSync } from 'node:fs';
import { writeAtomicallySync } from '#electron/engine/storage/atomic-write';
import { storageError } from '#electron/engine/storage/file-errors';
import { readUserFile } from '#electron/engine/storage/files';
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
import { combineUnits, parseUnitNames, UNITS } from '#shared/simulator/units';
import { Exit, noteProblem, print, type ExitCode } from '../output';
import { stopSignal, untilAborted } from '../terminal';

export interface SimulateOptions {
  tcp: number;
  site: string;
  unit?: string;
  oneClient?: boolean;
  state?: string;
  udp?: number;
  udpTo?: string;
}

export async function simulate({ tcp, site, unit, oneClient, state, udp, udpTo }: SimulateOptions): Promise<ExitCode> {
  const units = unit === undefined ? [] : parseUnitNames(unit);
  const options = combineUnits(oneClient ? [...units, 'one-client'] : units);
  const stored = state && existsSync(state) ? decodeTextFile(await readUserFile(state, MAX_SCRIPT_BYTES), state) : '';
  const isStored = stored.trim() !== '';
  // What was saved in an earlier run replaces the unit's own set-up, such as its lock.
  const tracker = createSimulator(parseSiteName(site), isStored ? { ...options, setup: [] } : options);
  if (state && isStored) loadState(tracker, stored, state);
  if (state) keepStateIn(state, tracker);
  const stop = stopSignal();
  const server = await serveSimulator(tracker, tcp);
  if (udp) for (const setting of [command('MEthUdpPort', udp), command('MEthUdp', 1)]) tracker.memory.apply(setting);
  const stopBroadcast = broadcastSimulator(tracker, udpTo);
  print(`listening on tcp://${LOOPBACK}:${server.port}`);
  for (const name of units) print(`${name}: ${UNITS[name].description}`);
  await untilAborted(stop);
  stopBroadcast();
  await server.close();
  tracker.dispose();
  return Exit.done;
}

function keepStateIn(path: string, tracker: SimulatedTracker): void {
  tracker.events.on('saved', () => {
    try {
      // Synchronous, so that the file is complete before the client hears that the tracker is ready again.
      writeAtomicallySync(path, writeState(tracker));
    } catch (error) {
      noteProblem(storageError('write', path, error));
    }
  });
}

import { cpSync } from 'node:fs';
import { expect } from 'vitest';
import { scratchFolder } from './environment';
import { connectedRig, quickSimulator, tell } from './rig';

/** The data folder as a crash at this moment would leave it. */
export async function crashedHome({ engine, home, cable }) {
  cable.cut();
  await engine.folder.flush();
  const copy = scratchFolder();
  cpSync(home, copy, { recursive: true, filter: (path) => /(\/[^./]+|\.json|\.txt|-\d+)$/.test(path) });
  await engine.dispose();
  return copy;
}

/** Leaves a live view running in the tracker, and returns the data folder. */
export async function crashDuringLiveView(tracker, detail, options) {
  const made = await connectedRig({ tracker, ...options });
  await made.api.call('live.start', { detail });
  expect(tracker.memory.system.outputMode).toBe('continuous');
  return crashedHome(made);
}

/** A simulator that another program has set up. */
export function unitWith(commands, options) {
  const tracker = quickSimulator(options);
  tell(tracker, commands);
  return tracker;
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '#electron/engine/engine';
import { openSimulatorLink } from '#electron/links/simulator';
import { systemClock } from '#electron/links/system-clock';
import { createApi } from '#shared/api/client';
import { SimulatedTracker } from '#shared/simulator/tracker';

export async function inScratchFolder(job) {
  const folder = mkdtempSync(join(tmpdir(), 'sextant-bench-'));
  try {
    return await job(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The real engine, with its real timing, on a simulated line. */
export function withEngine(simulator, line, job) {
  return inScratchFolder(async (home) => {
    const tracker = new SimulatedTracker({ clock: systemClock, ...simulator });
    const engine = createEngine({
      home,
      openLink: async (_address, _serial, listener) => openSimulatorLink(tracker, listener, line),
    });
    try {
      return await job(createApi(engine), tracker, home);
    } finally {
      await engine.dispose();
      tracker.dispose();
    }
  });
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { serveInterface } from '#electron/cli/serve/server';
import { createEngine } from '#electron/engine/engine';
import { openSimulatorLink } from '#electron/links/simulator';
import { systemClock } from '#electron/links/system-clock';
import { createApi } from '#shared/api/client';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { BROWSER, BROWSER_ARGS } from '#test/support/browser';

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
      return await job(createApi(engine), tracker, home, engine);
    } finally {
      await engine.dispose();
      tracker.dispose();
    }
  });
}

/** The built interface in a browser, on an engine in this process. `prepare` runs in the page before it loads. */
export async function withPage(engine, prepare, job) {
  const server = await serveInterface(engine, 'dist/renderer', 0);
  const browser = await chromium.launch({ executablePath: BROWSER, args: BROWSER_ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    // tsx wraps named functions in a helper that the page lacks.
    await page.addInitScript('window.__name = (value) => value');
    if (prepare) await page.addInitScript(prepare);
    await page.goto(server.url);
    return await job(page, (screen) => page.getByRole('navigation').getByRole('button', { name: screen }).click());
  } finally {
    await browser.close();
    await server.close();
  }
}

/** Milliseconds that the page spent in script during a job. */
export async function scriptTimeMs(page, job) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const totalS = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value;
  const before = await totalS();
  await job();
  return 1000 * ((await totalS()) - before);
}

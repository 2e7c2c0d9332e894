import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { SITES } from '#shared/simulator/sites';
import { HAS_DISPLAY, PACKAGED_APP, ROOT_ARGS } from '#test/support/browser';
import { medianMs, percentile } from './figure';
import { inScratchFolder, withEngine, withPage } from './harness';

const RUNS = 5;
const SETTLE_MS = 5000;

/** The time at which the Connect screen had been painted and the page had finished its last long task. */
const USABLE_AT_MS = `(() => {
  if (!document.querySelector('[aria-label="Simulated sites"] button')) return undefined;
  const [paints, tasks] = ['largest-contentful-paint', 'longtask'].map((type) => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type, buffered: true });
    return observer.takeRecords().map(({ startTime, duration }) => startTime + duration);
  });
  return paints.length > 0 ? performance.timeOrigin + Math.max(...paints, ...tasks) : undefined;
})()`;

async function evaluateInPage(debuggerHost, expression) {
  const [page] = await (await fetch(`http://${debuggerHost}/json`)).json();
  const socket = new WebSocket(page.webSocketDebuggerUrl);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } }));
  const [reply] = await once(socket, 'message');
  socket.terminate();
  return JSON.parse(reply).result.result.value;
}

/** The page is asked afterwards, since a debugger or an emulated graphics card would slow the start itself. */
async function launchMs(home) {
  const startMs = Date.now();
  const app = spawn(PACKAGED_APP, ['--remote-debugging-port=0', ...ROOT_ARGS], {
    env: { ...process.env, SEXTANT_HOME: home },
  });
  const exited = once(app, 'exit');
  let output = '';
  app.stderr.on('data', (text) => (output += text));
  try {
    await sleep(SETTLE_MS);
    const usableAtMs = await evaluateInPage(/ws:\/\/([^/]+)/.exec(output)[1], USABLE_AT_MS);
    if (!usableAtMs) throw new Error(`The Connect screen was not there after ${SETTLE_MS} ms.`);
    return usableAtMs - startMs;
  } finally {
    app.kill();
    await exited;
  }
}

/** Counts the scripts that hold three.js, before and after the first 3D view. */
function threeLoads() {
  return withEngine({ site: SITES.ceiling }, {}, (api, _tracker, _home, engine) =>
    withPage(engine, undefined, async (page, goTo) => {
      const count = async () => {
        const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
        return urls
          .flatMap((url) => /assets\/[\w.-]+\.js$/.exec(url) ?? [])
          .filter((name) => readFileSync(`dist/renderer/${name}`, 'utf8').includes('__THREE__')).length;
      };
      await api.call('link.connect', { address: 'COM1' });
      await goTo('Constellation');
      await page.getByRole('button', { name: 'Retrieve from tracker' }).click();
      await page.locator('.views canvas').waitFor();
      const before = await count();
      await page.locator('label').getByText('3D', { exact: true }).click();
      await page.locator('canvas[data-engine]').waitFor();
      return { before, after: await count() };
    }),
  );
}

export default async function startup() {
  if (!PACKAGED_APP || !HAS_DISPLAY) throw new Error('This group needs a display and the app from "npm run package".');
  const helpMs = await medianMs(RUNS, () => execFileSync(process.execPath, ['dist/cli/sextant.cjs', '--help']));
  const launchesMs = [];
  for (let run = 0; run < RUNS; run++) launchesMs.push(await inScratchFolder(launchMs));
  const { before, after } = await threeLoads();
  return [
    { name: 'First usable window', value: percentile(launchesMs, 0.5) / 1000, unit: 's', atMost: 2 },
    { name: 'Scripts with three.js loaded before a 3D view', value: before, unit: '', atMost: 0 },
    { name: '  and once one is shown', value: after, unit: '', atLeast: 1 },
    { name: 'sextant --help', value: helpMs / 1000, unit: 's', atMost: 0.2 },
  ];
}

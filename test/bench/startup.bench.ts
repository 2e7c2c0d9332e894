import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { SITES } from '#shared/simulator/sites';
import { APP_ARGS, HAS_DISPLAY, PACKAGED_APP } from '#test/support/browser';
import { medianMs, percentile } from './figure';
import { inScratchFolder, withEngine, withPage } from './harness';

const RUNS = 5;

/** From starting the process until the Connect screen would take a click. */
async function launchMs(home) {
  const start = performance.now();
  const app = await _electron.launch({
    executablePath: PACKAGED_APP,
    args: APP_ARGS,
    env: { ...process.env, SEXTANT_HOME: home },
  });
  const exited = once(app.process(), 'exit');
  try {
    const page = await app.firstWindow();
    await page.getByRole('region', { name: 'Simulated sites' }).getByRole('button').first().click({ trial: true });
    return performance.now() - start;
  } finally {
    app.process().kill();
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

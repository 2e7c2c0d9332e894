import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SITES } from '#shared/simulator/sites';
import { SIMULATED_SWEEP_S, SimulatedSpectrum } from '#shared/simulator/spectrum';
import { Accumulator, WATERFALL_ROWS } from '#shared/spectrum/accumulator';
import { scriptTimeMs, withEngine, withPage } from './harness';

const WATCH_MS = 4000;

function growthOverAnHourMB() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const room = new SimulatedSpectrum(2400);
  const seen = new Accumulator(2400);
  const usedAfterMB = (minutes) => {
    for (let sweep = 0; sweep < (60 * minutes) / SIMULATED_SWEEP_S; sweep++) seen.add(room.next());
    // Array buffers are freed one collection late.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 1e6;
  };
  const settledMB = usedAfterMB(5);
  return usedAfterMB(60) - settledMB;
}

/** Runs in the page. Each picture of the scope copies the waterfall into its canvas once. */
function countPictures() {
  window.pictures = 0;
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...args) {
    window.pictures++;
    return drawImage.apply(this, args);
  };
}

/** Runs in the page. */
async function keepResizing(canvas, watchMs) {
  const endMs = performance.now() + watchMs;
  for (let frame = 1; performance.now() < endMs; frame++) {
    canvas.style.height = `calc(100% - ${frame % 2}px)`;
    await new Promise(requestAnimationFrame);
  }
}

/** All of the page's script time counts, that for receiving and scoring the sweeps included. */
function fullWaterfallFrameMs() {
  return withEngine({ site: SITES.empty }, {}, (_api, _tracker, _home, engine) =>
    withPage(engine, countPictures, async (page, goTo) => {
      const pictures = () => page.evaluate(() => window.pictures);
      async function perPictureMs(job) {
        const before = await pictures();
        const totalMs = await scriptTimeMs(page, job);
        return totalMs / ((await pictures()) - before);
      }
      await goTo('RF scope');
      await page.getByRole('button', { name: 'Start', exact: true }).click();
      await page.waitForFunction((rows) => window.pictures >= rows, WATERFALL_ROWS, { polling: 500, timeout: 120_000 });
      const liveMs = await perPictureMs(() => sleep(WATCH_MS));
      const canvas = page.getByRole('img', { name: 'Spectrum and waterfall' });
      return { liveMs, resizingMs: await perPictureMs(() => canvas.evaluate(keepResizing, WATCH_MS)) };
    }),
  );
}

export default async function spectrum() {
  const growthMB = growthOverAnHourMB();
  const { liveMs, resizingMs } = await fullWaterfallFrameMs();
  return [
    { name: 'Memory growth over an hour of sweeps, 10 a second', value: growthMB, unit: 'MB', atMost: 1 },
    { name: 'Script time a frame, traces and a full waterfall', value: liveMs, unit: 'ms', atMost: 8 },
    { name: '  while it is being resized', value: resizingMs, unit: 'ms' },
  ];
}

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SITES } from '#shared/simulator/sites';
import { SIMULATED_SWEEP_S, SimulatedSpectrum } from '#shared/simulator/spectrum';
import { Accumulator, WATERFALL_ROWS } from '#shared/spectrum/accumulator';
import { hackRfCsv } from '#test/spectrum/fixtures';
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

/** Resizing repaints a full waterfall, without the wait that filling it from a live source would take. */
function fullWaterfallFrameMs() {
  return withEngine({ site: SITES.empty }, {}, (_api, _tracker, _home, engine) =>
    withPage(engine, undefined, async (page, goTo) => {
      await goTo('RF scope');
      await page.getByLabel('Source').selectOption('CSV file');
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.getByRole('button', { name: 'Open…' }).click(),
      ]);
      await chooser.setFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(hackRfCsv(WATERFALL_ROWS)) });
      await page.getByText('Watched for 4 min 59 s').waitFor();
      let frames = 0;
      const totalMs = await scriptTimeMs(page, async () => {
        frames = await page.getByRole('img', { name: 'Spectrum and waterfall' }).evaluate(async (canvas, watchMs) => {
          let count = 0;
          for (const endMs = performance.now() + watchMs; performance.now() < endMs; count++) {
            canvas.style.height = `calc(100% - ${(count + 1) % 2}px)`;
            await new Promise(requestAnimationFrame);
          }
          return count;
        }, WATCH_MS);
      });
      return totalMs / frames;
    }),
  );
}

export default async function spectrum() {
  return [
    { name: 'Memory growth over an hour of sweeps, 10 a second', value: growthOverAnHourMB(), unit: 'MB', atMost: 1 },
    {
      name: 'Script time a frame, traces and a full waterfall',
      value: await fullWaterfallFrameMs(),
      unit: 'ms',
      atMost: 8,
    },
  ];
}

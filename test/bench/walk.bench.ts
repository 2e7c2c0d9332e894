import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { SITES } from '#shared/simulator/sites';
import { timeMs, type Figure } from './figure';
import { withEngine, withPage } from './harness';

const LANES = 18;
/** Far quicker than walking. The summary's work goes by the places visited, and not by the time. */
const TOUR_S = 60;
const WHOLE_SHARE = 0.95;
const MOST_TOURS = 3;
/** For the page to store the result and ask for the checklist again. */
const AFTERMATH_MS = 1500;

/** Along the hall and back, drifting from one side to the other. */
function upAndDown(timeS) {
  const zigzag = (turns) => 2 * Math.abs((turns % 2) - 1) - 1;
  const tours = timeS / TOUR_S;
  return { position: [4.2 * zigzag(tours), 8.2 * zigzag(tours * LANES), -1.4], euler: [0, 0, 0] };
}

/** Browsers report only tasks of 50 ms or more, so this times the gaps between the turns of a timer. */
function watchTasks() {
  let lastMs = performance.now();
  window.longestTaskMs = 0;
  setInterval(() => {
    window.longestTaskMs = Math.max(window.longestTaskMs, performance.now() - lastMs);
    lastMs = performance.now();
  }, 1);
}

/** A whole walk of the hall in the checklist, from the click on Finish until the verdict has settled. */
export default function walk(): Promise<Figure[]> {
  return withEngine({ site: SITES.hall }, {}, async (api, tracker, _home, engine) => {
    tracker.room.motions.set(1, upAndDown);
    await api.call('link.connect', { address: 'sim' });
    const ended = new Promise((resolve) => api.on('walkEnded', resolve));
    let walkedShare = 0;
    api.on('walkProgress', ({ progress }) => (walkedShare = progress.walkedShare));
    return withPage(engine, undefined, async (page, goTo) => {
      await goTo('Commission');
      await page.getByRole('button', { name: /Walk/ }).first().click();
      await page.getByRole('button', { name: 'Start a walk' }).click();
      const giveUpMs = performance.now() + 1000 * TOUR_S * MOST_TOURS;
      while (walkedShare < WHOLE_SHARE && performance.now() < giveUpMs) await sleep(250);

      const finish = await page.getByRole('button', { name: 'Finish the walk' }).elementHandle();
      const stalls = monitorEventLoopDelay({ resolution: 1 });
      await page.evaluate(watchTasks);
      stalls.enable();
      const waitMs = await timeMs(() => Promise.all([finish.evaluate((button) => button.click()), ended]));
      await sleep(AFTERMATH_MS);
      stalls.disable();
      const longestTaskMs = await page.evaluate(() => window.longestTaskMs);
      await page.getByRole('button', { name: 'Walk again' }).waitFor();
      const { result } = await ended;
      return [
        { name: 'Share of the hall walked', value: 100 * result.walkedShare, unit: '%', atLeast: 80 },
        { name: "On finishing: the page's longest task", value: longestTaskMs, unit: 'ms', atMost: 100 },
        { name: "  the engine's longest stall", value: stalls.max / 1e6, unit: 'ms', atMost: 50 },
        { name: '  until the verdict', value: waitMs, unit: 'ms' },
      ];
    });
  });
}

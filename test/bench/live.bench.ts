import { SITES } from '#shared/simulator/sites';
import { percentile } from './figure';
import { withEngine, withPage } from './harness';

const WATCH_MS = 8000;

/** Counts React's commits through its devtools hook, and times each batch as it reaches the page. */
function instrument() {
  window.seen = { commits: 0, delays: [], times: [] };
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => window.seen.commits++,
  };
  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener('message', ({ data }) => {
        const { event, payload } = JSON.parse(data);
        if (event !== 'samples') return;
        for (const { station, timeS } of payload.records) {
          window.seen.delays.push(Date.now() - payload.arrivedMs);
          (window.seen.times[station] ??= []).push(timeS);
        }
      });
    }
  };
}

function watch(updateRateHz) {
  return withEngine({ site: SITES.hall, pace: { updateRateHz } }, {}, async (api, _tracker, _home, engine) => {
    await api.call('link.connect', { address: 'sim' });
    return withPage(engine, instrument, async (page, goTo) => {
      await goTo('Live');
      await page.getByRole('img', { name: /Attitude/ }).waitFor();
      await page.waitForTimeout(3000);
      await page.evaluate(() => (window.seen = { commits: 0, delays: [], times: [] }));
      await page.waitForTimeout(WATCH_MS);
      const { commits, delays, times } = await page.evaluate(() => window.seen);
      const lost = times
        .filter(Boolean)
        .reduce((sum, each) => sum + Math.round((each.at(-1) - each[0]) * updateRateHz) + 1 - each.length, 0);
      return { commits, delayMs: percentile(delays, 0.95), lost, perS: (1000 * delays.length) / WATCH_MS };
    });
  });
}

export default async function live() {
  const usual = await watch(180);
  const tenfold = await watch(1800);
  return [
    { name: '7 stations at 180 Hz: 95 % reach the page within', value: usual.delayMs, unit: 'ms', atMost: 35 },
    { name: '  React commits', value: (1000 * usual.commits) / WATCH_MS, unit: '/s' },
    { name: 'At 1800 Hz: records that reach the page', value: tenfold.perS, unit: '/s', atLeast: 12_000 },
    { name: '  records lost', value: tenfold.lost, unit: '', atMost: 0 },
    { name: '  React commits against those at 180 Hz', value: tenfold.commits / usual.commits, unit: 'x', atMost: 1.1 },
  ];
}

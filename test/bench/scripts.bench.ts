import { setTimeout as pause } from 'node:timers/promises';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { wireTimeMs } from '#shared/protocol/serial-line';
import { SITES } from '#shared/simulator/sites';
import { timeMs } from './figure';
import { withEngine, withPage } from './harness';

const BAUD = 115200;
const DISC_REPLY_BYTES = 70;
/** The replies to one query for each other setting, of the system and of eight stations. */
const SETTINGS_REPLY_BYTES = 2006;
/** Long enough for every reading to have gone stale. */
const HUMAN_PAUSE_MS = 4000;

const MOVED = SITES.hall.discs.map((disc) => ({ ...disc, position: disc.position.map((metres) => metres + 0.01) }));
const SCRIPT = writeScript(constellationCommands(MOVED));
const NEEDED_MS = wireTimeMs(SCRIPT.length + 2 * (252 * DISC_REPLY_BYTES + SETTINGS_REPLY_BYTES), BAUD);

/** As `sextant send --yes` does it. Timed from before connecting, so that the reading for the backup is counted. */
function sendAtOnce(api) {
  return timeMs(async () => {
    await api.call('link.connect', { address: 'COM1', discardEdits: true });
    const review = await api.call('scripts.review', { script: SCRIPT, title: 'hall' });
    const report = await api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false });
    if (report.outcome !== 'verified' || report.leftChanged.discs.length !== 252) throw new Error(report.summary);
  });
}

/** Both waits of the user count: from the click that asks for the review, and from the one that sends. */
async function sendInTheApp(api, _tracker, _home, engine) {
  await api.call('link.connect', { address: 'COM1' });
  return withPage(engine, undefined, async (page, goTo) => {
    const button = (name) => page.getByRole('button', { name });
    // A locator's own wait looks only twice a second after a while, which would be counted as the app's time.
    const untilShown = (text) =>
      page.waitForFunction((wanted) => document.querySelector('[role=dialog]')?.textContent.includes(wanted), text, {
        polling: 20,
      });
    await goTo('Scripts');
    await page.locator('.cm-content').fill(SCRIPT);
    await pause(HUMAN_PAUSE_MS);
    const reviewMs = await timeMs(async () => {
      await button('Review and send').click();
      await untilShown('Send and verify');
    });
    await pause(HUMAN_PAUSE_MS);
    const sendMs = await timeMs(async () => {
      await button('Send and verify').click();
      await untilShown('Written and read back equal: 252 discs changed');
    });
    return { reviewMs, sendMs };
  });
}

export default async function scripts() {
  let unacknowledged = 0;
  let mostUnacknowledged = 0;
  const line = {
    baud: BAUD,
    toTracker: (text) => ((mostUnacknowledged = Math.max(mostUnacknowledged, (unacknowledged += text.length))), text),
    toHost: (text) => ((unacknowledged = text.startsWith('31SG') ? 0 : unacknowledged), text),
  };
  const hall = { site: SITES.hall };
  const firstMs = await withEngine(hall, line, sendAtOnce);
  const metBeforeMs = await withEngine(hall, line, async (api) => {
    await api.call('link.connect', { address: 'COM1' });
    await api.call('link.disconnect');
    return sendAtOnce(api);
  });
  const { reviewMs, sendMs } = await withEngine(hall, { baud: BAUD }, sendInTheApp);

  const site = { ...SITES.hall, discs: SITES.hall.discs.slice(0, 36) };
  const connectMs = await withEngine({ site }, { baud: BAUD }, (api) =>
    timeMs(() => api.call('link.connect', { address: 'COM1' })),
  );

  const againstWire = (durationMs, atMost) => ({
    name: '  against one reading, the script and one read-back on the wire',
    value: durationMs / NEEDED_MS,
    unit: 'x',
    atMost,
  });
  return [
    { name: 'Connect, back up, replace and verify 252 discs, never met', value: firstMs / 1000, unit: 's' },
    againstWire(firstMs),
    { name: 'The same in a tracker met before', value: metBeforeMs / 1000, unit: 's' },
    againstWire(metBeforeMs, 1.25),
    { name: '  most bytes unacknowledged', value: mostUnacknowledged, unit: 'bytes', atMost: 256 },
    { name: 'The same in the app, from the click on Send', value: sendMs / 1000, unit: 's' },
    againstWire(sendMs, 1.25),
    { name: '  the review before it', value: reviewMs / 1000, unit: 's' },
    { name: 'Connect and read 7 stations and 36 discs', value: connectMs / 1000, unit: 's', atMost: 1.5 },
  ];
}

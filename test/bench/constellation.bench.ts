import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { computeCoverage } from '#shared/constellation/coverage';
import { ceilingStrips, wireUp } from '#shared/constellation/layouts';
import { SITES } from '#shared/simulator/sites';
import { percentile, timeMs } from './figure';
import { scriptTimeMs, withEngine, withPage } from './harness';

const DRAG_FRAMES = 40;

function coverageJob(times) {
  const discs = wireUp(
    ceilingStrips({ feet: 6, rows: 14 * times, stripsPerRow: 6, pitchM: 0.6096, heightM: 3, isStaggered: true }),
  );
  const box = { min: [-4.25 * times, -8.25, -3], max: [4.25 * times, 8.25, 0] };
  return () => computeCoverage({ discs, box, stepM: 0.1, rangeM: 4 });
}

/** The two sizes take turns, so that a machine whose speed wanders slows both alike. */
async function timeCoverage() {
  const [usual, tenfold] = [coverageJob(1), coverageJob(10)];
  const [timesMs, ratios] = [[], []];
  for (let run = 0; run < 9; run++) {
    timesMs.push(await timeMs(usual));
    ratios.push((await timeMs(tenfold)) / timesMs[run]);
  }
  return { usualMs: percentile(timesMs, 0.5), tenfoldRatio: percentile(ratios, 0.5) };
}

function countDrawCalls() {
  window.drawCalls = 0;
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['clear', 'drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const original = gl[name];
    gl[name] = function (...args) {
      window.drawCalls = name === 'clear' ? 0 : window.drawCalls + 1;
      return original.apply(this, args);
    };
  }
}

/** Drags every disc at once, with all four views showing. */
function drag(discs) {
  return withEngine({ site: SITES.empty }, {}, (_api, _tracker, _home, engine) =>
    withPage(engine, countDrawCalls, async (page, goTo) => {
      const nextFrame = () => page.evaluate(() => new Promise(requestAnimationFrame));
      await goTo('Constellation');
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.getByRole('button', { name: 'Open a file…' }).click(),
      ]);
      await chooser.setFiles({
        name: 'site.txt',
        mimeType: 'text/plain',
        buffer: Buffer.from(writeScript(constellationCommands(discs))),
      });
      await page.getByText('All', { exact: true }).click();
      await page.waitForFunction(() => window.drawCalls > 0);
      const view = page.getByRole('img', { name: 'XY view' });
      await view.focus();
      await page.keyboard.press('Control+a');
      const box = await view.boundingBox();
      const { centre, pixelsPerM } = JSON.parse(await view.getAttribute('data-framing'));
      const [x, y] = [
        box.x + box.width / 2 + (discs[0].position[1] - centre[0]) * pixelsPerM,
        box.y + box.height / 2 - (discs[0].position[0] + centre[1]) * pixelsPerM,
      ];
      await page.mouse.move(x, y);
      await page.mouse.down();
      const totalMs = await scriptTimeMs(page, async () => {
        for (let frame = 0; frame < DRAG_FRAMES; frame++) await page.mouse.move(x + 5 + frame / 2, y).then(nextFrame);
      });
      await page.getByText(/^Move by/).waitFor();
      return { frameMs: totalMs / DRAG_FRAMES, drawCalls: await page.evaluate(() => window.drawCalls) };
    }),
  );
}

export default async function constellation() {
  const { usualMs, tenfoldRatio } = await timeCoverage();
  const [few, many] = [await drag(SITES.ceiling.discs), await drag(SITES.hall.discs)];
  return [
    { name: 'Coverage of 252 discs, 140 m2 by 3 m at 10 cm', value: usualMs / 1000, unit: 's', atMost: 1 },
    { name: '  ten times the discs and area', value: tenfoldRatio, unit: 'x', atMost: 12 },
    { name: 'Script time a frame, dragging 252 discs in four views', value: many.frameMs, unit: 'ms', atMost: 8 },
    { name: 'Draw calls for 252 discs', value: many.drawCalls, unit: '', atMost: few.drawCalls },
  ];
}

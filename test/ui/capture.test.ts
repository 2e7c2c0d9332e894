import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';

test('records, stops, opens, zooms, seeks, replays and exports', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('Capture');
  await user.see('No capture is open');
  await user.shoot('capture-empty');
  await user.connect(address);
  await user.goTo('Capture');
  await user.click('Start recording');
  await user.see(/ free$/);
  tracker.room.faults.coveredStations = [1];
  await page.getByTitle('Lost').waitFor();
  tracker.room.faults.coveredStations = [];
  tracker.room.motions.set(1, () => ({ position: [0.5, 0, -1.25], euler: [0, 0, 0] }));
  await page.getByLabel('Marker text').fill('=door opened');
  await user.click('Mark');
  await user.shoot('capture-recording');
  const seconds = async () => Number(/0:(\d\d)/.exec(await page.getByText(/Recording 0:/).innerText())[1]);
  const markedS = await seconds();
  await expect.poll(seconds).toBeGreaterThan(2 * markedS + 1);
  await user.click('Stop recording');
  await user.see(/lost for/);
  await user.shoot('capture-whole');

  const plot = await page.getByRole('img', { name: 'Plot of Position, m' }).boundingBox();
  await page.mouse.move(plot.x + plot.width * 0.7, plot.y + 40);
  await page.mouse.down();
  await page.mouse.move(plot.x + plot.width * 0.9, plot.y + 40, { steps: 3 });
  await page.mouse.up();
  await user.see('Position jitter, RMS');

  const timeline = page.getByRole('img', { name: 'Timeline' });
  await timeline.click({ position: { x: (await timeline.boundingBox()).width * 0.8, y: 30 } });
  await user.click('Disconnect and play');
  await user.see(/^Replaying/);
  await user.shoot('capture-range');
  await user.goTo('Live');
  await user.see('All stations');
  await user.click('Step');
  await user.see(/^-1\.2(5|49)/);

  await user.goTo('Capture');
  await user.click('Show all');
  await user.click('Export…');
  await user.click('Export');
  const csv = readFileSync((await page.getByText(/^Written to/).innerText()).slice('Written to '.length), 'utf8');
  expect(csv).toMatch(/^time_s,station[^]*,"'=door opened"\r\n/);
});

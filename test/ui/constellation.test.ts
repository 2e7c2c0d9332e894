import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulatedArm } from '#test/support/arm';
import { scratchFile } from '#test/support/environment';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { discsInFile, SIX_DISCS } from '#test/support/scripts';
import { spaceViewOf } from '#test/support/space-view';
import { openInBrowser } from '#test/support/ui';

// The ceiling of guide p46: where each 6-ft strip starts.
const STARTS = [
  [0, 0],
  [0.6, -0.505],
  [1.2, 0],
  [1.8, -0.503],
  [2.4, 0.003],
  [3, -0.503],
];
const EXAMPLE = STARTS.flatMap(([x, y]) => [0, 1, 2].map((place) => [x, Number((y + place * 0.9144).toFixed(4)), -3]));

function editorOf(user) {
  const { page } = user;
  const view = page.getByRole('img', { name: 'XY view' });
  const editor = {
    async pixelOf([x, y]) {
      await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      const box = await view.boundingBox();
      const { centre, pixelsPerM } = JSON.parse(await view.getAttribute('data-framing'));
      return [
        box.x + box.width / 2 + (y - centre[0]) * pixelsPerM,
        box.y + box.height / 2 + (-x - centre[1]) * pixelsPerM,
      ];
    },
    clickAt: async (point) => page.mouse.click(...(await editor.pixelOf(point))),
    async dragPixels(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    drag: async (from, to) => editor.dragPixels(await editor.pixelOf(from), await editor.pixelOf(to)),
    async menu(name, item) {
      await user.click(name);
      await page.getByRole('menuitem', { name: item }).click();
    },
    positionOf: (id) =>
      Promise.all(
        ['X', 'Y', 'Z'].map(async (axis) =>
          Number(await page.getByLabel(`Disc ${id} ${axis}`, { exact: true }).inputValue()),
        ),
      ),
  };
  return editor;
}

test('the ceiling example is built with the mouse, edited in 2D and 3D, sent and read back', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: 'empty' });
  const user = await openInBrowser(context);
  const { page } = user;
  const { menu, clickAt, drag, dragPixels, positionOf } = editorOf(user);
  await user.goTo('Constellation');
  await user.see('No discs yet');
  await user.shoot('constellation-empty');

  await page.getByLabel('Snap').selectOption('10 cm');
  await menu('Insert', '6-ft strip');
  for (const [x, y] of STARTS) await clickAt([x === 3 ? 3.3 : x, y]);
  await page.keyboard.press('Escape');
  await user.see('18 discs, 6 strips');
  await drag([3.3, -0.05], [3, -0.05]);
  await expect.poll(() => positionOf(5018)).toEqual([3, 1.3288, -3]);

  await drag([2.7, -0.9], [1.5, -0.3]);
  await page.keyboard.down('Shift');
  await clickAt([3, -0.5]);
  await page.keyboard.up('Shift');
  await user.see('2 selected');
  await menu('Arrange', 'Move by…');
  await page.getByLabel('By Y').fill('-0.003');
  await user.click('Move');
  await page.getByLabel('Snap').selectOption('1 mm');
  for (const [point, key, presses] of [
    [[0.6, -0.5], 'ArrowLeft', 5],
    [[2.4, 0], 'ArrowRight', 3],
  ]) {
    await clickAt(point);
    for (let press = 0; press < presses; press++) await page.keyboard.press(key);
  }

  await clickAt([0, 0]);
  await user.click('Rotate');
  await drag([0, 1], [-1, 0.02]);
  await expect.poll(() => positionOf(5003)).toEqual([-1.8288, 0, -3]);
  await user.click('Undo');
  await user.click('Measure');
  await clickAt([0, 0]);
  await clickAt([1.2, 0]);
  await user.see('1.2000 m apart');
  await user.shoot('constellation-plan');
  await user.click('Select and move');

  await user.tab('3D');
  const [x, y] = await spaceViewOf(page).pixelOf([0, 0, -3]);
  await dragPixels([x, y], [x + 60, y + 10]);
  await expect.poll(async () => (await positionOf(5001))[1]).toBeGreaterThan(0.2);
  expect((await positionOf(5001))[2]).toBe(-3);
  await page.keyboard.press('Control+z');
  await expect.poll(() => positionOf(5001)).toEqual([0, 0, -3]);

  await expect
    .poll(() => JSON.parse(readFileSync(`${user.home}/drafts/site.json`, 'utf8')).state.site.discs[0].position[1])
    .toBeCloseTo(0, 6);
  await page.reload();
  await user.connect(address);
  await user.goTo('Constellation');
  await user.click('Review and send…');
  await user.sendAndVerify();
  expect(tracker.memory.discs).toEqual(
    EXAMPLE.map((position, index) => ({ number: index + 1, id: 5001 + index, position, normal: [0, 0, 1] })),
  );

  await page.getByLabel('Disc 5008 X', { exact: true }).fill('1,5');
  await page.keyboard.press('Enter');
  await user.tab('Checks');
  await user.see('mm off the line');
  await user.shoot('constellation-checks');
  await user.click('Review and send…');
  await user.see('moved 300.0 mm');
  await user.shoot('constellation-review');
  await user.click('Cancel');
  await user.click('Retrieve from tracker');
  await user.click('Replace', user.dialog);
  await page.getByText('mm off the line').waitFor({ state: 'detached' });
  await user.see('Placed by hand, and not surveyed');
});

test('a generated layout shows its coverage, and is saved and opened again', async (context) => {
  const user = await openInBrowser(context);
  const { menu } = editorOf(user);
  await user.goTo('Constellation');
  await user.click('Generate a layout…');
  await user.dialog.getByLabel('Strips', { exact: true }).selectOption('guide');
  await user.page.getByLabel('Mounting').selectOption('CAVE');
  await user.page.getByLabel('Length, along X').fill('3');
  await user.page.getByLabel('Height of the ceiling').fill('3');
  await user.click('Generate');
  await user.tab('Coverage');
  await user.tab('All');
  await user.see('covered at 1.3 m above the floor');
  await user.page.getByRole('img', { name: '3D view' }).locator('canvas').waitFor();
  await user.shoot('constellation-coverage');

  const saved = await user.save(() => menu('File', 'Save as…'));
  await menu('File', 'New site');
  await user.open(saved, 'Open a file…');
  await user.see('18 discs, 6 strips');
});

test('a walk finds a misplaced disc, and the wiring is stepped through', async (context) => {
  const { tracker, address, commands } = await trackerOnTcp();
  tell(tracker, 'MCF8,-0.3048,0.2286,-3.022,0,0,1,5008\rMCe\r');
  let pathS = 0;
  tracker.room.motions.set(1, (timeS) => {
    pathS = timeS;
    return { position: [1.3 * Math.sin(timeS * 2.1), 0.8 * Math.sin(timeS * 3.4), -1.3], euler: [0, 80, 0] };
  });
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.goTo('Constellation');
  await user.click('Retrieve from tracker');
  await user.tab('Walk');
  await user.click('Start a walk');
  await user.button('Finish the walk').waitFor();
  // This path can complete a walk in 7 s, which now and then is too little evidence to accuse a disc.
  const enoughS = pathS + 25;
  await expect.poll(() => pathS).toBeGreaterThan(enoughS);
  await user.see(/^Complete$/);
  await user.click('Finish the walk');
  await user.see('Passed with warnings');
  await user.see(/Disc 5008 may be roughly \d+ mm out of place \(inferred/);
  tracker.room.motions.set(1, () => ({ position: [0.3048, -0.2286, -1.3], euler: [0, 90, 0] }));
  await user.page.getByLabel('Show what the station points at').check();
  await user.see(/Disc 5011, missed by \d mm/);
  await user.shoot('constellation-walk');

  await user.tab('Wiring');
  await user.tab('Strip by strip');
  await user.click('Light it');
  await user.click('Wrong or dark');
  await user.see('Wrong or dark: 5001, 5002, 5003.');
  await user.button('Right').click({ trial: true });
  await user.page.getByLabel('Name a disc by').selectOption('Row number');
  await user.click('Light disc 5006');
  await expect
    .poll(() => commands.filter((text) => text.startsWith('MLB')))
    .toEqual(['MLB5001', 'MLB5002', 'MLB5003', 'MLB5004', 'MLB5005', 'MLB5006', 'MLB6']);
  await user.shoot('constellation-wiring');
  await user.page.getByLabel('Strip', { exact: true }).selectOption('5001 to 5003');
  await user.click('Right');
  await user.see('3 of 18 discs confirmed');
});

test("the arm's pedal records the selected disc once, and nothing dangerous is sent to the arm", async (context) => {
  const arm = await simulatedArm(context);
  const user = await openInBrowser(context);
  const { clickAt, positionOf } = editorOf(user);
  await user.goTo('Constellation');
  await user.open(scratchFile('site.txt', SIX_DISCS), 'Open a file…');
  await user.tab('Arm');
  await user.page.getByPlaceholder("The arm's serial port").fill(arm.path);
  await user.click('Connect arm');
  await clickAt([0.1, 0]);
  await user.see('Touch disc 5002');
  await user.see('tip at 0.2540, 0.0000, 0.1524');
  await user.shoot('constellation-arm');
  Object.assign(arm, { counts: [4096, 0, 0, 0, 0, 0], pedals: 1 });
  await user.see('Touch disc 5003');
  arm.counts = [0, 4096, 0, 0, 0, 0];
  await user.see('tip at 0.3556');
  await user.tab('Discs');
  expect([await positionOf(5002), await positionOf(5003)]).toEqual([
    [0, -0.254, 0.1524],
    [0.1, 0.9144, -2.75],
  ]);
  await expect.poll(() => arm.received.at(-1)).toBe('\xc5');
  expect(arm.received).not.toMatch(/[\xc2\xc3\xc7\xd0\xd1]/);
});

test('lengths are read and typed in the display unit, and the script stays in metres', async (context) => {
  const user = await openInBrowser(context);
  const { page } = user;
  const { menu, clickAt, positionOf } = editorOf(user);
  await user.goTo('Constellation');
  await user.open(scratchFile('site.txt', SIX_DISCS), 'Open a file…');
  await page.getByLabel('Display unit').selectOption('in');
  await expect.poll(() => positionOf(5003)).toEqual([3.937, 36, -108.268]);

  await clickAt([0.1, 0]);
  await menu('Arrange', 'Move by…');
  await page.getByLabel('By X').fill('-10');
  await user.click('Move');
  await page.getByLabel('Disc 5004 Z', { exact: true }).fill('-100');
  await user.click('Measure');
  await clickAt([-0.154, 0]);
  await clickAt([0.7096, 0]);
  await user.see('34.000 in apart');
  await user.see('from above, in inches');
  await user.shoot('constellation-inches');

  await menu('Insert', 'Generate a layout…');
  await user.dialog.getByLabel('Length, along X').fill('20');
  await user.see('From 59.1 to 984.3 in', user.dialog);
  await user.click('Cancel');

  const discs = discsInFile(await user.save(() => menu('File', 'Export a script…')));
  expect(discs.slice(2, 4).map(({ position }) => position)).toEqual([
    [-0.154, 0.9144, -2.75],
    [0.7096, 0.9144, -2.54],
  ]);
});

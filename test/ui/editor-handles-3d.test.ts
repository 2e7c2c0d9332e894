import { expect, test, vi } from 'vitest';
import { add, distance, scale, subtract, unitAlong } from '#shared/common/vector';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { scratchFile } from '#test/support/environment';
import { spaceViewOf } from '#test/support/space-view';
import { openInBrowser } from '#test/support/ui';

// Every step of a gesture waits for a frame, which is slow when the scene is drawn in software.
vi.setConfig({ testTimeout: 300_000 });

// Two 6-ft strips along Y. The second is off the grid, so that snapping to it shows.
const POSITIONS = [0, 2.437].flatMap((x) => [0, 0.9144, 1.8288].map((y) => [x, y, -3]));
const [FIRST, , THIRD] = POSITIONS;
const DISCS = POSITIONS.map((position, index) => ({
  number: index + 1,
  id: 5001 + index,
  position,
  normal: [0, 0, 1],
}));

async function openIn3d(context) {
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('Constellation');
  await user.open(scratchFile('site.txt', writeScript(constellationCommands(DISCS))), 'Open a file…');
  await page.getByLabel('Snap').selectOption('10 cm');
  await user.tab('3D');
  const cell = (id, axis) => page.getByLabel(`Disc ${id} ${axis}`, { exact: true }).inputValue();
  const positionOf = (id) => Promise.all(['X', 'Y', 'Z'].map(async (axis) => Number(await cell(id, axis)) + 0));
  const expectAt = (id, position) => expect.poll(() => positionOf(id)).toEqual(position);
  async function undo() {
    await user.click('Undo');
    await expectAt(5001, FIRST);
    await expectAt(5003, THIRD);
  }
  return { user, page, space: spaceViewOf(page), expectAt, undo };
}

/** Where the mouse goes to carry a handle that lies in a plane through the first disc to another place in it. */
async function pathOf(space, name, planeAxis, carry) {
  const from = await space.gripOf(name);
  return [from, await space.pixelOf(carry(await space.pointAt(from, FIRST, planeAxis)))];
}

test('each arrow, plane and ring moves a strip as far as the mouse, in one step of undo', async (context) => {
  const { user, page, space, expectAt, undo } = await openIn3d(context);
  await space.clickAt(FIRST);
  await user.see('1 selected');
  await page.mouse.move(...(await space.gripOf('Move Y')));
  expect((await space.drawn()).hovered).toBe('Move Y');
  await user.shoot('space-handles');

  for (const [name, planeAxis, offset] of [
    ['Move X', 2, [0.5, 0, 0]],
    ['Move Y', 2, [0, -0.4, 0]],
    ['Move Z', 0, [0, 0, 0.6]],
    ['Move XY', 2, [-0.5, 0.4, 0]],
    ['Move XZ', 1, [0.7, 0, 0.5]],
    ['Move YZ', 0, [0, 0.5, 0.4]],
  ]) {
    await space.drag(...(await pathOf(space, name, planeAxis, (point) => add(point, offset))));
    await expectAt(5001, add(FIRST, offset));
    await undo();
  }

  // Quarter turns by the right-hand rule. One about the strip's own length shows only in its normals.
  for (const [name, axis, turn, third, normalX] of [
    ['Turn X', 0, ([x, y, z]) => [x, -z, y], [0, 0, -1.1712], 0],
    ['Turn Y', 1, ([x, y, z]) => [z, y, -x], THIRD, 1],
    ['Turn Z', 2, ([x, y, z]) => [-y, x, z], [-1.8288, 0, -3], 0],
  ]) {
    await space.hold(...(await pathOf(space, name, axis, (point) => add(FIRST, turn(subtract(point, FIRST))))));
    await user.see(`Turn by 90.0° about ${name.at(-1)}`);
    if (axis === 2) await user.shoot('space-turning');
    await page.mouse.up();
    await expectAt(5003, third);
    await expect.poll(async () => Number(await page.getByLabel('Disc 5001 Nx').inputValue()) + 0).toBe(normalX);
    await undo();
  }

  await user.click('Rotate');
  await space.drag(await space.gripOf('Pivot'), await space.pixelOf(THIRD));
  const ring = await space.gripOf('Turn Z');
  await space.hold(ring, [ring[0] + 20, ring[1]]);
  await page.keyboard.type('180\n');
  await page.mouse.up();
  await expectAt(5001, [0, 3.6576, -3]);
  await expectAt(5003, THIRD);
});

test('a move can be typed, snapped, cancelled and locked out, and the camera holds still', async (context) => {
  const { user, page, space, expectAt, undo } = await openIn3d(context);
  const alongX = (metres) => pathOf(space, 'Move X', 2, (point) => add(point, [metres, 0, 0]));
  await space.clickAt(FIRST);
  const { view } = await space.drawn();

  await space.hold(...(await alongX(-0.5)));
  await page.mouse.wheel(0, 400);
  await page.keyboard.type('123mm\n');
  await page.mouse.up();
  await expectAt(5001, [-0.123, 0, -3]);
  await undo();

  await space.hold(...(await alongX(0.5)));
  await user.see(/^Move by 0\.5/);
  await page.keyboard.press('Escape');
  await page.mouse.move(400, 400);
  await page.mouse.up();
  await user.see('1 selected');
  await expectAt(5001, FIRST);

  await space.hold(await space.pixelOf(FIRST), await space.pixelOf([2.42, -1.4, -3]));
  await user.shoot('space-snapping');
  await page.mouse.up();
  await expectAt(5001, [2.437, -1.4, -3]);
  await undo();

  await page.keyboard.down('Alt');
  await space.drag(await space.pixelOf(FIRST), await space.pixelOf([0, 0, -2.5]));
  await page.keyboard.up('Alt');
  await expectAt(5001, [0, 0, -2.5]);
  await undo();
  expect((await space.drawn()).view).toEqual(view);

  await user.click('Edit lock');
  expect((await space.drawn()).handles).toEqual([]);
  await space.drag(await space.pixelOf(FIRST), await space.pixelOf([1, 0, -3]));
  expect((await space.drawn()).view.eye).not.toEqual(view.eye);
  await expectAt(5001, FIRST);
});

test('a click places the ghost, a right click opens the menu, and the cube turns the camera', async (context) => {
  const { user, page, space, expectAt } = await openIn3d(context);
  await user.click('Insert');
  await page.getByRole('menuitem', { name: '6-ft strip' }).click();
  // The closing menu can take a move that was meant for the view.
  await expect
    .poll(async () => {
      await page.mouse.move(...(await space.pixelOf([1.2, 0.4, -3])));
      return page.getByText(/^Place at 1\.2/).isVisible();
    })
    .toBe(true);
  await user.shoot('space-ghost');
  await space.clickAt([1.2, 0.4, -3]);
  await expectAt(5007, [1.2, 0.4, -3]);
  await page.keyboard.press('Escape');

  const before = (await space.drawn()).view;
  const [x, y] = await space.pixelOf(FIRST);
  await space.drag([x, y], [x + 30, y + 30], { button: 'right' });
  const panned = (await space.drawn()).view;
  expect(distance(panned.eye, before.eye)).toBeGreaterThan(0.1);
  expect(distance(panned.forward, before.forward)).toBeLessThan(1e-6);
  expect(await page.getByRole('menu', { name: 'Disc 5001' }).count()).toBe(0);
  await space.clickAt(FIRST, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Turn 90° about Z' }).click();
  await expectAt(5003, [-1.8288, 0, -3]);

  async function expectLooking(forward, right) {
    const { view } = await space.drawn();
    expect(distance(view.forward, forward)).toBeLessThan(1e-3);
    expect(distance(view.right, right)).toBeLessThan(1e-3);
  }
  const [X, Y, Z] = [0, 1, 2].map(unitAlong);
  await user.click('Top view');
  await expectLooking(Z, Y);
  await user.shoot('space-top');
  await space.cube.focus();
  for (const [key, face, forward, right] of [
    ['ArrowDown', 'Back', X, Y],
    ['ArrowLeft', 'Left', Y, scale(X, -1)],
    ['ArrowLeft', 'Front', scale(X, -1), scale(Y, -1)],
    ['ArrowDown', 'Bottom', scale(Z, -1), Y],
  ]) {
    await page.keyboard.press(key);
    await expectLooking(forward, right);
    await user.button(`${face} view`).waitFor();
  }
  await user.click('Home view');
  await expectLooking(before.forward, before.right);
  await user.click('Right view');
  await expectLooking(scale(Y, -1), X);

  // From the side, a disc is dragged in the upright plane.
  await space.drag(await space.pixelOf(POSITIONS[5]), await space.pixelOf(add(POSITIONS[5], [-0.5, 0, 0.7])));
  await expectAt(5006, [1.937, 1.8288, -2.3]);
  await user.tab('All');
  await space.drawn();
  await user.shoot('space-all');
});

import { expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { PLANES, toPage } from '#shared/constellation/planes';
import { chainDiscs } from '#shared/constellation/strips';
import { scratchFile } from '#test/support/environment';
import { openInBrowser } from '#test/support/ui';

// Two 4-ft strips along Y: 5001 to 5003 about (1, 1), and 5004 to 5006 about (3, 2.25).
const STRIPS = [
  [1, 1, -3],
  [3, 2.25, -3],
].map((centre) => ({ feet: 4, centre, direction: [0, 1, 0], normal: [0, 0, 1] }));
const [FIRST, MIDDLE] = [
  [1, 0.3904, -3],
  [1, 1, -3],
];

async function openEditor(context) {
  const user = await openInBrowser(context);
  const { page } = user;
  await user.goTo('Constellation');
  await user.open(scratchFile('site.txt', writeScript(constellationCommands(chainDiscs(STRIPS)))), 'Open a file…');
  await page.getByLabel('Snap').selectOption('10 cm');
  const positionOf = (id) =>
    Promise.all(
      ['X', 'Y', 'Z'].map(async (axis) =>
        Number(await page.getByLabel(`Disc ${id} ${axis}`, { exact: true }).inputValue()),
      ),
    );
  let plane = 'XY';
  const view = () => page.getByRole('img', { name: `${plane} view` });
  /** Of a point, and then so many pixels to the right and down, where a handle lies. */
  async function pixelOf(point, [right, down] = [0, 0]) {
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const box = await view().boundingBox();
    const { centre, pixelsPerM } = JSON.parse(await view().getAttribute('data-framing'));
    const [x, y] = toPage(point, PLANES[plane]);
    return [
      box.x + box.width / 2 + (x - centre[0]) * pixelsPerM + right,
      box.y + box.height / 2 + (y - centre[1]) * pixelsPerM + down,
    ];
  }
  const editor = {
    ...user,
    view,
    async look(name) {
      plane = name;
      await user.tab(name);
      await page.locator(`[aria-label="${name} view"][data-framing]`).waitFor();
    },
    hover: async (point, beside) => page.mouse.move(...(await pixelOf(point, beside)), { steps: 2 }),
    clickAt: async (point, beside, options) => page.mouse.click(...(await pixelOf(point, beside)), options),
    async hold(from, to, beside, besideEnd = beside) {
      await editor.hover(from, beside);
      await page.mouse.down();
      await editor.hover(to, besideEnd);
    },
    async drag(...way) {
      await editor.hold(...way);
      await page.mouse.up();
    },
    enter: (text) => page.keyboard.type(`${text}\n`),
    undo: () => page.keyboard.press('Control+z'),
    async choose(name) {
      await page.getByRole('menuitem', { name }).click();
      // Until it has faded, it keeps the pointer from the view.
      await page.getByRole('menu').waitFor({ state: 'detached' });
    },
    expectAt: (id, position) => expect.poll(() => positionOf(id)).toEqual(position),
  };
  await editor.look('XY');
  return editor;
}

test('each handle of the flat views moves or turns a strip, and a typed number makes it exact', async (context) => {
  const editor = await openEditor(context);
  const { page, hold, drag, hover, clickAt, enter, undo, expectAt } = editor;
  const [UP, RIGHT, DOWN, GRIP] = [
    [0, -45],
    [45, 0],
    [0, 45],
    [-20, 20],
  ];
  await clickAt(MIDDLE);
  await hover(MIDDLE, UP);
  await expect.poll(() => editor.view().evaluate(({ style }) => style.cursor)).toBe('ns-resize');
  await editor.shoot('handles-hover');
  await drag(MIDDLE, [1.5, 1.3, -3], UP);
  await expectAt(5001, [1.5, 0.3904, -3]);

  // After the release, each number replaces the last, within the same step of undo.
  await enter('25cm');
  await expectAt(5001, [1.25, 0.3904, -3]);
  await enter('2 yd');
  await editor.see('Type a length');
  await editor.shoot('handles-bad-number');
  await page.keyboard.press('Escape');
  await enter('-1ft');
  await expectAt(5001, [0.6952, 0.3904, -3]);
  expect(await editor.button('Select and move').getAttribute('aria-pressed')).toBe('true');
  await undo();
  await expectAt(5001, FIRST);

  await hold(MIDDLE, [1.2, 0.7, -3], RIGHT);
  await page.keyboard.type('0,129');
  await page.keyboard.press('Backspace');
  expect(await page.getByRole('group', { name: 'Value' }).textContent()).toBe('0,12');
  await enter('');
  await hover([2, 2, -3]);
  await page.mouse.up();
  await expectAt(5002, [1, 0.88, -3]);
  await undo();

  await hold(MIDDLE, [2, 2, -3]);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await hold(MIDDLE, MIDDLE, [0, -72], [72, 0]);
  await editor.shoot('handles-turn');
  await page.mouse.up();
  await expectAt(5001, [1.6096, 1, -3]);
  await undo();

  await drag(MIDDLE, [1.02, 0.41, -3], GRIP);
  await drag(FIRST, FIRST, [0, -72], [-51, -51]);
  await enter('90');
  await expectAt(5003, [2.2192, 0.3904, -3]);
  await expectAt(5001, FIRST);
  await undo();

  await editor.look('YZ');
  await drag(MIDDLE, [1, 1.2, -2.6], DOWN);
  await expectAt(5002, [1, 1, -2.6]);
  await undo();
  await drag(MIDDLE, MIDDLE, [51, 51], [-51, 51]);
  await expectAt(5003, [1, 1, -2.3904]);
  await undo();
  await editor.look('XZ');
  await clickAt(MIDDLE, RIGHT);
  await enter('0.3');
  await expectAt(5002, [1.3, 1, -3]);
  await undo();
  await expectAt(5002, MIDDLE);
  expect(await editor.button('Undo').isDisabled()).toBe(true);
});

test('strips snap, a ghost shows an insertion, menus act where they open, and the lock holds', async (context) => {
  const editor = await openEditor(context);
  const { page, hold, drag, hover, clickAt, choose, undo, expectAt } = editor;
  const RIGHT_BUTTON = { button: 'right' };
  await hold(MIDDLE, [2.98, 0.44, -3]);
  await editor.shoot('handles-snap');
  await page.mouse.up();
  await expectAt(5003, [3, 1.0308, -3]);
  await undo();
  await hold(MIDDLE, [2, 2, -3]);
  await page.keyboard.down('Control');
  await hover([2.97, 0.44, -3]);
  await page.mouse.up();
  await page.keyboard.up('Control');
  await expectAt(5002, [expect.closeTo(2.97, 1.7), expect.closeTo(0.44, 1.7), -3]);
  await undo();

  await editor.click('Insert');
  await choose('2-ft strip');
  await hover([2, 0.98, -3]);
  await editor.see('Place at 2.000, 1.000, -3.000 m');
  await page.keyboard.press('r');
  await editor.shoot('handles-ghost');
  await clickAt([2, 0.98, -3]);
  await expectAt(5009, [1.3904, 1, -3]);
  await page.keyboard.press('Escape');
  await undo();

  await clickAt(FIRST, undefined, RIGHT_BUTTON);
  await editor.see('Disc 5001', page.getByRole('menu'));
  await editor.shoot('handles-menu');
  await choose('Turn 90° about Z');
  await expectAt(5002, [0.3904, 0.3904, -3]);
  await undo();
  await clickAt([2, 3, -3], undefined, RIGHT_BUTTON);
  await choose('Insert a SoniPod here');
  await expectAt(5007, [2, 3, -3]);
  await page.keyboard.press('Shift+F10');
  await editor.see('Disc 5007', page.getByRole('menu'));
  await choose('Remove');
  await editor.see('6 discs, 2 strips');

  await editor.click('Edit lock');
  await drag(MIDDLE, [2, 2, -3]);
  await editor.enter('1');
  await clickAt(MIDDLE, undefined, RIGHT_BUTTON);
  expect(await page.getByRole('menuitem', { name: 'Remove' }).isDisabled()).toBe(true);
  await expectAt(5002, MIDDLE);
});

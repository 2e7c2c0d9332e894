import { add, dot, scale, subtract, unitAlong } from '#shared/common/vector';

/** Drives the editor's 3D view with the mouse, going by what the view says that it has drawn. */
export function spaceViewOf(page) {
  const surface = page.getByRole('img', { name: '3D handles' });
  const cube = page.getByRole('toolbar', { name: 'View cube' });

  const space = {
    surface,
    cube,
    /** Once the camera has come to rest and the last change has been drawn. */
    async drawn() {
      await cube.and(page.locator('[aria-busy=false]')).waitFor();
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      const { x, y } = await surface.boundingBox();
      return { ...JSON.parse(await surface.getAttribute('data-drawn')), corner: [x, y] };
    },
    async pixelOf(point) {
      const { view, corner } = await space.drawn();
      const arm = subtract(point, view.eye);
      const pixelsPerM = view.focalPx / dot(arm, view.forward);
      return [
        corner[0] + view.width / 2 + dot(arm, view.right) * pixelsPerM,
        corner[1] + view.height / 2 - dot(arm, view.up) * pixelsPerM,
      ];
    },
    /** The point that is seen at a pixel, in the plane through `through` that is square to an axis. */
    async pointAt([x, y], through, axis) {
      const { view, corner } = await space.drawn();
      const across = scale(view.right, x - corner[0] - view.width / 2);
      const upward = scale(view.up, corner[1] + view.height / 2 - y);
      const sight = add(scale(view.forward, view.focalPx), add(across, upward));
      return add(view.eye, scale(sight, dot(subtract(through, view.eye), unitAlong(axis)) / sight[axis]));
    },
    /** The middle of an arrow's head or of a plane, or the part of a ring that is furthest from other handles. */
    async gripOf(name) {
      const { handles, corner } = await space.drawn();
      const { kind, outline } = handles.find((handle) => handle.name === name);
      const others = handles.filter((handle) => handle.name !== name).flatMap((handle) => handle.outline);
      const roomAt = ([x, y]) => Math.min(...others.map(([otherX, otherY]) => Math.hypot(otherX - x, otherY - y)));
      const grips = {
        arrow: () => outline[1],
        plane: () => [0, 1].map((axis) => (outline[0][axis] + outline[2][axis]) / 2),
        ring: () => outline.reduce((best, pixel) => (roomAt(pixel) > roomAt(best) ? pixel : best)),
        pivot: () => outline[0],
      };
      return grips[kind]().map((px, axis) => corner[axis] + px);
    },
    clickAt: async (point, options) => page.mouse.click(...(await space.pixelOf(point)), options),
    /** Leaves the button down. */
    async hold(from, to, options) {
      await page.mouse.move(...from);
      await page.mouse.down(options);
      await page.mouse.move(...to, { steps: 2 });
    },
    async drag(from, to, options) {
      await space.hold(from, to, options);
      await page.mouse.up(options);
    },
  };
  return space;
}

import { describe, expect, test, vi } from 'vitest';
import { PLANES } from '#shared/constellation/planes';
import { SITES } from '#shared/simulator/sites';
import { layoutFrom, positionsOf } from '#shared/site/layout';
import { avoidDiscs, labelDiscs } from '../../renderer/constellation/views/disc-labels';
import { LabelPlacer } from '../../renderer/constellation/views/labels';
import { Viewport } from '../../renderer/constellation/views/viewport';

vi.mock('../../renderer/kit/preferences', () => ({}));

const PALETTE = { surface: '#ffffff', text: '#000000' };
const RADIUS_PX = 4;

/** A view of a site whose canvas notes each label, with the box behind it. */
function viewOf(site, plane = 'XY') {
  const layout = layoutFrom(SITES[site].discs);
  const view = Object.assign(new Viewport(PLANES[plane]), { width: 680, height: 520 });
  view.show(positionsOf(layout.discs));
  let written = [];
  let box;
  const noting = {
    fillRect: (left, top, width, height) => (box = { left, top, right: left + width, bottom: top + height }),
    fillText: (text) => written.push({ text, ...box }),
  };
  const context = new Proxy(noting, { get: (target, name) => target[name] ?? (() => {}) });
  function draw({ selectedIds = [], toPixel = view.toPixel } = {}) {
    written = [];
    const labels = new LabelPlacer(context, PALETTE, view.width, view.height);
    const spots = avoidDiscs(labels, layout, ({ position }) => ({ at: toPixel(position), radiusPx: RADIUS_PX }));
    const keys = selectedIds.map((id) => layout.discs.find((disc) => disc.id === id).key);
    labelDiscs(labels, layout, spots, { keys, colour: '#d98200' });
    const discs = [...spots.values()].map(({ at: [x, y] }) => ({
      left: x - RADIUS_PX,
      top: y - RADIUS_PX,
      right: x + RADIUS_PX,
      bottom: y + RADIUS_PX,
    }));
    const covering = written.filter((label) => [...discs, ...written].some((other) => overlap(label, other)));
    expect(covering).toEqual([]);
    return written;
  }
  return { view, layout, draw };
}

const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const textsOf = (labels) => labels.map(({ text }) => text).sort();
const discCountOf = ({ text }) => text.split('–').at(-1) - text.split('–')[0] + 1;

describe('on the hall', () => {
  test.each(['XY', 'XZ', 'YZ'])('no label covers a disc or a label at any zoom of %s', (plane) => {
    const { view, layout, draw } = viewOf('hall', plane);
    view.zoom(0.4);
    for (let step = 0; step < 12; step++) {
      expect(draw().length).toBeGreaterThan(0);
      view.zoom(1.35, view.toPixel(layout.discs[117].position));
    }
  });

  test('nor does one in perspective, from any side', () => {
    const { draw } = viewOf('hall');
    for (let turn = 0; turn < 6.3; turn += 0.3) {
      const toPixel = ([x, y]) => {
        const [across, away] = [x * Math.sin(turn) + y * Math.cos(turn), x * Math.cos(turn) - y * Math.sin(turn)];
        return [340 + (700 * across) / (22 + away), 260 - (340 * away) / (22 + away)];
      };
      expect(textsOf(draw({ toPixel, selectedIds: [5117] }))).toContain('5117');
    }
  });

  test('zooming in names the ends of the rows, then the strips, then the discs', () => {
    const { view, layout, draw } = viewOf('hall');
    view.zoom(0.9);
    const rowEnds = layout.discs.filter((_, index) => [0, 17].includes(index % 18));
    expect(textsOf(draw())).toEqual(rowEnds.map(({ id }) => String(id)));
    expect(textsOf(viewOf('hall', 'XZ').draw())).toContain('5001–5018');
    view.zoom(1.7);
    expect(new Set(draw().map(discCountOf))).toEqual(new Set([3]));
    view.zoom(2);
    expect(new Set(draw().map(discCountOf))).toEqual(new Set([1]));
  });

  test('a selected disc is named however crowded it is, and so is the last of many', () => {
    const { view, layout, draw } = viewOf('hall');
    view.zoom(0.3);
    const ids = layout.discs.map(({ id }) => id);
    for (const id of ids.filter((_, index) => index % 17 === 0))
      expect(textsOf(draw({ selectedIds: [id] }))).toContain(String(id));
    expect(textsOf(draw({ selectedIds: ids }))).toContain('6126');
  });

  test('labels keep to their discs while the view is panned, and the detail does not flicker at its limit', () => {
    const { view, draw } = viewOf('hall');
    view.zoom(2.1);
    const before = draw().filter(({ left, top }) => left > 100 && left < 500 && top > 100 && top < 400);
    expect(before.length).toBeGreaterThan(20);
    for (let step = 1; step <= 15; step++) {
      view.pan(3, 2);
      const now = new Map(draw().map((label) => [label.text, label]));
      for (const { text, left, top } of before)
        expect([now.get(text).left - left, now.get(text).top - top].map(Math.round)).toEqual([3 * step, 2 * step]);
    }
    while (discCountOf(draw()[0]) === 1) view.zoom(0.98);
    while (discCountOf(draw()[0]) !== 1) view.zoom(1.02);
    view.zoom(0.96);
    expect(discCountOf(draw()[0])).toBe(1);
  });
});

test.each([
  ['ceiling', 'XY'],
  ['cave', 'XY'],
  ['wall', 'YZ'],
])('every disc of %s has its own ID in %s', (site, plane) => {
  expect(textsOf(viewOf(site, plane).draw())).toEqual(SITES[site].discs.map(({ id }) => String(id)));
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { cross, distance, dot, length, subtract } from '#shared/common/vector';
import { writeVersioned } from '#shared/common/versioned';
import { SITES } from '#shared/simulator/sites';
import * as edits from '#shared/site/edits';
import { layoutFrom, stripsOf } from '#shared/site/layout';
import { bearingDeg, intoFrame, shiftBy, turnAbout } from '#shared/site/motion';
import { readSite } from '#shared/commissioning/open-site';
import { NEW_SITE, reframe } from '#shared/site/site';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { BUILT_IN_TEMPLATES, templateFrom } from '#shared/site/templates';
import { edit, select, travel, useEditor } from '../../renderer/constellation/editor-store';
import { useSite } from '../../renderer/site/site-store';

vi.mock('../../renderer/client/draft-storage', () => ({ draftStorage: () => ({ getItem: () => null, setItem() {} }) }));
vi.mock('../../renderer/client/files', () => ({}));
vi.mock('../../renderer/kit/toasts', () => ({ showToast() {} }));
vi.mock('../../renderer/client/api', () => ({ api: { on() {} } }));

const CAVE = { ...NEW_SITE, ...layoutFrom(SITES.cave.discs) };
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const number = fc.integer({ min: -5000, max: 5000 }).map((value) => value / 1000);
const vector = fc.tuple(number, number, number);
const keys = fc.shuffledSubarray(
  CAVE.discs.map(({ key }) => key),
  { minLength: 1 },
);
const motion = fc.oneof(
  vector.map(shiftBy),
  fc.tuple(vector, vector, number).map(([pivot, axis, angle]) => turnAbout(pivot, axis, angle * 36)),
);
const rigidEdit = fc.oneof(
  motion.map((how) => (site, chosen) => edits.move(site, chosen, how)),
  fc.constant(edits.lineUp),
  fc.tuple(fc.nat(2), number).map(
    ([axis, spacing]) =>
      (site, chosen) =>
        edits.setSpacing(site, chosen, axis, spacing),
  ),
  fc.tuple(vector, number).map(
    ([origin, yaw]) =>
      (site) =>
        reframe(site, intoFrame(origin, yaw * 36)),
  ),
  vector.map((point) => (site, chosen) => edits.aimNormals(site, chosen, point)),
);

test('rigid edits keep the distances within every strip, and normals of length 1', () => {
  const gaps = (site) =>
    stripsOf(site).flatMap(({ discs: [a, b, c] }) => [
      distance(a.position, b.position),
      distance(b.position, c.position),
      distance(a.position, c.position),
    ]);
  fc.assert(
    fc.property(fc.array(fc.tuple(rigidEdit, keys)), (steps) => {
      const after = steps.reduce((site, [change, chosen]) => ({ ...site, ...change(site, chosen) }), CAVE);
      expect(gaps(after)).toEqual(near(gaps(CAVE)));
      expect(after.discs.map(({ normal }) => length(normal))).toEqual(near(Array(18).fill(1)));
    }),
  );
});

test('moving everything keeps every distance and never mirrors', () => {
  const shape = ({ discs: [first, ...rest] }) => [
    ...rest.map(({ position }) => distance(first.position, position)),
    dot(cross(subtract(rest[1].position, first.position), subtract(rest[6].position, first.position)), first.normal),
  ];
  fc.assert(fc.property(motion, (how) => void expect(shape(reframe(CAVE, how))).toEqual(near(shape(CAVE)))));
});

test("the editor's undo restores the document exactly, one step an edit, and so does redo", () => {
  const anyEdit = fc.oneof(
    rigidEdit,
    fc.constantFrom(
      edits.remove,
      (site, chosen) => edits.renumber(site, chosen, 6001),
      (site) => edits.insert(site, BUILT_IN_TEMPLATES[4].layout, [1, 1, -3]),
      () => ({ notes: 'moved' }),
    ),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(anyEdit, keys), { minLength: 1 }), (steps) => {
      useSite.setState({ site: CAVE });
      const snapshots = [structuredClone(CAVE)];
      for (const [change, chosen] of steps) {
        select(chosen);
        edit(change);
        snapshots.push(structuredClone(useSite.getState().site));
      }
      for (const [way, expected] of [
        ['undo', snapshots.slice(0, -1).reverse()],
        ['redo', snapshots.slice(1)],
      ]) {
        for (const snapshot of expected) {
          travel(way);
          expect(useSite.getState().site).toEqual(snapshot);
        }
      }
    }),
  );
});

test('the edit lock stops edits and undo', () => {
  useSite.setState({ site: CAVE });
  useEditor.setState({ isLocked: true });
  edit(() => ({ discs: [] }));
  travel('undo');
  useEditor.setState({ isLocked: false });
  expect(useSite.getState().site).toBe(CAVE);
});

test('a strip turns about one of its discs, lines up, spaces and aims', () => {
  const turned = edits.move(CAVE, [1], turnAbout(edits.pivotOf(CAVE, [1]), [0, 0, 1], 90));
  expect(turned.discs.slice(0, 3).map(({ position }) => position)).toEqual(
    [-1.5, -0.5856, 0.3288].map((y) => near([-0.9144, y, -3])),
  );
  expect(
    edits
      .lineUp(CAVE, [13, 10])
      .discs.slice(9, 12)
      .map(({ position }) => position[1]),
  ).toEqual(near([0, 0, 0]));
  expect(
    edits
      .setSpacing(CAVE, [16, 1, 13], 1, 0.5)
      .discs.filter(({ key }) => [2, 14, 17].includes(key))
      .map(({ position }) => position[1]),
  ).toEqual(near([-1.5, -1, -0.5]));
  expect(edits.aimNormals(CAVE, [13], [9, 0.4, -2]).discs[12].normal).toEqual(near([0, Math.SQRT1_2, Math.SQRT1_2]));
});

test('renumbering follows the order of selection, each strip from the end that was picked', () => {
  const { discs } = edits.renumber(CAVE, [6, 1], 6001);
  expect(discs.slice(-6).map(({ key, id }) => [key, id])).toEqual(
    [6, 5, 4, 1, 2, 3].map((key, place) => [key, 6001 + place]),
  );
});

test('a coordinate system is defined by an origin and a point ahead', () => {
  const [origin, ahead] = [CAVE.discs[3].position, CAVE.discs[5].position];
  expect(reframe(CAVE, intoFrame(origin, bearingDeg(origin, ahead))).discs[5].position).toEqual(near([1.8288, 0, 0]));
});

test('a saved template comes back as strips, at the place given, continuing the chain', () => {
  const { discs, strips } = edits.insert(CAVE, templateFrom('wing', CAVE, [4, 7]).layout, [5, 5, -2]);
  expect([strips.length, discs[18].id, discs[23].id, discs[18].position]).toEqual([8, 5019, 5024, near([5, 5, -2])]);
});

test('a site file of version 1 keeps its drawing, and a later one is refused by name', async () => {
  const bytes = readFileSync('test/fixtures/formats/site-1.sextant');
  expect(JSON.parse(writeVersioned(SITE_FILE, await readSite(bytes, 'site'))).site).toEqual(JSON.parse(bytes).site);
  await expect(
    readSite(Buffer.from('\uFEFF{"format":"sextant-site","version":3}', 'utf16le'), 'new.sextant'),
  ).rejects.toThrow('new.sextant has format version 3');
});

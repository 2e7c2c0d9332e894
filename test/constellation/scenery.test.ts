import { expect, test } from 'vitest';
import { round } from '#shared/common/numbers';
import { centroid, dot, subtract } from '#shared/common/vector';
import { isInPlan } from '#shared/constellation/coverage';
import { SITES } from '#shared/simulator/sites';
import { chainsOf, rowsOf } from '#shared/site/chain';
import { layoutFrom } from '#shared/site/layout';
import { intoFrame } from '#shared/site/motion';
import { facingOf, sceneryOf } from '#shared/site/scenery';
import { NEW_SITE, reframe } from '#shared/site/site';

const siteOf = (name, more = {}) => ({ ...NEW_SITE, ...layoutFrom(SITES[name].discs), ...more });
const tidy = (numbers) => numbers.map((number) => round(number, 3) + 0);
const outlineOf = ({ from, to, topZ, bottomZ }) => tidy([from[0], from[1], to[0], to[1], topZ, bottomZ]);
const ROOM = { min: [-2, -3, -3], max: [2, 3, 0] };

test('a CAVE has screens to the left, in front and to the right, and a power wall has one', () => {
  expect(sceneryOf(siteOf('cave')).screens.map(outlineOf)).toEqual([
    [-1.3, -1.5, 1.5, -1.5, -3, 0],
    [1.5, -1.5, 1.5, 1.5, -3, 0],
    [1.5, 1.5, -1.3, 1.5, -3, 0],
  ]);
  expect(sceneryOf(siteOf('wall')).screens.map(outlineOf)).toEqual([[1.5, -2.2, 1.5, 2.2, -2.6, -0.2]]);
});

test.each([
  ['cave', 3],
  ['wall', 1],
  ['ceiling', 0],
  ['hall', 0],
])('%s has %i screens in turned axes and with a rough survey too', (name, count) => {
  const turned = reframe(siteOf(name), intoFrame([4, -7, -1], 117));
  const discs = turned.discs.map((disc, index) => ({
    ...disc,
    position: disc.position.map((metres, axis) => metres + 0.01 * Math.sin(7 * index + axis)),
  }));
  const { screens, floor, person } = sceneryOf({ ...turned, discs });
  expect(screens).toHaveLength(count);
  expect(isInPlan(person.at, floor)).toBe(true);
});

test('only a room has walls, and the floor is assumed until it is set', () => {
  expect(sceneryOf(NEW_SITE)).toBeUndefined();
  expect(sceneryOf(siteOf('hall'))).toMatchObject({ isFloorAssumed: true, walls: [] });
  const { isFloorAssumed, walls, person } = sceneryOf(siteOf('hall', { floorZ: 0.25 }));
  expect([isFloorAssumed, walls, person.at[2]]).toEqual([false, [], 0.25]);
});

test('the walls of a turned room face inward, whichever way its outline runs', () => {
  const site = reframe(siteOf('ceiling', { room: ROOM }), intoFrame([1, 1, 0], 30));
  for (const outline of [site.room.outline, [...site.room.outline].reverse()]) {
    const { walls, floor } = sceneryOf({ ...site, room: { ...site.room, outline } });
    expect(tidy(walls.map((wall) => dot(facingOf(wall), subtract(centroid(floor), wall.from)))).sort()).toEqual([
      2, 2, 3, 3,
    ]);
  }
});

test('the cable follows the IDs on each port, in whatever order the discs are listed', () => {
  const hall = siteOf('hall');
  const chains = chainsOf({ ...hall, discs: [...hall.discs].reverse(), strips: [...hall.strips].reverse() });
  expect(chains.map(({ port, pieces }) => [port, pieces.length, pieces[0][0].id, pieces.at(-1)[2].id])).toEqual([
    [5, 42, 5001, 5126],
    [6, 42, 6001, 6126],
  ]);
});

test('a row ends at a corner and at a gap in the IDs, so that its range names no disc that is not in it', () => {
  expect(rowsOf(siteOf('wall')).map((row) => row.length)).toEqual([3, 6, 3, 6]);
  const gapped = SITES.hall.discs.slice(0, 18).filter(({ id }) => id < 5007 || id > 5009);
  expect(rowsOf(layoutFrom(gapped)).map((row) => [row[0].id, row.at(-1).id])).toEqual([
    [5001, 5006],
    [5010, 5018],
  ]);
});
